"""The rules of H 713: first order political divisions of countries."""

from parallel880.validators.h713.rules import RULES

__all__ = ["RULES"]
