"""`parallel880 tokens`"""

from pathlib import Path

import click

from parallel880.cli.options import store_option
from parallel880.cli.progress import tell
from parallel880.cli.store import present_store
from parallel880.store import Store, store_path
from parallel880.store import tokens as stored


@click.group()
def tokens() -> None:
    """Create, list and revoke the tokens with which programs call the API."""


@tokens.command()
@click.argument("name")
@store_option
def create(name: str, store: Path | None) -> None:
    """Print a new token. The decisions that are made with it bear this NAME."""
    stored.check_name(name)
    with Store.open(store_path(store)) as opened:
        click.echo(stored.create(opened, name))
    tell(f"made the token {name!r} in {opened.path}; keep it now, as it cannot be shown again")


@tokens.command("list")
@store_option
def list_(store: Path | None) -> None:
    """List the names of the tokens, and when each was made."""
    with present_store(store) as opened:
        for token in stored.in_force(opened):
            click.echo(f"{token.name}\t{token.when:%Y-%m-%d}")


@tokens.command()
@click.argument("name")
@store_option
def revoke(name: str, store: Path | None) -> None:
    """Revoke the token of that NAME. A running server refuses it at once."""
    with present_store(store) as opened:
        stored.revoke(opened, name)
    tell(f"revoked the token {name!r}")
