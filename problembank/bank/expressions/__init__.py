"""The arithmetic of templates: parsed by us, checked for dimensions, and run on SI floats."""

from problembank.bank.expressions.evaluation import follow

__all__ = ["follow"]
