"""Reads the visible sheets of an Excel or OpenDocument workbook."""

from __future__ import annotations

import io
import json
import subprocess
import sys
import zipfile
from collections.abc import Callable
from pathlib import Path

from problembank.errors import Place, ProblembankError
from problembank.tables.table import MOST_BYTES, MOST_CELLS, NumberCell, Row, too_large

_MOST_UNPACKED = 100_000_000
_PATIENCE = 30  # seconds on the clock, for systems that cannot cap a process's own time


def read_sheets(
    data: bytes, source: str, warn: Callable[[str], None]
) -> list[tuple[str, list[Row]]]:
    """Each sheet's name and rows. A date comes as 2027-07-08."""
    if data.startswith(b"PK") and _unpacked_size(data, source) > _MOST_UNPACKED:
        raise too_large(f"{_MOST_UNPACKED // 10**6} MB when unpacked", source)
    script = Path(__file__).with_name("workbook_process.py")
    command = [sys.executable, "-P", str(script), str(MOST_CELLS), str(MOST_BYTES // 2)]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=_PATIENCE)
    except subprocess.TimeoutExpired:
        answer = "large"
    else:
        if done.returncode < 0 or b"memory" in done.stderr.lower():
            answer = "large"
        elif done.returncode:
            answer = "damaged"
        else:
            answer = json.loads(done.stdout)
    if answer == "large":
        raise ProblembankError(
            "this workbook is too large to read, or has a stray cell far from the rest",
            "Copy the table into a new workbook, or save it as CSV UTF-8.",
            Place(source),
        )
    if answer == "locked":
        raise ProblembankError(
            "this workbook has a password", "Save a copy without one.", Place(source)
        )
    if isinstance(answer, str):
        raise _damaged(source)
    for name, rows in answer:
        if rows is None:
            warn(f"{source} [{name}]: this sheet was left out, as it is hidden")
    return [(name, [_row(*row) for row in rows]) for name, rows in answer if rows]


def _row(line: int, cells: list[str], numbers: list[int]) -> Row:
    for column in numbers:
        cells[column] = NumberCell(cells[column])
    return Row(line, cells)


def _unpacked_size(data: bytes, source: str) -> int:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return sum(member.file_size for member in archive.infolist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError) as error:
        raise _damaged(source) from error


def _damaged(source: str) -> ProblembankError:
    return ProblembankError(
        "this is not a workbook that can be read, or it is damaged",
        "Open it in your spreadsheet program, and save it as .xlsx or as CSV UTF-8.",
        Place(source),
    )
