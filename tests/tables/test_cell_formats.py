"""A workbook's number is read as its author saw it, but with all its figures."""

import zipfile

import pytest

from problembank.tables import NumberCell, People, read_tables
from tests.tables.helpers import Formatted, workbook

OFFICE = "urn:oasis:names:tc:opendocument:xmlns"


def only_cell(path):
    (row,) = read_tables(path, People.score, pytest.fail)[0].rows
    return row.cells[0]


def test_excel(tmp_path):
    cases = [
        (1, 9, "100%"),
        (0.025, 10, "2.5%"),
        (0.07, "0.0%;[Red]-0.0%", "7%"),
        (0.5, "0\\ %", "50%"),
        (50, '0"%"', "50 %"),
        (2.364, '0.0" kNm"', "2.364 kNm"),
        (-1.71, "General\\°", "-1.71 °"),
        (71, "0000", "0071"),
        (2360, '0.0,"k"', "2360"),
        (2360.5, "#,##0_);\\(#,##0\\)", "2360.5"),
        (0.875, "# ?/?", "0.875"),
        (0.000625, "0.00E+00", "0.000625"),
    ]
    rows = [["id"], *([Formatted(value, code)] for value, code, _ in cases)]
    table = read_tables(workbook(tmp_path / "t.xlsx", {"A": rows}), People.score, pytest.fail)[0]
    assert [row.cells[0] for row in table.rows] == [shown for *_, shown in cases]
    assert all(isinstance(row.cells[0], NumberCell) for row in table.rows)


def test_a_formulas_result(tmp_path):
    path = workbook(tmp_path / "t.xlsx", {"A": [["id"], [Formatted(0.5, 9, "<f>1/2</f>")]]})
    assert only_cell(path) == "50%"


def test_a_formula_without_its_result_is_not_an_empty_cell(tmp_path):
    rows = '<row><c><v>1</v></c></row><row><c r="A2"><f>1/2</f><v /></c></row>'
    assert only_cell(workbook(tmp_path / "t.xlsx", {"A": rows})) == "#N/A"


@pytest.mark.parametrize(
    ("kind", "value", "shown", "read"),
    [
        ("percentage", 1, "100,00 %", "100%"),
        ("float", 2.364, "2,4 kNm", "2.364 kNm"),
        ("float", 71, "0071", "0071"),
        ("float", 0.000625, "6.25E-04", "0.000625"),
        ("float", 1.875, "1 7/8", "1.875"),
    ],
)
def test_open_document(tmp_path, kind, value, shown, read):
    cells = (
        'office:value-type="string"><text:p>id',
        f'office:value-type="{kind}" office:value="{value}"><text:p>{shown}',
    )
    rows = "".join(
        f"<table:table-row><table:table-cell {cell}</text:p></table:table-cell></table:table-row>"
        for cell in cells
    )
    spaces = " ".join(f'xmlns:{name}="{OFFICE}:{name}:1.0"' for name in ("office", "table", "text"))
    with zipfile.ZipFile(tmp_path / "t.ods", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="A">{rows}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    assert only_cell(tmp_path / "t.ods") == read


def test_a_hidden_sheet_is_reported(tmp_path):
    path = workbook(tmp_path / "t.xlsx", {"A": [["id"], [1]], "B": [["id"], [2]]}, hidden="B")
    warnings = []
    assert len(read_tables(path, People.score, warnings.append)) == 1
    assert "[B]: this sheet was left out, as it is hidden" in warnings[0]
