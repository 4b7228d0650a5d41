"""Bare numbers that seem to be in another unit than they were marked in."""

import pytest

from tests.grading.helpers import Marked


def marked(folder, title, *answers):
    rows = (
        f"{who},{typed},-,-,-" for who, typed in zip(("007", "012", "345"), answers, strict=True)
    )
    return Marked(folder, "\n".join([f"id,{title},1b,1c,2a", *rows]))


@pytest.mark.parametrize("title", ["1a Torque (load in kN m)", "1a (not in lb ft)"])
def test_a_unit_that_a_heading_only_mentions(tmp_path, title):
    (query,) = marked(tmp_path, title, "7", "2000", "3000").queries
    assert query.where.endswith("0.csv:3")
    assert "heading of 1a makes 2 of its answers wrong" in query.problem
    assert query.remedy.endswith("head it 1a (N*m).")


def test_a_unit_in_words_that_are_not_known(tmp_path):
    (query,) = marked(tmp_path, "1a vääntö kilonewtonmetreinä", "1", "2", "17").queries
    assert "2 would be right in kN*m, and 0 as they were marked" in query.problem


@pytest.mark.parametrize(
    ("title", "answers"),
    [
        ("1a", ("1", "2000", "3000")),
        ("1a", ("1 Nm", "2 Nm", "3 Nm")),
        ("1a (kNm)", ("1", "2", "17")),
    ],
)
def test_students_own_slips_need_no_review(tmp_path, title, answers):
    assert marked(tmp_path, title, *answers).review == ""


def test_each_table_is_judged_by_itself(tmp_path):
    tables = "id,1a,1b,1c,2a\n007,1000,,,\n012,2000,,,\n345,,150,,", "id,1a\n345,3"
    (query,) = Marked(tmp_path, *tables).queries
    assert query.where.endswith("1.csv:2")


@pytest.mark.parametrize("head", ["yksikkö,1a,x,1b", "unit,1a,unit,1b"])
def test_a_column_of_units_that_is_left_out(tmp_path, head):
    review = Marked(tmp_path, f"id,{head},1c,2a\n007,kNm,7,MPa,9,,").review
    assert review.count("The units under") == 2
