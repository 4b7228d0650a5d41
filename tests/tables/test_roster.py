import pytest

from problembank.errors import ProblembankError
from problembank.exam.records import Student
from problembank.exam.roster import read_roster
from tests.tables.helpers import workbook

EMAIL = "zoe@example.invalid"


def roster(tmp_path, text, warn=pytest.fail):
    (tmp_path / "r.csv").write_bytes(text.encode())
    return read_roster(tmp_path / "r.csv", warn)


@pytest.mark.parametrize(
    ("text", "number", "name", "email"),
    [
        (f"id,name,email\n007,Zoë Sample,{EMAIL}", "007", "Zoë Sample", EMAIL),
        (
            f"Class A\n\nE-MAIL;Student No.;Full Name\n{EMAIL};007;Zoë  Sample",
            "007",
            "Zoë Sample",
            EMAIL,
        ),
        ("student,name\n007,Zoë Sample", "007", "Zoë Sample", ""),
        ("id,name\n12.0,Zoë Sample", "12", "Zoë Sample", ""),
        ("Student,ID\nZoë Sample,007", "007", "Zoë Sample", ""),
        ("Matrikelnummer;Name;Vorname\n007;Sample;Zoë", "007", "Zoë Sample", ""),
        (
            f'"First name","Last name","Email address",Groups\nZoë,Sample,{EMAIL},',
            EMAIL,
            "Zoë Sample",
            EMAIL,
        ),
        (
            f"First name,Surname,ID number,Email address\nZoë,Sample,,{EMAIL}",
            EMAIL,
            "Zoë Sample",
            EMAIL,
        ),
        (f"Keresztnév,Vezetéknév,Cím\nZoë,Sample,{EMAIL}", EMAIL, "Zoë Sample", EMAIL),
        (EMAIL, EMAIL, "", EMAIL),
        ("name\nZoë Sample", "Zoë Sample", "Zoë Sample", ""),
        ('name\n"Sample, Zoë"', "Sample, Zoë", "Sample, Zoë", ""),
        ("id,name\n../x,'=SUM(1) #$<]]>", "../x", "=SUM(1) #$<]]>", ""),
    ],
)
def test_rosters(tmp_path, text, number, name, email):
    assert roster(tmp_path, text) == (Student(number, name, email),)


def test_a_canvas_gradebook_export(tmp_path):
    text = f"""Student,ID,SIS User ID,SIS Login ID,Section,Quiz 1 (52)
,,,,,Manual Posting
    Points Possible,,,,,10.00
"Sample, Zoë",41,007,{EMAIL},A,9
"Sample, Two",42,,two,B,
"Student, Test",43,,5f3a,A,
"""
    first, second = roster(tmp_path, text)
    extra = {"ID": "41", "SIS User ID": "007", "SIS Login ID": EMAIL, "Section": "A"}
    assert first == Student("007", "Sample, Zoë", EMAIL, extra)
    assert (second.id, second.email) == ("42", "")


def test_rows_that_are_left_out_are_reported(tmp_path):
    warnings = []
    students = roster(tmp_path, "id,name\n1,One\n2,Two\n1,One\nTotal,3\n", warnings.append)
    assert [student.id for student in students] == ["1", "2"]
    assert "r.csv:4: 1 repeats line 2" in warnings[0]
    assert "r.csv:5: this row names no student" in warnings[1]


def test_a_second_class_in_a_workbook_is_reported(tmp_path):
    sheets = {"Notes": [["Spring"]], "A": [["id"], [1]], "B": [["id"], [2]]}
    warnings = []
    assert read_roster(workbook(tmp_path / "r.xlsx", sheets), warnings.append) == (Student("1"),)
    assert "[B]: this sheet was left out" in warnings[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,name\n", "no students"),
        ("007,Zoë Sample\n008,Other\n", "cannot find the headings"),
        (f"007,Zoë,{EMAIL}\n008,Two,two@example.invalid\n", "cannot find the headings"),
        ("id,name\ns1,One\nS1,Other\n", "3: S1 is also on line 2"),
        ("name\nSame Name\nSame Name\n", "also on line 2"),
        ("id,name\n1,One\n,Two\n", "3: this student has neither an id"),
        ("id,name\n1.23457E+11,One\n", "rounded this id"),
        ("id,name\n1,Sample, Zoë\n", "more cells than there are headings"),
    ],
)
def test_refusals(tmp_path, text, message):
    with pytest.raises(ProblembankError, match=message):
        roster(tmp_path, text)
