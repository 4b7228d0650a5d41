"""Run as a script: turns a workbook on standard input into JSON on standard output.

A workbook of a few kilobytes can make the library ask for gigabytes, and abort when it gets none.
So it runs in a process of its own, with its memory and time capped where the system allows.
"""

from __future__ import annotations

import contextlib
import datetime
import io
import json
import re
import sys
import zipfile

_MOST_MEMORY = 700_000_000
_MOST_SECONDS = 6
_ERROR_CELL = re.compile(rb'(<(?:\w{1,9}:)?c [^<>]{0,200}?t=)"e"')


def _cap() -> None:
    if sys.platform != "win32":
        import resource

        for kind, most in (
            (resource.RLIMIT_AS, _MOST_MEMORY),
            (resource.RLIMIT_CPU, _MOST_SECONDS),
            (resource.RLIMIT_CORE, 0),
        ):
            with contextlib.suppress(ValueError, OSError):  # the cap in force is lower already
                resource.setrlimit(kind, (most, most))


def _text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, datetime.date):
        return value.isoformat()
    return str(value)


def _with_errors_as_text(data: bytes) -> io.BytesIO:
    """Excel turns a typed -2.31 deg into #NAME?, which the library would hand over as empty."""
    if not data.startswith(b"PK"):
        return io.BytesIO(data)
    copy = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(copy, "w") as target:
        for name in source.namelist():
            content = source.read(name)
            if name.endswith(".xml") and b't="e"' in content:
                content = _ERROR_CELL.sub(rb'\1"str"', content)
            target.writestr(name, content)
    copy.seek(0)
    return copy


def _main(most_cells: int, most_characters: int) -> object:
    from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

    try:
        book = CalamineWorkbook.from_filelike(_with_errors_as_text(sys.stdin.buffer.read()))
    except PasswordError:
        return "locked"
    sheets = []
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet or about.visible != SheetVisibleEnum.Visible:
            continue
        sheet = book.get_sheet_by_name(about.name)
        most_cells -= sheet.height * sheet.width
        if most_cells < 0:
            return "large"
        rows = []
        for line, values in enumerate(sheet.to_python(), (sheet.start or (0, 0))[0] + 1):
            if values.count("") < len(values):
                cells = [_text(value) for value in values]
                most_characters -= sum(map(len, cells)) + len(cells)
                if most_characters < 0:
                    return "large"
                numbers = [i for i, value in enumerate(values) if type(value) in (int, float)]
                rows.append((line, cells, numbers))
        sheets.append((about.name, rows))
    return sheets


if __name__ == "__main__":
    _cap()
    try:
        answer = _main(*map(int, sys.argv[1:]))
    except MemoryError:
        answer = "large"
    except Exception as error:  # the library has no narrower family for all that a file can do
        answer = "large" if "limit exceeded" in str(error) else "damaged"
    sys.stdout.write(json.dumps(answer))
