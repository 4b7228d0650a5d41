"""Writes small workbooks, and hostile ones, with nothing but the standard library."""

import datetime
import zipfile
from typing import NamedTuple
from xml.sax.saxutils import escape, quoteattr

MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


class Formatted(NamedTuple):
    """A number with a format: its code, or the number of a built-in one."""

    value: float
    code: str | int
    formula: str = ""


def workbook(path, sheets, shared="", hidden=""):
    """A sheet is a list of rows, or the XML of its rows."""
    numbers = range(1, len(sheets) + 1)
    entries = "".join(
        f'<sheet name="{name}" sheetId="{n}" r:id="r{n}" '
        f'state="{"hidden" if name == hidden else "visible"}"/>'
        for n, name in enumerate(sheets, 1)
    )
    package = '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
    links = "".join(
        f'<Relationship Id="r{n}" Type="{RELATION}/worksheet" Target="worksheets/sheet{n}.xml"/>'
        for n in numbers
    )
    book = f'<Relationship Id="r" Type="{RELATION}/officeDocument" Target="xl/workbook.xml"/>'
    sheet_list = f"<sheets>{entries}</sheets>"
    codes = [0, 16]  # plain, and a date
    files = {
        "_rels/.rels": f"{package}{book}</Relationships>",
        "xl/workbook.xml": f'<workbook {MAIN} xmlns:r="{RELATION}">{sheet_list}</workbook>',
        "xl/_rels/workbook.xml.rels": f"{package}{links}</Relationships>",
        "xl/sharedStrings.xml": f"<sst {MAIN}><si><t>{shared}</t></si></sst>",
    }
    for n, rows in enumerate(sheets.values(), 1):
        if not isinstance(rows, str):
            rows = "".join(f"<row>{''.join(_cell(c, codes) for c in row)}</row>" for row in rows)
        sheet = f"<worksheet {MAIN}><sheetData>{rows}</sheetData></worksheet>"
        files[f"xl/worksheets/sheet{n}.xml"] = sheet
    files["xl/styles.xml"] = _styles(codes)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(zipfile.ZipInfo(name), text, zipfile.ZIP_DEFLATED)
    return path


def _styles(codes):
    own = {code: 200 + n for n, code in enumerate(codes) if isinstance(code, str)}
    formats = "".join(f'<numFmt numFmtId="{n}" formatCode={quoteattr(c)}/>' for c, n in own.items())
    styles = "".join(f'<xf numFmtId="{own.get(code, code)}"/>' for code in codes)
    return (
        f"<styleSheet {MAIN}><numFmts>{formats}</numFmts><cellXfs>{styles}</cellXfs></styleSheet>"
    )


def _cell(value, codes):
    if isinstance(value, Formatted):
        codes.append(value.code)
        return f'<c s="{len(codes) - 1}">{value.formula}<v>{value.value}</v></c>'
    if isinstance(value, datetime.date):
        return f'<c s="1"><v>{(value - datetime.date(1899, 12, 30)).days}</v></c>'
    if isinstance(value, str):
        return f'<c t="inlineStr"><is><t>{escape(value)}</t></is></c>'
    return f"<c><v>{value}</v></c>"
