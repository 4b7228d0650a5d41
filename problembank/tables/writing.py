"""Writes CSV files for spreadsheets, in which text stays text."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from pathlib import Path

Cell = str | float | int | None

# A spreadsheet would compute the first kind, and turn the second, such as 7/8, into a date.
# A plain negative number and a lone dash are harmless, and read better without a guard.
_AT_RISK = re.compile(
    r"""(?!-(?:[0-9]+(?:[.,][0-9]+)?(?:[eE][-+]?[0-9]+)?)?\Z)\s*[-=+@＝＋－＠]
      | [0-9]{1,2}(?:[-/][0-9]{1,2}){1,2}\Z""",
    re.VERBOSE,
)
_GUARDED = re.compile(r"'+\s*[-=+@＝＋－＠0-9]")
# Any delimiter, not only this file's: a spreadsheet in another language may split at another.
_TO_QUOTE = re.compile(r'[",;\t\r\n]')


def write_csv(path: Path, rows: Iterable[Sequence[Cell]], decimal_mark: str = ".") -> None:
    """Where the decimal mark is a comma, Excel expects semicolons between the columns."""
    delimiter = ";" if decimal_mark == "," else ","

    @lru_cache(maxsize=1024)  # most cells of a large table repeat
    def write(cell: Cell) -> str:
        if not isinstance(cell, str):
            return "" if cell is None else f"{cell or 0:.15g}".replace(".", decimal_mark)
        text = "'" + cell if _AT_RISK.match(cell) or _GUARDED.match(cell) else cell
        return '"' + text.replace('"', '""') + '"' if _TO_QUOTE.search(text) else text

    with path.open("w", encoding="utf-8", errors="replace", newline="") as file:
        file.write("\ufeff")  # without it, Excel assumes the computer's own code page
        file.writelines(delimiter.join(map(write, row)) + "\r\n" for row in rows)


def unguard(text: str) -> str:
    """Take off the apostrophe with which we, Moodle or a typist kept a cell as text."""
    return text[1:] if _GUARDED.match(text) else text
