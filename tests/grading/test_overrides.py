import pytest

from problembank.errors import ProblembankError
from tests.grading.helpers import Marked

ANSWERS = "student,1a,1b,1c,2a\n007,1000,52,,B\n012,about two thousand,80,,A\n"
HEAD = "student,part,points,answer,tolerance,drop,note\n"


def marks(tmp_path, rows):
    marked = Marked(tmp_path, ANSWERS, overrides=HEAD + rows)
    return [(marked[student].points, marked[student].out_of) for student in ("007", "012")]


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("", [(2, 5), (0, 5)]),
        ("007,1b,1.5", [(3.5, 5), (0, 5)]),
        ('7,1B,"0,5"', [(2.5, 5), (0, 5)]),
        ("zoe@example.invalid,1a,0", [(1, 5), (0, 5)]),
        ("012,1b,50%", [(2, 5), (1, 5)]),
        ("007,1c,0\n,1c,100%", [(2, 5), (1, 5)]),
        ("012,1a,,1.6 kNm", [(2, 5), (2, 5)]),
        (",1b,,,5%", [(4, 5), (0, 5)]),
        (",shaft:tau,,,2000 kPa", [(4, 5), (0, 5)]),
        (",1a,,,0.0001%", [(2, 5), (0, 5)]),
        (",2a,,,,yes", [(1, 4), (0, 4)]),
        ("012,1b,,,,x", [(2, 5), (0, 3)]),
    ],
)
def test_overrides(tmp_path, rows, expected):
    assert marks(tmp_path, rows) == expected


def test_a_decision_leaves_the_review_list_and_keeps_what_was_typed(tmp_path):
    assert [query.typed for query in Marked(tmp_path, ANSWERS).queries] == ["about two thousand"]
    marked = Marked(tmp_path, ANSWERS, overrides=HEAD + "012,1a,,2000,,,Use digits.")
    first = marked["012"].marks[0]
    assert marked.queries == []
    assert (first.answer.typed, first.verdict) == ("about two thousand", "correct")
    assert first.note == "The instructor read this as 2000. Use digits."


def test_an_override_for_an_absentee_is_reported(tmp_path):
    assert "was not used" in Marked(tmp_path, ANSWERS, overrides=HEAD + "345,1a,1").review


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("0078,1a,1", "2: there is no student 0078"),
        ("007,9z,1", "2: the key has no part"),
        ("007,1a,3", "2: 1a is worth 1"),
        ("007,1a,-1", "cannot use -1 as points"),
        ("007,1a,1 mm", "no unit"),
        ("007,1a", "changes nothing"),
        (",1a,,5", "needs a student"),
        (",1b,,,2", "could be a share or a quantity"),
        (",1b,,,2 mm", "does not suit 1b"),
        (",2a,,,2%", "is a choice"),
        (",2a,,,,perhaps", "neither yes nor empty"),
        ("007,1a,1\n007,1a,0", "3: line 2 already sets the points"),
    ],
)
def test_a_faulty_override_is_refused(tmp_path, rows, message):
    with pytest.raises(ProblembankError, match=message):
        marks(tmp_path, rows)


def test_a_misspelt_heading_is_refused(tmp_path):
    with pytest.raises(ProblembankError, match="heading “studnet”"):
        Marked(tmp_path, ANSWERS, overrides="studnet,part,points\n007,1a,0\n")


STRESSES = "id,1a,1b,1c,2a\n007,,50,,\n012,,100,,\n345,,7,,\n"


@pytest.mark.parametrize("points", ["+1", "+ 50%", "−1"])
def test_points_with_a_sign_are_refused(tmp_path, points):
    with pytest.raises(ProblembankError, match="are not added"):
        Marked(tmp_path, STRESSES, overrides=f"student,part,points\n007,1b,{points}\n")


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ("345,1a,1\n,1b,1", "lowered 2 marks"),
        ("007,1b,2\n,1b,1", "lowered 1 mark."),
        (",1b,2", ""),
        ("007,1b,0", ""),
    ],
)
def test_a_row_that_lowers_everyones_marks_is_reviewed(tmp_path, rows, said):
    marked = Marked(tmp_path, STRESSES, overrides=f"student,part,points\n{rows}\n")
    assert [said in query.problem for query in marked.queries] == [True] * bool(said)


def test_other_headings(tmp_path):
    overrides = "Student No.,Question,Mark,Remarks\n345,1b,1.5,Fair."
    assert Marked(tmp_path, STRESSES, overrides=overrides).points["345"] == 1.5
    with pytest.raises(ProblembankError, match="“New Score” is unknown"):
        Marked(tmp_path, STRESSES, overrides=overrides.replace("Mark", "New Score"))
