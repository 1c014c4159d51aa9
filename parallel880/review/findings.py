"""What the validators find in a batch, and the choice to apply or dismiss each."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from itertools import groupby

from parallel880.review import ledger, staleness
from parallel880.review.batch import Batch, FindingState, NotFound
from parallel880.review.batches import Batches
from parallel880.review.examination import Examined
from parallel880.review.proposal import titles
from parallel880.validators.checker import Finding

PAGE_FINDINGS = 20

_CHOSEN_AT_ONCE = 1000


@dataclass(frozen=True, slots=True)
class Found:
    position: int
    id: str
    title: str
    finding: Finding
    state: FindingState
    choice: FindingState  # not its state where another fix needs this one, or the record has no room for it
    who: str
    unwritten: str  # why the fix that was chosen is not made


class Findings:
    """For one request."""

    def __init__(self, batches: Batches, batch: Batch) -> None:
        self._batches = batches
        self._store = batches.store
        self._batch = batch

    def page(self, rule: str = "", offset: int = 0) -> list[Found]:
        """In the file's order, whatever was chosen, so that a finding keeps its place."""
        listed = self._store.rows(
            f"SELECT position, key FROM batch_findings WHERE batch = ? AND {'rule = ?' if rule else 'rule != ?'}"
            " ORDER BY position, key LIMIT ? OFFSET ?",
            (self._batch.id, rule, PAGE_FINDINGS, offset),
        )
        examiner = self._batches.examiner(self._batch)
        page = []
        for position, rows in groupby(listed, key=lambda row: row[0]):
            keys = {key for _, key in rows}
            examined = ledger.examined_now(self._store, self._batch.id, position, examiner)
            page += [each for each in self.of(position, examined) if each.finding.key in keys]
        return page

    def of(self, position: int, examined: Examined) -> list[Found]:
        query = "SELECT key, choice, who FROM batch_choices WHERE batch = ? AND position = ?"
        chosen = {key: (choice, who) for key, choice, who in self._store.rows(query, (self._batch.id, position))}
        record, found = examined.before, []
        for finding, state in examined.findings:
            choice, who = chosen.get(finding.key, ("open", ""))
            unwritten = examined.unwritten if choice == "fixed" else ""
            found.append(Found(position, record.id, titles(record)[0], finding, state, choice, who, unwritten))
        return found

    def choose(self, position: int, key: str, choice: FindingState, who: str, *, seen: FindingState) -> bool:
        """False, and nothing is changed, if somebody else chose otherwise after it was `seen`."""
        place = (self._batch.id, position, key)
        with self._store.transaction():
            query = "SELECT fixable FROM batch_findings WHERE batch = ? AND position = ? AND key = ?"
            if not (found := self._store.rows(query, place)) or (choice == "fixed" and not found[0][0]):
                raise NotFound("the record has no such finding, or no fix for it")
            if ledger.choices_of(self._store, *place[:2]).get(key, seen) not in (seen, choice):
                return False
            self._write([(position, key)], choice, who)
        booking = ledger.booking_again(self._store, *place[:2], self._batches.examiner(self._batch))
        with self._store.transaction() as connection:
            if booking and ledger.is_current(self._store, self._batch.id, booking):
                ledger.book(connection, self._batch.id, [booking])
                # A decision may have come while it was examined.
                staleness.mark_stale(self._store, self._batch.id, [position], staleness.DECIDED)
        return True

    def choose_all(self, rule: str, choice: FindingState, who: str) -> int:
        """For a rule's findings that nobody has chosen for; `open` reopens all the others. Returns how many."""
        listed = self._store.rows(
            "SELECT position, key FROM batch_findings LEFT JOIN batch_choices USING (batch, position, key)"
            " WHERE batch = ? AND rule = ? AND (choice IS NULL) = ? AND fixable >= ?",
            (self._batch.id, rule, choice != "open", choice == "fixed"),
        )
        for start in range(0, len(listed), _CHOSEN_AT_ONCE):
            self._write(listed[start : start + _CHOSEN_AT_ONCE], choice, who)
        return len(listed)

    def _write(self, places: Sequence[tuple[int, str]], choice: FindingState, who: str) -> None:
        now, batch = datetime.now(UTC).isoformat(timespec="seconds"), self._batch.id
        with self._store.transaction() as connection:
            if choice == "open":
                query = "DELETE FROM batch_choices WHERE batch = ? AND position = ? AND key = ?"
                connection.executemany(query, [(batch, *place) for place in places])
            else:
                query = "INSERT OR REPLACE INTO batch_choices VALUES (?, ?, ?, ?, ?, ?)"
                connection.executemany(query, [(batch, *place, choice, who, now) for place in places])
            staleness.mark_stale(self._store, batch, {position for position, _ in places}, staleness.DECIDED)
