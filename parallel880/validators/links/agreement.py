"""Whether an Arabic-script parallel says what a romanized field says."""

from typing import Literal

from pymarc import Field

from parallel880.records import Record


def agreement(record: Record, field: Field, parallel: Field) -> Literal["same", "other", "unknown"]:
    return "unknown"


def other_name(record: Record, field: Field, parallel: Field) -> str:
    return ""
