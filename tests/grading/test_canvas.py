import pytest

from problembank.errors import ProblembankError
from problembank.grading.outputs import write_tables
from problembank.grading.submissions import canvas
from problembank.tables import read_tables
from tests.grading.helpers import Marked, as_csv, exam

FRONT = ["name", "id", "sis_id", "section", "section_id", "section_sis_id", "submitted", "attempt"]
ITEMS = ["K7M2Q-1a", "X4TRW-1a in kN*m", "K7M2Q-1b", "H9PDA-1c in 1e-3", "H9PDA-2a"]


def analysis(*rows, items=ITEMS):
    """Each row is an attempt's number, then an answer and its points for each item, or None."""
    head = [
        cell for n, code in enumerate(items) for cell in (f"{90 + n}: [{code}] Find, it.", "1.0")
    ]
    lines = [
        ["Sample Zoë", "41", "007", "Section A", "3", "", "2027-05-01 09:00:00 UTC", number]
        + [cell for pair in pairs for cell in pair or ("", "")]
        + ["0", "0", "0"]
        for number, *pairs in rows
    ]
    return as_csv([[*FRONT, *head, "n correct", "n incorrect", "score"], *lines])


FULL = (1, None, ("2.0", 1), ("50.0", 2), ("1.875", 1), ("clockwise", 1))
POOR = (2, ("1,000.0", 1), None, ("", 0), ("0.0019", 0), ("anticlockwise", 0))


def test_items_are_read_in_the_unit_that_was_asked(tmp_path):
    marked = Marked(tmp_path, analysis(FULL))
    assert marked.points == {"007": 5, "012": "absent", "345": "absent"}
    assert [mark.value for mark in marked["007"].marks][:3] == pytest.approx([2000, 50, 0.001875])
    assert marked.queries == []


def test_a_drawn_item_left_empty_is_blank_and_the_last_attempt_is_by_number(tmp_path):
    marked = Marked(tmp_path, analysis(POOR, FULL), policy="last")
    assert marked.verdicts("007") == ["correct", "blank", "wrong", "wrong"]
    assert marked["007"].out_of == 5


def test_nothing_is_carried_from_one_variant_to_another(tmp_path):
    row = (1, None, ("1.6", 0), ("80", 0), ("", 0), ("", 0))
    assert Marked(tmp_path, analysis(row)).verdicts("007")[:2] == ["wrong", "wrong"]


def test_the_gradebook_file(tmp_path):
    marked = Marked(tmp_path, analysis(FULL))
    write_tables(tmp_path, exam(decimal_mark=","), marked.scripts, [])
    assert (tmp_path / "canvas-gradebook.csv").read_text("utf-8-sig").splitlines() == [
        "Student,ID,SIS User ID,SIS Login ID,Section,Sample quiz",
        "Points Possible,,,,,5",
        "Sample Zoë,41,007,,Section A,5",
    ]
    assert not (tmp_path / "moodle-gradebook.csv").exists()


def test_a_row_of_totals_is_no_student(tmp_path):
    marked = Marked(tmp_path, analysis(FULL) + "Total,,,,,,,,,,2,1\n")
    assert len(marked.scripts) == 3
    assert "no student's id" in marked.review


def test_another_builds_analysis(tmp_path):
    with pytest.raises(ProblembankError, match="none of these questions"):
        Marked(tmp_path, analysis((1, ("1", 0)), items=["WWWWW-1a"]))


def test_the_columns_are_named(tmp_path):
    (tmp_path / "a.csv").write_bytes(analysis(FULL).encode())
    (table,) = read_tables(tmp_path / "a.csv", canvas.score, print)
    assert canvas.columns(table) == (
        "Took the student from “name”, “id” and “sis_id”, the answers from the columns headed by "
        "a question's code (5 in all), and Canvas's points from the column after each."
    )
