"""A batch at a glance."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Literal

from parallel880.errors import Parallel880Error
from parallel880.options import Options
from parallel880.review.program import program_digest
from parallel880.store import Store

HeadingState = Literal["waiting", "applied", "skipped"]
FindingState = Literal["open", "fixed", "dismissed"]

# A batch keeps these choices. Files and services that the server was told of are the server's.
_OWN_OPTIONS = ("fields", "accept", "min_confidence", "persian_letters", "mark", "refresh")
_LISTED = "state IN ('reading', 'ready', 'failed')"


class NotFound(Parallel880Error):
    """There is no such batch, record or row, or there is no longer."""


class TooLarge(Parallel880Error):
    """An upload is over the limit."""


@dataclass(frozen=True, slots=True)
class Count:
    state: str  # a HeadingState or a FindingState
    reason: str  # a heading's reason, or a finding's rule
    items: int  # distinct headings, or findings
    uses: int  # fields that have those headings, or findings that have a fix


@dataclass(frozen=True, slots=True)
class Batch:
    id: int
    name: str
    who: str
    when: datetime
    options: Options
    inbox: bool  # it gathers the records that other programs send for review
    state: Literal["reading", "ready", "failed"]
    error: str
    format: str
    size: int
    bytes_read: int
    records: int  # read so far
    revision: int
    outdated: bool  # another release of the program examined it
    updating: bool  # its counts have yet to take in a decision
    counts: tuple[Count, ...]
    troubles: Mapping[str, int]  # records that are unreadable, unwritten or oversize

    @property
    def progress(self) -> float:
        return min(self.bytes_read / max(self.size, 1), 0.99) if self.state == "reading" else 1.0

    def items(self, state: HeadingState | FindingState) -> int:
        return sum(count.items for count in self.counts if count.state == state)

    def uses(self, state: HeadingState | FindingState) -> int:
        return sum(count.uses for count in self.counts if count.state == state)


def dump_options(options: Options) -> str:
    return json.dumps({name: getattr(options, name) for name in _OWN_OPTIONS})


def batch_ids(store: Store) -> list[int]:
    """Newest first."""
    return [number for (number,) in store.rows(f"SELECT id FROM batches WHERE {_LISTED} ORDER BY id DESC")]


def load_batch(store: Store, number: int, defaults: Options) -> Batch:
    found = 0 < number < 2**63 and store.rows(
        "SELECT name, who, made_at, options, inbox, state, error, format, size, bytes_read, records, revision, program,"
        f" EXISTS (SELECT 1 FROM batch_stale WHERE batch = batches.id) FROM batches WHERE id = ? AND {_LISTED}",
        (number,),
    )
    if not found:
        raise NotFound(f"there is no batch {number}: it may have been deleted")
    name, who, made_at, options, inbox, state, error, format, size, read, records, revision, program, stale = found[0]
    counts = store.rows(
        "SELECT state, reason, items, uses FROM batch_counts WHERE batch = ? AND items > 0 ORDER BY items DESC, reason",
        (number,),
    )
    troubles = store.rows(
        "SELECT trouble, count(*) FROM batch_records INDEXED BY batch_records_in_trouble"
        " WHERE batch = ? AND trouble != '' GROUP BY trouble",
        (number,),
    )
    outdated = program != program_digest(defaults)
    return Batch(
        id=number,
        name=name,
        who=who,
        when=datetime.fromisoformat(made_at),
        options=replace(defaults, **json.loads(options)),
        inbox=bool(inbox),
        state=state,
        error=error,
        format=format,
        size=size,
        bytes_read=read,
        records=records,
        revision=revision,
        outdated=outdated,
        updating=state != "failed" and (bool(stale) or outdated or revision != store.revision()),
        counts=tuple(Count(*count) for count in counts),
        troubles=dict(troubles),
    )
