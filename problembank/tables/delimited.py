"""Splits the text of a CSV or TSV file into rows."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator

from problembank.errors import Place
from problembank.tables.table import (
    LONGEST_CELL,
    MOST_CELLS,
    MOST_COLUMNS,
    Row,
    stray_quote,
    too_large,
)

DELIMITERS = ",;\t|"
_MOST_LINES = 1_200_000  # a spreadsheet may save all of its million rows, empty
_LONGEST_ROW = 10_000_000
_LINE = re.compile(r"[^\n]*\n|[^\n]+")


def split_rows(text: str, delimiter: str, source: str) -> Iterator[Row]:
    if text.count("\n") > _MOST_LINES:
        raise too_large(f"{_MOST_LINES:,} lines", source)
    if text.count(delimiter) > MOST_CELLS:
        raise too_large(f"{MOST_CELLS:,} cells", source)
    taken: list[str] = []  # the lines of the row in hand
    size = 0

    def lines() -> Iterator[str]:
        nonlocal size
        for match in _LINE.finditer(text):
            size += match.end() - match.start()
            if size > _LONGEST_ROW:
                raise too_large(f"{_LONGEST_ROW:,} characters in one row", source)
            taken.append(match[0])
            yield taken[-1]

    reader = csv.reader(lines(), delimiter=delimiter, skipinitialspace=True, strict=True)
    line = 1
    while True:
        try:
            cells = next(reader)
        except StopIteration:
            return
        except csv.Error:
            cells = _split_loosely(taken, delimiter, Place(source, line, taken[0][:400]))
        if len(cells) > MOST_COLUMNS:
            raise too_large(f"{MOST_COLUMNS:,} columns", source)
        if any(cells):
            yield Row(line, cells)
        line += len(taken)
        taken.clear()
        size = 0


def _split_loosely(lines: list[str], delimiter: str, place: Place) -> list[str]:
    """Text after a closing quotation mark is harmless, so long as the row keeps to its line."""
    try:
        cells = next(csv.reader(lines, delimiter=delimiter, skipinitialspace=True))
    except csv.Error as error:
        if len(lines) == 1:
            raise too_large(f"{LONGEST_CELL:,} characters in one cell", place.file) from error
        raise stray_quote(place) from error
    closed = lines[-1].count('"') > 0 and sum(line.count('"') for line in lines) % 2 == 0
    if not closed or cells[-1].endswith("\n"):
        raise stray_quote(place)
    return cells
