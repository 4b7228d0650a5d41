"""Writes small workbooks, and hostile ones, with nothing but the standard library."""

import datetime
import zipfile
from xml.sax.saxutils import escape

MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def workbook(path, sheets, shared=""):
    """A sheet is a list of rows, or the XML of its rows."""
    numbers = range(1, len(sheets) + 1)
    entries = "".join(
        f'<sheet name="{name}" sheetId="{n}" r:id="r{n}"/>' for n, name in enumerate(sheets, 1)
    )
    package = '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
    links = "".join(
        f'<Relationship Id="r{n}" Type="{RELATION}/worksheet" Target="worksheets/sheet{n}.xml"/>'
        for n in numbers
    )
    book = f'<Relationship Id="r" Type="{RELATION}/officeDocument" Target="xl/workbook.xml"/>'
    sheet_list = f"<sheets>{entries}</sheets>"
    plain_and_date = '<cellXfs><xf numFmtId="0"/><xf numFmtId="16"/></cellXfs>'
    files = {
        "_rels/.rels": f"{package}{book}</Relationships>",
        "xl/workbook.xml": f'<workbook {MAIN} xmlns:r="{RELATION}">{sheet_list}</workbook>',
        "xl/_rels/workbook.xml.rels": f"{package}{links}</Relationships>",
        "xl/styles.xml": f"<styleSheet {MAIN}>{plain_and_date}</styleSheet>",
        "xl/sharedStrings.xml": f"<sst {MAIN}><si><t>{shared}</t></si></sst>",
    }
    for n, rows in enumerate(sheets.values(), 1):
        if not isinstance(rows, str):
            rows = "".join(f"<row>{''.join(map(_cell, row))}</row>" for row in rows)
        sheet = f"<worksheet {MAIN}><sheetData>{rows}</sheetData></worksheet>"
        files[f"xl/worksheets/sheet{n}.xml"] = sheet
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(zipfile.ZipInfo(name), text, zipfile.ZIP_DEFLATED)
    return path


def _cell(value):
    if isinstance(value, datetime.date):
        return f'<c s="1"><v>{(value - datetime.date(1899, 12, 30)).days}</v></c>'
    if isinstance(value, str):
        return f'<c t="inlineStr"><is><t>{escape(value)}</t></is></c>'
    return f"<c><v>{value}</v></c>"
