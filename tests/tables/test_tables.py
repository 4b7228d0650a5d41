import csv
import datetime
import sys
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from problembank.errors import ProblembankError
from problembank.tables import NumberCell, People, read_tables, write_csv
from tests.tables.helpers import workbook

QUICK = settings(derandomize=True, deadline=None, database=None, max_examples=150)


def read(path, data=None, warn=lambda message: None):
    if data is not None:
        path.write_bytes(data)
    return read_tables(path, People.score, warn)[0]


def cells(table):
    return [row.cells for row in table.rows]


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        *(
            (code, "Zoë Müller, 测试")
            for code in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32")
        ),
        ("cp1252", "Zoë Müller, José Núñez, D’Arcy"),
        ("cp1252", "Søren"),
        ("cp1252", "73.7 N/mm², -2.31°, 2250 N·m, 1½"),
        ("mac_roman", "Zoë Müller, José Núñez, François"),
        ("cp850", "Jürgen Müller, Zoë Größe"),
        ("cp1250", "Łukasz Wałęsa, Michał Żółć, Paweł"),
        ("cp1250", "Jiří Dvořák, Tomáš Černý, Šťastný"),
        ("cp1254", "Ayşe Yılmaz, Çağrı Doğan, Işık"),
        ("cp1251", "Тест Выдуманный, Анна Примерова, Иван Образцов"),
        ("cp1253", "Δοκιμή Παράδειγμα, Μαρία Δείγμα"),
        ("gbk", "张三, 李四, 王小明, 测试学生"),
        ("cp932", "山田 太郎, 見本 はなこ, テスト 学生"),
        ("cp949", "홍길동, 김철수, 이영희"),
    ],
)
def test_encodings(tmp_path, encoding, names):
    rows = [[str(n), name] for n, name in enumerate(names.split(", "))]
    text = "id,name\r\n" + "".join(f"{n},{name}\r\n" for n, name in rows)
    warnings = []
    assert cells(read(tmp_path / "t.csv", text.encode(encoding), warnings.append)) == rows
    assert bool(warnings) != encoding.startswith("utf")


def test_rows_pasted_from_files_in_two_encodings(tmp_path):
    data = "id,name\n1,Zoë\n".encode() + "2,José\n".encode("cp1252")
    assert cells(read(tmp_path / "t.csv", data)) == [["1", "Zoë"], ["2", "José"]]
    stray = "id,name\n1,Zoë Müller".encode() + b"\x92s\n"
    assert cells(read(tmp_path / "t.csv", stray)) == [["1", "Zoë Müller’s"]]


@pytest.mark.parametrize(
    "text",
    [
        'id,name\n007,"Sample, A"',
        "id;name\r007;Sample, A\r",
        "sep=;\nid;name\n007;Sample, A\n\x1a",
        "Class list, spring, week 1\n\nID\tName\n\t\n007\tSample, A\n",
        'id, name\n 007 , "Sample, A" \n',
        'id,name\n="007","\u200bSample, A\u00a0"\n',
        "```csv\nid;name\n007;Sample, A\n```\n",
        "id|name\n'007|Sample, A\n",
    ],
)
def test_layouts(tmp_path, text):
    assert cells(read(tmp_path / "t.csv", text.encode())) == [["007", "Sample, A"]]


def test_lines_are_counted_through_cells_of_several_lines(tmp_path):
    table = read(tmp_path / "t.csv", b'id,name\n\n1,"a\nb"\n2,7/8"\n')
    assert table.rows == [(3, ["1", "a\nb"]), (5, ["2", '7/8"'])]


def test_a_workbook_under_any_name(tmp_path):
    rows = [
        ["Title"],
        [],
        ["id", "name"],
        [12345678901, 0.1 + 0.2],
        ["007", datetime.date(2027, 7, 8)],
    ]
    table = read(workbook(tmp_path / "t.csv", {"Sheet": rows}))
    assert table.rows == [(4, ["12345678901", "0.3"]), (5, ["007", "2027-07-08"])]
    assert [isinstance(row.cells[0], NumberCell) for row in table.rows] == [True, False]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "empty"),
        (b" ,,\n\n", "empty"),
        (b"%PDF-1.7", "not a table"),
        (b"<!DOCTYPE html><table>", "not a table"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a table"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0 cut short", "damaged"),
        (b'id,name\n1,"Sample\n2,Other\n', "t.csv:2: a quotation mark"),
        (b'id,name\n1,"Sample\n2,"Other"\n', "t.csv:2: a quotation mark"),
    ],
)
def test_refusals(tmp_path, data, message):
    with pytest.raises(ProblembankError, match=message):
        read(tmp_path / "t.csv", data)


def test_an_error_in_a_workbook_is_not_an_empty_cell(tmp_path):
    rows = '<row><c><v>1</v></c></row><row><c r="A2" t="e"><f>1/0</f><v>#DIV/0!</v></c></row>'
    assert cells(read(workbook(tmp_path / "t.xlsx", {"Sheet": rows}))) == [["#DIV/0!"]]


def test_a_missing_file_and_a_folder(tmp_path):
    with pytest.raises(ProblembankError, match="no such file"):
        read(tmp_path / "t.csv")
    with pytest.raises(ProblembankError, match="is a folder"):
        read(tmp_path)


@pytest.mark.parametrize(
    ("piece", "times", "message"),
    [
        (b"x", 50_000_001, "50 MB"),
        (b"1\n", 300_001, "300,000 rows"),
        (b"\n", 1_200_001, "1,200,000 lines"),
        (b"1,", 20_001, "20,000 columns"),
        (b"x", 200_000, "characters in one cell"),
    ],
)
def test_limits(tmp_path, piece, times, message):
    with pytest.raises(ProblembankError, match=message):
        read(tmp_path / "t.csv", b"id,name\n" + piece * times)


def test_a_workbook_that_unpacks_to_too_much(tmp_path):
    path = workbook(tmp_path / "t.xlsx", {"Sheet": [["id"]]})
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/padding.xml", bytes(100_000_001))
    with pytest.raises(ProblembankError, match="when unpacked"):
        read(path)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap on memory")
@pytest.mark.parametrize("kind", ["far corner", "one long text repeated"])
def test_a_small_workbook_that_would_fill_the_memory(tmp_path, kind):
    rows = '<row><c t="s"><v>0</v></c></row>' * 100_000
    if kind == "far corner":
        rows = '<row><c r="A1"><v>1</v></c></row><row><c r="XFD1048576"><v>1</v></c></row>'
    with pytest.raises(ProblembankError, match="too large"):
        read(workbook(tmp_path / "t.xlsx", {"Sheet": rows}, shared="x" * 30_000))


def test_written_files_suit_excel(tmp_path):
    row = ["=SUM(1)", "+1", "-2 kN", "@x", "\t=1", "7/8", "-2.31", "-", "007", "é", -0.5, 3, None]
    write_csv(tmp_path / "t.csv", [row])
    assert (tmp_path / "t.csv").read_bytes().decode() == (
        "\ufeff'=SUM(1),'+1,'-2 kN,'@x,\"'\t=1\",'7/8,-2.31,-,007,é,-0.5,3,\r\n"
    )
    write_csv(tmp_path / "t.csv", [["1.5", 1.5, 1e-7, "a;b"]], ",")
    assert (tmp_path / "t.csv").read_text("utf-8-sig") == '1.5;1,5;1e-07;"a;b"\n'


@QUICK
@given(text=st.text("'=-+@07/,;\"a é\n", min_size=1, max_size=6).map(str.strip).filter(bool))
def test_text_comes_back_as_written_and_is_never_a_formula(tmp_path_factory, text):
    path = tmp_path_factory.getbasetemp() / "round-trip.csv"
    write_csv(path, [["id", "name"], ["1", text]])
    assert cells(read(path)) == [["1", text]]
    with path.open(encoding="utf-8-sig", newline="") as file:
        stored = list(csv.reader(file))[1][1]
    assert stored[0] not in "=+@"
    assert stored[0] != "-" or set(stored[1:]) <= set("07,")
