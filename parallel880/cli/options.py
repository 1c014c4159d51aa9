"""The options that several commands share, so that they work alike everywhere."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar, get_args

import click

from parallel880.errors import SettingError
from parallel880.formats import FORMATS
from parallel880.options import ID_LOC_GOV, Fields, Options, PersianLetters

if TYPE_CHECKING:
    from parallel880.store import Store

_Command = TypeVar("_Command", bound=Callable[..., Any])

source_argument = click.argument("source", metavar="IN")
output_option = click.option("-o", "--output", metavar="OUT", help="Where the records go; - is standard output.")
to_option = click.option(
    "--to", type=click.Choice(list(FORMATS)), help="The output's format.  [default: by its name, else the input's]"
)
store_option = click.option(
    "--store",
    type=click.Path(dir_okay=False, path_type=Path),
    envvar="PARALLEL880_STORE",
    help="The store's file.  [default: PARALLEL880_STORE, else in the user's data folder]",
)
jobs_option = click.option(
    "-j",
    "--jobs",
    type=click.IntRange(0, 256),
    metavar="N",
    default=1,
    callback=lambda _context, _option, jobs: jobs or os.cpu_count() or 1,
    help="Processes to use; 0 is one for each core. The order of the records is kept.",
)
lang_option = click.option("--lang", type=click.Choice(["ara", "per"]), default="ara", show_default=True)
persian_letters_option = click.option(
    "--persian-letters",
    type=click.Choice(get_args(PersianLetters)),
    default="standard",
    show_default=True,
    help="standard writes ی and ک; lc writes ى, ي and ك, as LC's records do.",
)
min_confidence_option = click.option(
    "--min-confidence",
    type=click.FloatRange(0, 1),
    metavar="P",
    help="The least confidence, from 0 to 1, at which a parallel is applied unseen."
    f"  [default: {Options().line()}; for titles and imprints, {Options().line(transcribed=True)}]",
)
mark_option = click.option("--mark/--no-mark", help="Record in an 883 that an added parallel is machine-made.")
morphology_option = click.option(
    "--morphology",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    metavar="DB",
    help="A CAMeL morphology database that confirms the spelling of unseen words.",
)
online_option = click.option("--online", is_flag=True, help="Ask id.loc.gov about headings that are still unknown.")
online_url_option = click.option(
    "--online-url", metavar="URL", default=ID_LOC_GOV, show_default=True, help="Where --online asks."
)


def fields_option(default: Fields, help: str) -> Callable[[_Command], _Command]:
    return click.option("--fields", type=click.Choice(get_args(Fields)), default=default, show_default=True, help=help)


def typed_text(argument: str) -> str:
    """An argument as it was typed: in an ASCII locale Python leaves its UTF-8 bytes undecoded."""
    return argument.encode(errors="surrogateescape").decode(errors="replace")


@contextmanager
def existing_store(path: Path | None) -> Iterator["Store | None"]:
    """For the commands that work without a store and never create one."""
    from parallel880.store import Store, store_path

    store = Store.existing(store_path(path))
    try:
        yield store
    finally:
        if store:
            store.close()


def refuse_same_file(report: str | None, *others: str | None) -> None:
    """A report must never take the place of records."""
    for other in others:
        if report and other and other != "-" and Path(report).resolve() == Path(other).resolve():
            raise SettingError(f"{report} would be written over records: name another file")
