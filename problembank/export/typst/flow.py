"""Stacks typeset pieces into columns. Sizes are in points, and y grows downwards."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from problembank.export.typst.pieces import Piece, Typecase
from problembank.export.typst.reading import Stamp


class Item(NamedTuple):
    """A `sticky` piece stays with the next. A `fresh` one starts a column.

    One with `least` is empty room: it grows into what its column has to spare, and at the foot of
    a column may be cut to that height. An `eager` one would rather be cut than start a new column.
    """

    piece: Piece
    sticky: bool = False
    fresh: bool = False
    least: float | None = None
    eager: bool = False


class Placed(NamedTuple):
    stamp: Stamp
    x: float
    y: float


def columns(items: Iterable[Item], case: Typecase) -> list[list[Placed]]:
    full = case.text_height
    stacks: list[list[tuple[Item, Stamp]]] = [[]]
    left = full
    for chain in _chains(items, case):
        move = chain[0][0].fresh or _should_move(chain, left, full)
        for item, stamp in chain:
            if stacks[-1] and (move or _needed(item, stamp) > left):
                stacks.append([])
                left = full
            move = False
            stacks[-1].append((item, stamp))
            left -= stamp.height
    return [_spread(stack, full) for stack in stacks]


def _should_move(chain: list[tuple[Item, Stamp]], left: float, full: float) -> bool:
    if sum([stamp.height for _, stamp in chain]) <= left:
        return False
    least = sum([_needed(item, stamp) for item, stamp in chain])
    if least > full:  # too long for any column, so it starts here if it can make a fair start
        return left < full / 2
    return least > left or not chain[-1][0].eager


def _needed(item: Item, stamp: Stamp) -> float:
    return stamp.height if item.least is None else min(item.least, stamp.height)


def _chains(items: Iterable[Item], case: Typecase) -> Iterator[list[tuple[Item, Stamp]]]:
    chain: list[tuple[Item, Stamp]] = []
    for item in items:
        chain += [(item, stamp) for stamp in case.stamps[item.piece]]
        if not item.sticky:
            yield chain
            chain = []
    if chain:
        yield chain


def _spread(stack: list[tuple[Item, Stamp]], full: float) -> list[Placed]:
    rooms = sum(item.least is not None for item, _ in stack)
    spare = max(0.0, full - sum(stamp.height for _, stamp in stack))
    placed, y = [], 0.0
    for item, stamp in stack:
        placed.append(Placed(stamp, 0.0, y))
        y += stamp.height + (0.0 if item.least is None else spare / rooms)
    return placed
