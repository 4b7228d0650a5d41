"""All that a row says of its student must agree, or it goes to review."""

from dataclasses import replace

import pytest

from problembank.exam.records import Student
from problembank.grading.names import names_agree
from problembank.grading.report import make_report
from tests.grading import test_moodle
from tests.grading.helpers import STUDENTS, Marked, as_csv, exam

PARTS = "1a,1b,1c,2a"
ZOES, TWOS = "1000,50,6.25e-4,B", "2000,100,1.25e-3,B"
ZOE, TWO, _ = (student.email for student in STUDENTS)


def with_students(*students):
    key = exam()
    papers = (replace(p, student=s) for p, s in zip(key.papers, students, strict=False))
    return replace(key, papers=tuple(papers))


@pytest.mark.parametrize(
    ("head", "row"),
    [
        ("student,name", "012,Sample Zoë"),
        ("student,name", "012,zoe SAMPLE"),
        ("student,name", "012,Z. Sample"),
        ("id,first name,surname", "12,Zoë,Sample"),
        ("id,email", f"012,{ZOE}"),
        ("email,name", f"{TWO},Sample Zoë"),
        ("student,name,paper", "012,Sample Zoë,K7M2Q"),
        ("student,name,paper", "012,Sample Zoë,X4TRW"),
        ("Student ID,Username", f"012,{ZOE}"),
        ("Matr.-Nr.,Wer?", "012,Sample Zoë"),
    ],
)
def test_a_row_that_names_two_students_is_marked_for_neither(tmp_path, head, row):
    marked = Marked(tmp_path, f"{head},{PARTS}\n{row},{ZOES}\n")
    assert marked.points == {"007": "not marked", "012": "not marked", "345": "absent"}
    assert "This row names two students" in marked.review


def test_such_a_row_leaves_the_students_own_alone(tmp_path):
    marked = Marked(tmp_path, f"id,name,{PARTS}\n012,Sample Two,{TWOS}\n012,Sample Zoë,{ZOES}\n")
    assert marked.points == {"012": 5, "007": "not marked", "345": "absent"}


@pytest.mark.parametrize(
    ("head", "row"),
    [
        ("id,name", '007,"Zoe, Sample"'),
        ("id,name", "007,Z. Sample"),
        ("id,name", "007,Zoë Anne Sampel"),
        ("id,email", "007,zoe@students.example.invalid"),
        ("name", "Zoe Sample"),
        ("name,paper", "Zoë,K7M2Q"),
        ("id,Klausur", "007,K7M2Q"),
        ("Code,Sheet", "MECH101,K7M2Q"),
        ("id,Email", "007,anonymous"),
    ],
)
def test_a_row_that_agrees_however_it_is_written(tmp_path, head, row):
    marked = Marked(tmp_path, f"{head},{PARTS}\n{row},{ZOES}\n")
    assert (marked.points["007"], marked.review) == (5, "")


@pytest.mark.parametrize(
    ("head", "row", "strange"),
    [
        ("id,name", "007,Eve Stranger", "Eve Stranger"),
        ("id,email", "007,eve@example.invalid", "eve@example.invalid"),
        ("id,email", f"999,{ZOE}", "999"),
    ],
)
def test_what_is_nobodys_is_reviewed(tmp_path, head, row, strange):
    marked = Marked(tmp_path, f"{head},{PARTS}\n{row},{ZOES}\n")
    assert marked.points["007"] == 5
    assert f"{strange} is not what the roster has for 007" in marked.review


def test_a_login_is_not_taken_for_a_misspelt_name(tmp_path):
    marked = Marked(tmp_path, f"student,paper,{PARTS}\nzsample,X4TRW,{TWOS}\n")
    assert marked.points["012"] == "absent"
    assert "zsample is not on the roster" in marked.review


def test_namesakes_are_told_apart_by_their_paper_or_not_at_all(tmp_path):
    key = with_students(Student("1", "Same Name"), Student("2", "Same Name"))
    table = f"name,paper,{PARTS}\nSame Name,X4TRW,{TWOS}\n"
    assert Marked(tmp_path, table, key=key).points == {"1": "absent", "2": 5}
    marked = Marked(tmp_path, table.replace("X4TRW", ""), key=key)
    assert marked.points == {"1": "not marked", "2": "not marked"}
    assert "could be 1 (Same Name) or 2 (Same Name)" in marked.review


def test_two_names_under_one_id_without_a_roster(tmp_path):
    table = f"id,name,paper,{PARTS}\n1,Zoë Sample,K7M2Q,1000,,,\n1,Eve Other,K7M2Q,,50,,\n"
    assert "has the id and the paper of Zoë" in Marked(tmp_path, table, key=exam(False)).review


@pytest.mark.parametrize(
    ("head", "first", "second"),
    [
        ("ID,Start time,Completion time", "1,10/8/26 8:00,10/8/26 8:20", "2,,"),
        ("Id,Startzeit,Fertigstellungszeit", "7,08.10.26 08:00,08.10.26 08:20", "1,,"),
        ("ID,Submitted", "1,2026-10-08", "2,2026-10-08"),
    ],
)
def test_a_forms_running_number_is_not_the_student(tmp_path, head, first, second):
    key = with_students(Student("1", "Zoë", ZOE), Student("2", "Two", TWO))
    table = f"{head},Email,{PARTS}\n{first},{TWO},{TWOS}\n{second},{ZOE},{ZOES}\n"
    marked = Marked(tmp_path, table, key=key)
    assert (marked.points, marked.review) == ({"1": 5, "2": 5}, "")
    assert "Left out “I" in marked.notes[0]


def test_small_ids_in_order_are_still_ids(tmp_path):
    key = with_students(Student("1", "Zoë"), Student("2", "Two"))
    marked = Marked(tmp_path, f"ID,Name,{PARTS}\n1,Two,{TWOS}\n2,Zoë,{ZOES}\n", key=key)
    assert marked.review.count("names two students") == 2


def test_a_date_does_not_make_a_running_number_of_ids_that_mostly_agree(tmp_path):
    key = with_students(Student("1", "Zoë"), Student("2", "Two"), Student("3", "Three"))
    rows = "".join(f"{n},2026-10-08,{who},-\n" for n, who in enumerate(("Zoë", "Two", "Zoë"), 1))
    assert Marked(tmp_path, "ID,Date,Name,1a\n" + rows, key=key).points["3"] == "not marked"


def test_a_column_of_other_ids_is_reported_once(tmp_path):
    rows = "".join(f"x{n},{ZOE},{label},-\n" for n, label in enumerate(PARTS.split(",")))
    marked = Marked(tmp_path, f"id,email,part,answer\n{rows}x9,{TWO},1a,2000\n")
    assert marked.points == {"007": 0, "012": 1, "345": "absent"}
    assert [query.problem for query in marked.queries] == ["Nothing under “id” is on the roster."]


@pytest.mark.parametrize(
    ("in_key", "head", "row"),
    [
        (Student("#007", "Zoë Sample"), "student", "#007"),
        (Student("#007", "Zoë Sample"), "student", "7"),
        (Student("1 234 567", "Zoë Sample"), "student", "1234567"),
        (Student("1234567", "Zoë Sample"), "student", "１.２３４.５６７"),
        (Student("Zoë Sample", "Zoë Sample"), "Matr.-Nr.,Name,Vorname", "007,Sample,Zoë"),
        (Student(ZOE, "Zoë", ZOE), "Mtknr,surname,name,email", f"007,Sample,Zoë,{ZOE}"),
    ],
)
def test_a_key_that_writes_its_ids_otherwise(tmp_path, in_key, head, row):
    marked = Marked(tmp_path, f"{head},{PARTS}\n{row},{ZOES}\n", key=with_students(in_key))
    assert (marked.points, marked.review) == ({in_key.id: 5}, "")


def test_a_download_that_contradicts_the_roster(tmp_path):
    row = test_moodle.attempt()
    row[:3] = "Sample", "Two", ZOE
    marked = Marked(tmp_path, as_csv([test_moodle.HEAD, row]))
    assert marked[ZOE].counts
    assert "This row names two students" in marked.review
    assert "Took the student from" in marked.notes[0]


@pytest.mark.parametrize(
    ("one", "other", "agree"),
    [
        ("Jörg Müller", "MUELLER, Joerg", True),
        ("Ann Sample-Two", "Ann Sample", True),
        ("見本 花子", "花子見本", True),
        ("Dan Sample", "Jan Sample", False),
        ("A. Sample", "Bob Sample", False),
        ("S. Sample", "Bob Sample", False),
    ],
)
def test_names(one, other, agree):
    assert names_agree(one, other) == names_agree(other, one) == agree


@pytest.mark.parametrize(
    ("first", "second", "suspects"),
    [
        (TWOS, ZOES, [("007", "X4TRW"), ("012", "K7M2Q")]),
        ("2000,100,,", "3000,150,,", [("007", "X4TRW"), ("012", "H9PDA")]),
        ("1000,100,,", "2000,50,,", []),
        (ZOES, TWOS, []),
    ],
)
def test_rows_that_suit_another_paper(tmp_path, first, second, suspects):
    marked = Marked(tmp_path, f"student,{PARTS}\n007,{first}\n012,{second}\n")
    queries = make_report(exam(), marked.scripts, marked.queries).queries
    assert [(q.student, q.problem.split("paper ")[1][:5]) for q in queries] == suspects


@pytest.mark.parametrize(
    ("head", "first", "second", "entries"),
    [
        ("id,Graded by", "007,Sample Two", "012,Sample Zoë", 0),
        ("id,Partner's email", f"007,{TWO}", f"012,{ZOE}", 0),
        ("id,Tarkastaja", "007,Sample Two", "012,Sample Zoë", 1),
        ("paper,Tarkastaja", "K7M2Q,Sample Two", "X4TRW,Sample Zoë", 1),
        ("Email,Name,Student ID", *(f"aide@example.invalid,An Aide,{n}" for n in (7, 12)), 0),
        ("1. Your name,2) Student ID", "Sample Zoë,007", "Sample Two,012", 0),
    ],
)
def test_columns_that_name_other_people(tmp_path, head, first, second, entries):
    marked = Marked(tmp_path, f"{head},{PARTS}\n{first},{ZOES}\n{second},{TWOS}\n")
    assert marked.points == {"007": 5, "012": 5, "345": "absent"}
    assert ["names other students" in each.problem for each in marked.queries] == [True] * entries


def test_two_disputed_rows_are_not_two_papers(tmp_path):
    marked = Marked(tmp_path, f"id,name,{PARTS}\n007,Sample Two,{ZOES}\n012,Sample Zoë,{TWOS}\n")
    assert ["names two students" in query.problem for query in marked.queries] == [True, True]


def test_an_initial_that_suits_two_students_names_both(tmp_path):
    marked = Marked(tmp_path, f"name,{PARTS}\nT. Sample,{TWOS}\n")
    assert "Did you mean 012 (Sample Two) or 345 (Sample Three)?" in marked.review
