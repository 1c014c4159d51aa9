"""A batch's records as a list."""

from dataclasses import dataclass

from parallel880.review.ledger import matching
from parallel880.store import Store

PAGE_RECORDS = 50


@dataclass(frozen=True, slots=True)
class Listed:
    position: int
    id: str
    title: str
    trouble: str  # "", unreadable, unwritten or oversize
    why: str
    applied: int
    waiting: int
    findings: int  # that are open


_USES = (
    "(SELECT count(*) FROM batch_uses AS used CROSS JOIN batch_rows ON batch_rows.id = used.row"
    " WHERE used.batch = records.batch AND used.position = records.position AND state = '{}')"
)
_FINDINGS = (
    "(SELECT count(*) FROM batch_findings AS found"
    " WHERE found.batch = records.batch AND found.position = records.position AND state = 'open')"
)
# Every row of that row's heading, for a decision moves the uses from one to another.
_WITH_HEADING = (
    "position IN (SELECT batch_uses.position FROM batch_rows AS one"
    " CROSS JOIN batch_rows AS same ON same.batch = one.batch AND same.heading_key = one.heading_key"
    " CROSS JOIN batch_uses ON batch_uses.row = same.id WHERE one.id = ? AND (same.id = one.id OR one.uses = 0))"
)


def records(
    store: Store, batch: int, *, search: str = "", trouble: str = "", row: int = 0, offset: int = 0
) -> list[Listed]:
    """A page, and one more if there is a next. `search` looks in the 001 and the title."""
    matches, words = matching(search)
    conditions = [
        "batch = ?",
        matches,
        *["trouble = ? AND trouble != ''"] * bool(trouble),
        *[_WITH_HEADING] * bool(row),
    ]
    found = store.rows(
        f"SELECT position, id, title, trouble, why, {_USES.format('applied')}, {_USES.format('waiting')}, {_FINDINGS}"
        f" FROM batch_records AS records WHERE {' AND '.join(conditions)} ORDER BY position LIMIT ? OFFSET ?",
        (batch, *words, *filter(None, (trouble, row)), PAGE_RECORDS + 1, offset),
    )
    return [Listed(*each) for each in found]
