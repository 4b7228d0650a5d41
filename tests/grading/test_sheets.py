from dataclasses import replace

import pytest

from problembank.errors import ProblembankError
from tests.grading.helpers import Marked, exam
from tests.tables.helpers import workbook

HEAD = "student,paper,1a,1b,1c,2a\n"
ZOE = "007,K7M2Q,1000,50,6.25e-4,B\n"
TWO = "012,X4TRW,1600,80,,A\n"
EXPECTED = {"007": 5, "012": 2, "345": "absent"}
LONG = """student,paper,part,answer
007,K7M2Q,1a,1000
012,X4TRW,1b,80
007,K7M2Q,1b,50
007,K7M2Q,1c,6.25e-4
012,X4TRW,1a,1600
007,K7M2Q,2a,clockwise
"""


@pytest.mark.parametrize(
    "table",
    [
        HEAD + ZOE + TWO,
        LONG,
        "Midterm 1\nMarked by: Sample, A.\n\n" + HEAD.upper() + ZOE.lower() + ",,,,,\n" + TWO,
        (HEAD + ZOE + TWO).replace(",", ";").replace(".", ","),
        "Student ID,Paper code,Q1(a),1 b,1.c,2\n" + ZOE.replace("007", "7") + TWO,
        HEAD + ZOE.replace("007", "Zoe@example.invalid") + TWO.replace("012", "12.0"),
        HEAD + ZOE.replace("007", "") + TWO.replace("X4TRW", ""),
        HEAD + ZOE.replace("K7M2Q", "k7m-2q") + HEAD + TWO,
        "1b,2a,1c,name,1a (kN·m)\n50,B,6.25e-4,Sample Zoë,1\n80,A,,Sample Two,1.6\n",
        "id,question,part,answer,unit\n007,1,a,1,kNm\n,1,b,50,\n,1,c,.000625,\n,2,a,B,\n"
        "012,1,a,1600,\n,1,b,80,MPa\n",
    ],
)
def test_the_same_answers_however_they_are_laid_out(tmp_path, table):
    marked = Marked(tmp_path, table)
    assert marked.points == EXPECTED
    assert marked.queries == []


def test_each_sheet_of_a_workbook_is_read(tmp_path):
    head = HEAD.strip().split(",")
    sheets = {
        "Notes": [["Marked on Monday"]],
        "Room 1": [head, [7, "K7M2Q", 1000, 50, 0.000625, "B"]],
        "Room 2": [head, [12, "X4TRW", 1600, 80, "", "A"]],
    }
    marked = Marked(tmp_path, workbook(tmp_path / "a.xlsx", sheets))
    assert marked.points == EXPECTED
    assert "[Notes]" in marked.warnings[0]


def test_markers_may_share_out_the_students_or_the_questions(tmp_path):
    first = "student,paper,1a,1b\n007,K7M2Q,1000,50\n012,X4TRW,,\n"
    marked = Marked(tmp_path, first, HEAD + "007,K7M2Q,,,6.25e-4,B\n" + TWO)
    assert marked.points == EXPECTED
    assert marked.queries == []


def test_a_table_rewritten_with_decimal_commas(tmp_path):
    table = "student;1a;1b;1c;2a\n007;1000,5;50,125;0,000625;B\n012;2000;100,1;;\n"
    marked = Marked(tmp_path, table)
    assert marked["007"].points == 5
    assert "decimal mark" in marked.warnings[0]


@pytest.mark.parametrize(
    ("row", "points", "said"),
    [
        ("012,X4TRV,1600,80,,A", {"012": 2}, "marked as X4TRW, this student's own"),
        ("012,ZZZZZ,1600,80,,A", {"012": "not marked"}, "Did you mean X4TRW?"),
        (",X4RTW,1600,80,,A", {"X4RTW": "not marked", "012": "absent"}, "Did you mean X4TRW?"),
        ("021,X4TRW,1600,80,,A", {"021": 2, "012": "absent"}, "Did you mean 012 (Sample Two)?"),
        ("346,,1600,80,,A", {"346": "not marked"}, "Did you mean 345 (Sample Three)?"),
        ("012,H9PDA,3000,,,", {"012": 1}, "was printed for 345"),
        ("012,X4TRW,,,,", {"012": "no answers"}, "No answers were entered"),
        ("012,X4TRW,1600,80,5,,A", {"012": 2}, "more cells than there are headings"),
        (TWO + TWO, {"012": 2}, "counted once"),
        (TWO + "012,X4TRW,2000,,,", {"012": 1}, "entered before, as “1600”"),
        (TWO + "012,H9PDA,3000,150,,", {"012": 3}, "more than one paper"),
    ],
)
def test_a_faulty_row_is_reported_and_the_rest_is_marked(tmp_path, row, points, said):
    marked = Marked(tmp_path, HEAD + ZOE + row)
    assert marked.points.items() >= ({"007": 5} | points).items()
    assert said in marked.review


def test_without_a_roster_students_may_share_a_paper(tmp_path):
    rows = HEAD + ZOE + ZOE.replace("007", "other") + ",X4TRW,2000,,,\nlate,H9PDB,1,,,\n"
    marked = Marked(tmp_path, rows, key=exam(roster=False))
    assert marked.points == {"007": 5, "other": 5, "X4TRW": 1, "late": "not marked"}
    assert [query.remedy for query in marked.queries] == ["Did you mean H9PDA?"]


def test_a_withdrawn_paper_is_marked_but_never_missed(tmp_path):
    whole = exam()
    key = replace(whole, papers=whole.papers[:1], withdrawn=whole.papers[1:])
    assert Marked(tmp_path, HEAD + ZOE + TWO, key=key).points == {"007": 5, "012": 2}


def test_parts_that_are_missing_or_not_in_the_key_are_reported(tmp_path):
    review = Marked(tmp_path, "student,1a,1b,1c,7a\n007,1000,50,,3\n").review
    assert "no column for 2a" in review
    assert "no part 7a" in review
    assert "has no part “1z”" in Marked(tmp_path, LONG + "007,K7M2Q,1z,4\n").review


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("id,name\n007,Sample\n", "cannot find the answers"),
        ("student,paper,1a,1A\n007,K7M2Q,1,2\n", "two columns are headed 1a"),
        ("student,1a\n007,1\n", "which paper each student had"),
        ("student,paper,8a\n007,K7M2Q,1\n", "none of these columns"),
        (HEAD + '007,K7M2Q,"1000,50,,\n012,X4TRW,7/8",,,\n', "0.csv:2: a quotation mark"),
    ],
)
def test_refusals(tmp_path, table, message):
    with pytest.raises(ProblembankError, match=message):
        Marked(tmp_path, table, key=exam(roster=False))
