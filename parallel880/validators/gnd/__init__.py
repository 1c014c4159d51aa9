"""EH-S-03: historical events and jubilees in the GND."""

from parallel880.validators.gnd.rules import RULES

__all__ = ["RULES"]
