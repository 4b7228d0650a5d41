"""Torsion of shafts, in SI floats: describe a `Model`, `solve` it, and ask the `Solution`."""

from problembank.subjects.torsion.mechanics import *  # noqa: F403
from problembank.subjects.torsion.mechanics import __all__ as __all__
