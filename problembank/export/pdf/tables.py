"""Judges how wide a table must be for no cell to run into the next."""

from __future__ import annotations

from itertools import zip_longest

from problembank.content import Line, Table
from problembank.maths import typst_terms
from problembank.maths.breaking import width
from problembank.maths.tree import Text

_INSETS = 1.4  # ems, beside each cell
_SPACE = 0.34


def needed_width(table: Table) -> float:
    """In ems. Typst gives the columns whose lines have to break one and the same width."""
    columns = [
        [_unbreakable_widths(cell) for cell in column]
        for column in zip_longest(*table.rows, fillvalue=())
    ]
    widest_word = max((word for column in columns for cell in column for word in cell), default=0)
    unbroken = [max(sum(cell) for cell in column) for column in columns]
    return sum(min(each, widest_word) + _INSETS for each in unbroken)


def _unbreakable_widths(cell: Line) -> list[float]:
    widths: list[float] = []
    for span in cell:
        if span.style == "maths":
            widths += [term_width for _, term_width in typst_terms(span.text)]
        else:
            widths += [width(Text(word)) + _SPACE for word in span.text.split(" ") if word]
    return widths
