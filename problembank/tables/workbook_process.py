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
from html import escape, unescape
from xml.etree import ElementTree

_MOST_MEMORY = 700_000_000
_MOST_SECONDS = 6
_ERROR_CELL = re.compile(rb'(<(?:\w{1,9}:)?c [^<>]{0,200}?t=)"e"')
_UNWORKED_FORMULA = re.compile(rb"(<c (?:(?!t=)[^<>]){0,200})><f>[^<>]*</f>(?:<v ?/>|<v></v>)?</c>")
_NUMBER_CELL = re.compile(
    rb"<(?P<tag>(?:\w{1,9}:)?c) (?P<about>[^<>/]{0,200})>"
    rb"(?:<(?:\w{1,9}:)?f\b[^<>]*(?:/>|>[^<>]*</[\w:]+>))?"
    rb"(?P<open><(?:\w{1,9}:)?v>)(?P<value>[-+.\deE]{1,40})(?=<)"
)
_OPEN_NUMBER_CELL = re.compile(
    rb'office:value-type="(?P<kind>float|percentage)" office:value="(?P<value>[-+.\deE]{1,40})"'
    rb"(?P<rest>[^<>]{0,400}>\s*(?:<text:p>(?P<shown>[^<>]{0,80})</text:p>)?)"
)
_LITERAL = r'"[^"]*"|\\.'
_PERCENT_FORMATS = {"9": "0%", "10": "0.00%"}  # built in, so a workbook does not list them
_SHOWN = "\ue000"  # opens a number that passes through the library as text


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
    return str(value).removeprefix(_SHOWN)


def _is_number(value: object) -> bool:
    return value.startswith(_SHOWN) if isinstance(value, str) else type(value) in (int, float)


def _shown(value: float, code: str) -> str | None:
    """A number with what its format adds to it: a percent sign, a unit or leading zeros.

    It keeps all its figures, however few the format shows.
    """
    code = re.sub(r"\[[^\]]*\]|[_*].", "", code).partition(";")[0]
    digits = re.sub(_LITERAL, "", code).strip()
    if "%" in digits:
        return f"{100 * value:.14g}%"
    if re.fullmatch("00+", code) and value >= 0 and value.is_integer():
        return f"{value:.0f}".zfill(len(code))
    # A comma after the digits shows thousands, so its unit would not be that of the number.
    number = re.fullmatch(r"General|[-+#0?.,/ E]*[#0?]", digits, re.IGNORECASE)
    after = re.search(rf"(?:{_LITERAL}| )+$", code)
    unit = re.sub(r'["\\]', "", after[0]).strip() if after else ""
    return f"{value:.15g} {unit}" if number and unit else None


def _telling_formats(styles: bytes) -> dict[bytes, str]:
    """The formats that add something to a number, by the style that a cell names."""
    root = ElementTree.fromstring(styles)
    codes = _PERCENT_FORMATS | {
        each.get("numFmtId", ""): each.get("formatCode", "")[:255]
        for each in root.iterfind("{*}numFmts/{*}numFmt")
    }
    used = (codes.get(xf.get("numFmtId", ""), "") for xf in root.iterfind("{*}cellXfs/{*}xf"))
    return {b"%d" % style: code for style, code in enumerate(used) if _shown(1.0, code)}


def _excel_cell(cell: re.Match[bytes], formats: dict[bytes, str]) -> bytes:
    about = dict(re.findall(rb'(\w+)="([^"]*)"', cell["about"]))
    code = formats.get(about.get(b"s", b"0")) if about.get(b"t", b"n") == b"n" else None
    shown = _shown(float(cell["value"]), code) if code else None
    if shown is None:
        return cell[0]
    attributes = cell["about"].replace(b't="n"', b"") + b' t="str"'
    return b"<%b %b>%b%b" % (cell["tag"], attributes, cell["open"], _as_text(shown))


def _open_document_cell(cell: re.Match[bytes]) -> bytes:
    """Such a cell holds the text that it shows, from which its format can be told."""
    text = unescape((cell["shown"] or b"").decode())
    unit = re.fullmatch(r"[-−]?[\d.,\s]*\d(?:E[-+]\d+)?\s*(?!E[-+]\d)([^\d\s.,/'’].*)", text)
    if cell["kind"] == b"percentage":
        code = "0%"
    elif unit:
        code = f'0"{unit[1]}"'
    elif re.fullmatch(r"0\d+", text):
        code = "0" * len(text)
    else:
        code = ""
    shown = _shown(float(cell["value"]), code)
    if shown is None:
        return cell[0]
    return b'office:value-type="string" office:string-value="%b"%b' % (
        _as_text(shown),
        cell["rest"],
    )


def _as_text(shown: str) -> bytes:
    return escape(_SHOWN + shown).encode()


def _as_shown(data: bytes) -> io.BytesIO:
    """A copy in which the cells that the library would misreport are text.

    It hands over 100% as 1. It hands over as empty the #NAME? that Excel makes of a typed
    -2.31 deg, and a formula that was saved without its result.
    """
    if not data.startswith(b"PK"):
        return io.BytesIO(data)
    copy = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(copy, "w") as target:
        styled = "xl/styles.xml" in source.namelist()
        formats = _telling_formats(source.read("xl/styles.xml")) if styled else {}
        for name in source.namelist():
            content = source.read(name)
            if name.endswith(".xml") and b't="e"' in content:
                content = _ERROR_CELL.sub(rb'\1"str"', content)
            if name.startswith("xl/worksheets/") and b"</f>" in content:
                content = _UNWORKED_FORMULA.sub(rb'\1 t="str"><v>#N/A</v></c>', content)
            if formats and name.startswith("xl/worksheets/"):
                content = _NUMBER_CELL.sub(lambda cell: _excel_cell(cell, formats), content)
            if name == "content.xml":
                content = _OPEN_NUMBER_CELL.sub(_open_document_cell, content)
            target.writestr(name, content)
    copy.seek(0)
    return copy


def _main(most_cells: int, most_characters: int) -> object:
    from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

    try:
        book = CalamineWorkbook.from_filelike(_as_shown(sys.stdin.buffer.read()))
    except PasswordError:
        return "locked"
    sheets: list[tuple[str, object]] = []
    for about in book.sheets_metadata:
        if about.visible == SheetVisibleEnum.Hidden:
            sheets.append((about.name, None))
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
                numbers = [i for i, value in enumerate(values) if _is_number(value)]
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
