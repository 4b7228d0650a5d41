"""Keeps the rounding noise of binary arithmetic out of results."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TypeVar

Item = TypeVar("Item")

# Far above the noise of a solve, and far below any difference that a problem means.
NOISE = 1e-10


def denoise(value: float, scale: float) -> float:
    """The value, or exactly zero where it is only noise beside quantities of size `scale`."""
    return value if abs(value) > NOISE * abs(scale) else 0.0


def net(*terms: float) -> float:
    """A sum that is exactly zero where its terms cancel."""
    total = size = 0.0
    for term in terms:  # not sum(), which rounds differently from Python 3.12 on
        total += term
        if abs(term) > size:
            size = abs(term)
    return total if abs(total) > NOISE * size else 0.0


def same(a: float, b: float) -> bool:
    return abs(a - b) <= 10 * NOISE * abs(b)


def first_largest(items: Iterable[Item], size: Callable[[Item], float]) -> Item:
    """Like `max`, but noise does not decide a tie, as between two ends with opposite torques."""
    sizes = [(item, size(item)) for item in items]
    largest = max(value for _, value in sizes)
    return next(item for item, value in sizes if same(value, largest))
