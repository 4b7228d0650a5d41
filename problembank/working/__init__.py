"""The worked solution of a variant, derived from its model and its formulas."""

from problembank.working.parts import derive

__all__ = ["derive"]
