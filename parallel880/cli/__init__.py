"""The command line: a thin front, with a file for each command."""

from parallel880.cli.group import main

__all__ = ["main"]
