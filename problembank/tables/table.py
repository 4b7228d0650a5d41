"""A table that has been read, and the limits on its size."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from problembank.errors import Place, ProblembankError

MOST_BYTES = 50_000_000
MOST_ROWS = 300_000
MOST_COLUMNS = 20_000
MOST_CELLS = 20_000_000
MOST_FILLED_CELLS = 3_000_000
LONGEST_CELL = 100_000


class NumberCell(str):
    """A cell that a workbook holds as a number: its mark is a point, and it has lost end zeros.

    It ends in the percent sign or the unit that its format shows, if any.
    """

    __slots__ = ()


class Row(NamedTuple):
    """`line` is where the row starts in a text file, or its number in a sheet."""

    line: int
    cells: list[str]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


@dataclass(frozen=True)
class Table:
    """The rows that are not empty, as trimmed text. A workbook's table has no `delimiter`."""

    source: str
    header: Row
    rows: list[Row]
    above: list[Row]
    delimiter: str = ""
    web_page: bool = False

    def place(self, row: Row) -> Place:
        text = (self.delimiter or " | ").join(row.cells[:40])
        return Place(self.source, row.line, " ".join(text[:400].split()))

    def mostly(self, column: int, test: Callable[[str], object]) -> bool:
        """Whether most of a column's filled cells pass a test, to judge by the first rows."""
        filled = [cell for row in self.rows[:200] if (cell := row.cell(column))]
        return 2 * sum(1 for cell in filled if test(cell)) > len(filled)

    def overflows(self, row: Row) -> bool:
        """Whether a row runs past the headings, as when a decimal comma splits a cell in two."""
        width = len(self.header.cells)
        return bool(self.delimiter) and any(row.cells[width:])

    def refuse_swallowed_rows(self) -> None:
        """Two stray quotation marks make one cell of all the rows between them."""
        if not self.delimiter:
            return
        least = max(1, len(self.header.cells) - 1)
        for row in self.rows:
            for cell in row.cells:
                if "\n" in cell and cell.count(self.delimiter) >= least:
                    raise stray_quote(self.place(row))


def stray_quote(place: Place) -> ProblembankError:
    return ProblembankError(
        "a quotation mark opens a cell here, and swallows the rows below",
        "Remove the stray quotation mark, or close it.",
        place,
    )


def too_large(what: str, source: str) -> ProblembankError:
    return ProblembankError(
        f"this table is too large: it has more than {what}",
        "Check that it is the right file. If so, delete unused rows and columns, or split it.",
        Place(source),
    )
