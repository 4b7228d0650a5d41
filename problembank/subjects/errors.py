"""Refusals: a solver says what is wrong with a model, and what would put it right."""

from __future__ import annotations

import math


class MechanicsError(ValueError):
    """`subject` is the segment or station at fault, or "" where it is the whole model."""

    def __init__(self, cause: str, remedy: str = "", subject: str = "") -> None:
        super().__init__(cause, remedy, subject)
        self.cause = cause
        self.remedy = remedy
        self.subject = subject

    def __str__(self) -> str:
        return f"{self.cause}. {self.remedy}" if self.remedy else self.cause


class ModelError(MechanicsError):
    """A fault of structure, or missing data: no other numbers would cure it."""


class RangeError(MechanicsError):
    """These numbers lie outside the range of the theory."""


def missing(what: str, segment: str) -> ModelError:
    return ModelError(
        f"this result depends on the {what} of segment {segment}, which is not given",
        f"Give {segment} its {what}.",
        segment,
    )


def require_positive(subject: str, **sizes: float | None) -> None:
    """Refuse any size that is given and is not a positive, finite number."""
    for name, size in sizes.items():
        if size is not None and not 0 < size < math.inf:
            owner = f" of {subject}" if subject else ""
            raise RangeError(
                f"the {name.replace('_', ' ')}{owner} is not a positive number",
                "Make it greater than zero.",
                subject,
            )


def numbered(number: float, count: int, what: str, segment: str) -> int:
    """The index of a layer, wall or cell, which users count from 1."""
    if number not in range(1, count + 1):
        remedy = f"Use a whole number from 1 to {count}." if count > 1 else f"It has only {what} 1."
        raise ModelError(f"segment {segment} has no {what} {number:g}", remedy, segment)
    return int(number) - 1
