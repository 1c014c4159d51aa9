"""How one server is set up."""

import ipaddress
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import urlsplit

from parallel880.errors import SettingError
from parallel880.options import Options
from parallel880.review.batches import MAX_UPLOAD_BYTES

PASSWORD_VARIABLE = "PARALLEL880_PASSWORD"
_SHORTEST_PASSWORD = 8


@dataclass(frozen=True, slots=True, kw_only=True)
class Settings:
    store: Path
    options: Options = field(default_factory=Options)
    host: str = "127.0.0.1"
    password: str = field(default="", repr=False)
    allowed_hosts: tuple[str, ...] = ()
    url: str = ""  # where a proxy shows the server, with any path prefix
    max_upload: int = MAX_UPLOAD_BYTES
    scriptshifter_url: str = ""  # the library's own, for what we do not transliterate

    def __post_init__(self) -> None:
        _check_url("--url", self.url, "https://library.example.org/parallel880")
        _check_url("--scriptshifter-url", self.scriptshifter_url, "http://localhost:8000")
        if self.password and len(self.password) < _SHORTEST_PASSWORD:
            raise SettingError(f"the password is too short: use at least {_SHORTEST_PASSWORD} characters")
        exposed = next((name for name in (self.host, *self.host_names) if not is_loopback(name)), None)
        if exposed is not None and not self.password:
            raise SettingError(
                f"other machines can reach {exposed or 'this address'}, so it needs a password:"
                f" set {PASSWORD_VARIABLE}, or give --password-file"
            )

    @property
    def host_names(self) -> tuple[str, ...]:
        """Those that the server was told it goes by."""
        names = (*self.allowed_hosts, *([urlsplit(self.url).netloc] if self.url else []))
        return tuple(map(host_name, names))

    @property
    def prefix(self) -> str:
        return urlsplit(self.url).path.rstrip("/")


def _check_url(option: str, url: str, example: str) -> None:
    try:
        parts = urlsplit(url)
        whole = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        whole = False
    if url and (not whole or parts.query or parts.fragment or parts.username):
        raise SettingError(f"{option} is {url!r}: write it like {example}")


def host_name(host: str) -> str:
    """Without its port or brackets."""
    host = host.strip().lower()
    if host.startswith("["):
        return host[1:].partition("]")[0]
    return (host.partition(":")[0] if host.count(":") == 1 else host).removesuffix(".")


def address_of(name: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(name)
    except ValueError:
        return None


def is_loopback(name: str) -> bool:
    address = address_of(name)
    return address.is_loopback if address else name.lower() == "localhost"
