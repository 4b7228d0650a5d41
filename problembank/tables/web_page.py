"""Reads the tables of a web page, which many student systems hand out under the name .xls."""

from __future__ import annotations

from dataclasses import dataclass, field
from html.parser import HTMLParser

from problembank.tables.table import MOST_COLUMNS, MOST_FILLED_CELLS, Row, too_large


def read_page(text: str, source: str) -> list[list[Row]]:
    """The rows of each table, numbered as a spreadsheet would show them."""
    parser = _PageParser(source)
    parser.feed(text)
    parser.close()
    return [
        [Row(line, [" ".join("".join(cell).split()) for cell in cells]) for line, cells in rows]
        for rows in (enumerate(table.rows, 1) for table in parser.tables)
    ]


@dataclass
class _PageTable:
    """A cell is a list of pieces of text. `covered` says down to which row a column is taken."""

    rows: list[list[list[str]]] = field(default_factory=list)
    cell: list[str] | None = None
    covered: dict[int, int] = field(default_factory=dict)

    def add_cell(self, across: int, down: int) -> int:
        """Returns by how many cells the row grew."""
        row = self.rows[-1]
        before = len(row)
        while self.covered.get(len(row), 0) >= len(self.rows):
            row.append([])
        self.cell = []
        for offset in range(across):
            self.covered[len(row)] = len(self.rows) + down - 1
            row.append([] if offset else self.cell)
        return len(row) - before


class _PageParser(HTMLParser):
    def __init__(self, source: str) -> None:
        super().__init__()
        self.tables: list[_PageTable] = []
        self._source = source
        self._open: list[_PageTable] = []
        self._cells = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "table":
            self.tables.append(_PageTable())
            self._open.append(self.tables[-1])
        elif self._open and tag == "tr":
            self._open[-1].rows.append([])
            self._open[-1].cell = None
        elif self._open and tag in ("td", "th"):
            self._start_cell(self._open[-1], dict(attrs))
        elif tag in ("br", "p", "div"):
            self.handle_data(" ")

    def _start_cell(self, table: _PageTable, attributes: dict[str, str | None]) -> None:
        if not table.rows:
            table.rows.append([])
        self._cells += table.add_cell(*(_span(attributes.get(k)) for k in ("colspan", "rowspan")))
        if len(table.rows[-1]) > MOST_COLUMNS:
            raise too_large(f"{MOST_COLUMNS:,} columns", self._source)
        if self._cells > MOST_FILLED_CELLS:
            raise too_large(f"{MOST_FILLED_CELLS:,} cells", self._source)

    def handle_endtag(self, tag: str) -> None:
        if self._open and tag == "table":
            self._open.pop()
        elif self._open and tag in ("td", "th", "tr"):
            self._open[-1].cell = None

    def handle_data(self, data: str) -> None:
        in_code = self.cdata_elem in ("script", "style")
        if self._open and self._open[-1].cell is not None and not in_code:
            self._open[-1].cell.append(data)


def _span(text: str | None) -> int:
    return max(1, int(text)) if text and text.isdecimal() and len(text) < 5 else 1
