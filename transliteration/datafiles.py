"""Finds and reads the files under `data/`, wherever they are installed."""

import csv
import tomllib
from pathlib import Path
from typing import Any

import parallel880_data  # type: ignore[import-not-found]


def data_path(name: str) -> Path:
    return Path(parallel880_data.__path__[0], name)


def read_table(name: str) -> list[dict[str, str]]:
    """The rows of a tab-separated file with a header. Blank lines and `#` comments are passed over."""
    with data_path(name).open(encoding="utf-8", newline="") as table:
        lines = (line for line in table if line.strip() and not line.startswith("#"))
        return list(csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE, restval=""))


def read_toml(name: str) -> dict[str, Any]:
    return tomllib.loads(data_path(name).read_text(encoding="utf-8"))
