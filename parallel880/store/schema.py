"""Tells our files from others, and brings them up to date by the numbered files in `migrations/`."""

import sqlite3
from collections.abc import Iterator
from pathlib import Path

from parallel880.errors import StoreError

APPLICATION_ID = int.from_bytes(b"p880")
MIGRATIONS = Path(__file__).with_name("migrations")
# A read-only store cannot be migrated. Raise this when a migration changes a table that `enrich` or `check` reads.
OLDEST_READABLE = 1


def migrations() -> list[Path]:
    files = sorted(MIGRATIONS.glob("*.sql"))
    if not files or [int(file.name[:3]) for file in files] != list(range(1, len(files) + 1)):
        raise StoreError(f"the migrations in {MIGRATIONS} are not numbered from 001 without a gap: install again")
    return files


def version_of(connection: sqlite3.Connection, path: Path) -> int:
    """0 for an empty file. It only reads, so a file that it refuses stays as it was."""
    application, version, tables = connection.execute(
        "SELECT application_id, user_version, (SELECT count(*) FROM sqlite_master)"
        " FROM pragma_application_id, pragma_user_version"
    ).fetchone()
    if application != APPLICATION_ID and (application or version or tables):
        raise StoreError(f"{path} is another program's database, not a parallel880 store: name another file")
    if version > (known := len(migrations())):
        raise StoreError(
            f"the store {path} was written by a newer parallel880 (its version is {version}, and this one reads up to"
            f" {known}): upgrade parallel880"
        )
    return int(version)


def migrate(connection: sqlite3.Connection, path: Path) -> None:
    """Call it inside a transaction: then all the missing migrations are applied, or none."""
    files = migrations()
    for file in files[version_of(connection, path) :]:
        for statement in _statements(file.read_text(encoding="utf-8")):
            connection.execute(statement)
    connection.execute(f"PRAGMA application_id = {APPLICATION_ID}")
    connection.execute(f"PRAGMA user_version = {len(files)}")


def _statements(script: str) -> Iterator[str]:
    # `executescript` would commit the transaction first.
    statement = ""
    for piece in script.split(";"):
        statement += f"{piece};"
        if sqlite3.complete_statement(statement):
            yield statement
            statement = ""
