"""The tokens with which other programs call the API. The store keeps only their digests."""

import re
import secrets
from dataclasses import dataclass
from datetime import UTC, datetime
from hashlib import sha256

from parallel880.errors import SettingError
from parallel880.store.store import Store

# It lets a scanner, or a person, know one in a log or a repository.
_PREFIX = "p880_"
_NAME = re.compile(r"\w[\w .@-]{0,59}(?<! )")


@dataclass(frozen=True, slots=True)
class Token:
    name: str
    when: datetime  # in UTC


def check_name(name: str) -> None:
    if not _NAME.fullmatch(name):
        raise SettingError(f"a token cannot be named {name!r}: use up to 60 letters, digits, spaces and . @ _ -")


def create(store: Store, name: str) -> str:
    """Returns the token, which cannot be had again."""
    check_name(name)
    secret = _PREFIX + secrets.token_urlsafe(32)
    row = (name, _digest(secret), datetime.now(UTC).isoformat(timespec="seconds"))
    with store.transaction() as connection:
        if not connection.execute("INSERT OR IGNORE INTO tokens VALUES (?, ?, ?)", row).rowcount:
            raise SettingError(f"there is a token named {name!r} already: revoke it, or choose another name")
    return secret


def revoke(store: Store, name: str) -> None:
    check_name(name)
    with store.transaction() as connection:
        if not connection.execute("DELETE FROM tokens WHERE name = ?", (name,)).rowcount:
            raise SettingError(f"there is no token named {name!r}: see `parallel880 tokens list`")


def in_force(store: Store) -> list[Token]:
    rows = store.rows("SELECT name, made_at FROM tokens ORDER BY name")
    return [Token(name, datetime.fromisoformat(made_at)) for name, made_at in rows]


def name_of(store: Store, secret: str) -> str | None:
    """None if it was never made here, or has been revoked."""
    rows = store.rows("SELECT name FROM tokens WHERE digest = ?", (_digest(secret),))
    return rows[0][0] if rows else None


def _digest(secret: str) -> str:
    # 256 random bits cannot be guessed, so a token needs no salt and no slow hash.
    return sha256(secret.encode(errors="replace")).hexdigest()
