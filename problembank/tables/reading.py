"""Opens a table of any usual kind, and finds its headings."""

from __future__ import annotations

import contextlib
import re
import unicodedata
from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import islice
from pathlib import Path

from problembank.errors import Place, ProblembankError
from problembank.tables.decoding import decode
from problembank.tables.delimited import DELIMITERS, split_rows
from problembank.tables.table import (
    LONGEST_CELL,
    MOST_BYTES,
    MOST_FILLED_CELLS,
    MOST_ROWS,
    Row,
    Table,
    too_large,
)
from problembank.tables.writing import unguard

Score = Callable[[list[str]], int]

_HEADINGS_WITHIN = 30
_SAMPLE = 8_000_000  # Canvas's headings hold the whole text of every question
_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
_TEXT_FORMULA = re.compile(r'="([^"]*)"')  # how some systems keep an id's leading zeros
_OTHER_FORMATS = re.compile(rb"%PDF|\s*(\{\s*\"|\[\s*[\[{]|\{\\rtf)", re.I)
_MARKUP = re.compile(r"\s*<(?:\?xml|!doctype|!--|html|head|meta|style|body|div|table|h\d)", re.I)


def read_tables(path: Path, score: Score, warn: Callable[[str], None]) -> list[Table]:
    """The table in a text file, or one for each sheet of a workbook or table of a web page.

    `score` says how much a row looks like the headings that the caller expects. It decides the
    delimiter, and how many rows are a title. If no row scores, the first full one is the header.
    """
    source = str(path)
    data = _read(path)
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        from problembank.tables.workbook import read_sheets

        tables = _sheets(read_sheets(data, source, warn), score, source)
    else:
        text = decode(data, source, warn)
        del data
        read = _in_page if _MARKUP.match(text) else _in_text
        tables = read(text, score, source)
    if not tables:
        raise ProblembankError("this file is empty", "Check that it was saved.", Place(source))
    return tables


def _sheets(sheets: list[tuple[str, list[Row]]], score: Score, source: str) -> list[Table]:
    filled = [(name, tidy) for name, rows in sheets if (tidy := _tidy(rows, source))]
    return [
        _table(source if len(filled) == 1 else f"{source} [{name}]", rows, score, "")
        for name, rows in filled
    ]


def _in_page(text: str, score: Score, source: str) -> list[Table]:
    from problembank.tables.web_page import read_page

    found = [(f"table {n}", rows) for n, rows in enumerate(read_page(text, source), 1)]
    tables = [replace(table, web_page=True) for table in _sheets(found, score, source)]
    if not tables:
        raise _not_a_table(Place(source))
    return tables


def _in_text(text: str, score: Score, source: str) -> list[Table]:
    delimiter = _delimiter(text, score, source)
    rows = _tidy(split_rows(text, delimiter, source), source)
    return [_table(source, rows, score, delimiter)] if rows else []


def _not_a_table(place: Place) -> ProblembankError:
    return ProblembankError(
        "this is a document or a web page, not a table",
        "Save or download the table as CSV or as a workbook (.xlsx).",
        place,
    )


def _read(path: Path) -> bytes:
    place = Place(str(path))
    if path.is_dir():
        raise ProblembankError("this is a folder, not a table", "Name the file in it.", place)
    try:
        with path.open("rb") as file:
            data = file.read(MOST_BYTES + 1)
    except FileNotFoundError as error:
        raise ProblembankError("there is no such file", "Check its name.", place) from error
    except OSError as error:
        raise ProblembankError(
            f"cannot read this file: {error.strerror}",
            "If it is open in another program, close it there.",
            place,
        ) from error
    if len(data) > MOST_BYTES:
        raise too_large(f"{MOST_BYTES // 10**6} MB", str(path))
    if _OTHER_FORMATS.match(data[:200]):
        raise _not_a_table(place)
    return data


def _delimiter(text: str, score: Score, source: str) -> str:
    def merit(delimiter: str) -> tuple[int, int]:
        rows: list[Row] = []
        with contextlib.suppress(ProblembankError):  # it will be met again if this one is right
            rows.extend(islice(split_rows(sample, delimiter, source), _HEADINGS_WITHIN))
        widths = sorted(len(row.cells) for row in rows) or [0]
        best = max((score(_clean(row.cells)) for row in rows), default=0)
        return best, widths[len(widths) // 2]

    sample = text[: text.find("\n", _SAMPLE) + 1 or None] if len(text) > _SAMPLE else text
    merits = {mark: merit(mark) for mark in DELIMITERS if mark in sample} or {",": merit(",")}
    best = max(merits, key=lambda mark: merits[mark])
    # Colons are common inside cells, so they divide a table only where nothing else does.
    if merits[best][1] < 2 and ":" in sample and merit(":")[0] > max(1, merits[best][0]):
        return ":"
    return best


def _tidy(rows: Iterable[Row], source: str) -> list[Row]:
    kept: list[Row] = []
    filled = 0
    for count, row in enumerate(rows, 1):
        cells = row.cells
        filled += len(cells) - cells.count("")
        if count > MOST_ROWS:
            raise too_large(f"{MOST_ROWS:,} rows", source)
        if filled > MOST_FILLED_CELLS:
            raise too_large(f"{MOST_FILLED_CELLS:,} filled cells", source)
        if len("".join(cells)) > LONGEST_CELL and max(map(len, cells)) > LONGEST_CELL:
            raise too_large(f"{LONGEST_CELL:,} characters in one cell", source)
        kept.append(row)
    # Cleaning is the slow step, so it waits until the table is known to be within the limits.
    for index, (line, cells) in enumerate(kept):
        kept[index] = Row(line, _clean(cells))
    fence = "```"  # round a table that was pasted from Markdown
    return [row for row in kept if any(row.cells) and not row.cells[0].startswith(fence)]


def _clean(cells: list[str]) -> list[str]:
    """A cell that needs no change stays the same object, so that a number stays a number."""
    whole = "".join(cells)
    if not whole.isascii():
        cells = [cell if cell.isascii() else _normalised(cell) for cell in cells]
    if " " in whole or not whole.isprintable():
        cells = [cell if (trimmed := cell.strip()) == cell else trimmed for cell in cells]
    if '="' in whole:
        cells = [match[1] if (match := _TEXT_FORMULA.fullmatch(c)) else c for c in cells]
    return [unguard(cell) for cell in cells] if "'" in whole else cells


def _normalised(cell: str) -> str:
    text = unicodedata.normalize("NFC", _INVISIBLE.sub("", cell))
    return cell if text == cell else text


def _table(source: str, rows: list[Row], score: Score, delimiter: str) -> Table:
    top = rows[:_HEADINGS_WITHIN]
    merits = [score(row.cells) for row in top]
    if not any(merits):
        filled = [len(row.cells) - row.cells.count("") for row in top]
        merits = [1 if 2 * count > max(filled) else 0 for count in filled]
    start = merits.index(max(merits))
    header = rows[start]
    # Tables that were joined end to end repeat their headings.
    below = [row for row in rows[start + 1 :] if row.cells != header.cells]
    return Table(source, header, below, rows[:start], delimiter)
