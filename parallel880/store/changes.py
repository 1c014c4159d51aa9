"""A short log of what changed, so that a server drops from its caches only what it must."""

import json
import sqlite3
from collections.abc import Iterable
from dataclasses import dataclass

from parallel880.store.database import Database

KEPT = 2000


@dataclass(frozen=True, slots=True)
class Changes:
    revision: int  # ask from this one next time
    everything: bool = False  # pairs or authorities changed, or the log does not reach back far enough
    headings: frozenset[str] = frozenset()  # by `Heading.key`
    words: frozenset[tuple[str, str]] = frozenset()  # keys of the vocabulary


def note(connection: sqlite3.Connection, heading_key: str | None = None, words: Iterable[tuple[str, str]] = ()) -> None:
    """Without a heading, it says that anything may have changed."""
    connection.execute("INSERT INTO changes (heading_key, words) VALUES (?, ?)", (heading_key, json.dumps([*words])))
    connection.execute("DELETE FROM changes WHERE id <= last_insert_rowid() - ?", (KEPT,))


def revision(store: Database) -> int:
    return store.rows("SELECT max(id) FROM changes")[0][0] or 0


def since(store: Database, seen: int) -> Changes:
    latest = revision(store)
    if latest == seen:
        return Changes(latest)
    rows = store.rows("SELECT heading_key, words FROM changes WHERE id > ? AND id <= ?", (seen, latest))
    if len(rows) != latest - seen or any(key is None for key, _ in rows):
        return Changes(latest, everything=True)
    words = frozenset((lang, word) for _, listed in rows for lang, word in json.loads(listed))
    return Changes(latest, headings=frozenset(key for key, _ in rows), words=words)
