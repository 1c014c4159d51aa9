"""The notations of GND cataloguers: PICA+, PICA3, Aleph and Alma. The rules see each as MARC 21."""

from parallel880.formats.gnd.entries import NOT_CONVERTED, GndEncoder
from parallel880.formats.gnd.splitting import read

ENCODER = GndEncoder

__all__ = ["ENCODER", "NOT_CONVERTED", "read"]
