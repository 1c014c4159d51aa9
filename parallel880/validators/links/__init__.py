"""The rules of subfield `$6` (MARC 21, Appendix A)."""

from parallel880.validators.links.rules import RULES

__all__ = ["RULES"]
