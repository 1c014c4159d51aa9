"""The rules of H 980 and CM-084: Jerusalem, Gaza Strip, Golan Heights, West Bank, and Palestine."""

from importlib import import_module

from parallel880.validators.h980.headings import RULES

# In the order of their repairs: a heading's places are set right before its area codes are asked for.
for _section in ("subdivision", "entities", "national_authority", "area_codes"):
    import_module(f"{__name__}.{_section}")

__all__ = ["RULES"]
