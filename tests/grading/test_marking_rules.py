"""Each rule of docs/grading.md at its edges: signs, bounds, penalties, overrides and attempts."""

from dataclasses import replace

import pytest

from problembank.exam.records import Exam, Follows, Marking, Mistake, Paper, Part, Question, Student
from problembank.grading.outputs import write_tables
from tests.grading.helpers import Marked, as_csv, exam, mark_one, mark_parts, numeric

FORCE = numeric(100, "N", "1a", "F")
HALF = numeric(50, "N", "1b", "half", follows=Follows("F / 2", ("F",), {}))


@pytest.mark.parametrize(
    ("force", "inside", "outside"),
    [
        ("1000", ("495", "505"), ("494.9", "505.1")),
        ("10", ("4.95", "5.05"), ("4.94", "5.06")),
        ("-1000", ("-495", "-505"), ("-494.9", "-505.1", "500")),
    ],
)
def test_a_percentage_is_of_the_follow_through_value_not_of_the_keys(force, inside, outside):
    def verdicts(answers):
        return {mark_parts([FORCE, HALF], [force, typed])[1].verdict for typed in answers}

    assert verdicts(inside) == {"follow-through"}
    assert verdicts(outside) == {"wrong"}


@pytest.mark.parametrize("key", [50, -50])
def test_the_other_sign_is_wrong(key):
    assert mark_one(numeric(key, "MPa"), str(key)).points == 1
    assert mark_one(numeric(key, "MPa"), str(-key)).points == 0


@pytest.mark.parametrize(("unit", "thousandths"), [("kN", "N"), ("m", "mm"), ("GPa", "MPa")])
def test_both_bounds_are_accepted_in_another_unit(unit, thousandths):
    for low in range(1, 40):
        high = low + 2
        part = replace(numeric((low + 1) / 1000, unit), low=low / 1000, high=high / 1000)
        typed = low - 0.001, low, high, high + 0.001
        assert [mark_one(part, f"{x:.4f} {thousandths}").points for x in typed] == [0, 1, 1, 0]


def test_a_mistake_earns_its_share_of_the_points_up_to_both_its_bounds():
    part = numeric(50, points=4, mistakes=(Mistake("doubled", 100, 0.25, "", 99, 101),))
    typed = "98.9", "99", "101", "101.1"
    assert [mark_one(part, each).points for each in typed] == [0, 1, 1, 0]


def test_a_penalty_takes_no_mark_below_zero():
    part = numeric(50, "MPa", points=4, mistakes=(Mistake("doubled", 100, 0.25, "", 99, 101),))
    rules = Marking(require_units=True, unit_penalty=0.5)
    assert [mark_one(part, each, rules).points for each in ("50", "100 MPa", "100")] == [2, 1, 0]


@pytest.mark.parametrize("typed", ["1", "1 kN*m", "1000 N*m"])
def test_the_unit_in_a_heading_is_only_for_bare_numbers(tmp_path, typed):
    assert Marked(tmp_path, f"student,1a (kN*m)\n007,{typed}\n").points["007"] == 1


def one_paper(*questions):
    """An exam of one nameless paper, whose questions have these parts."""
    own = (Question(f"K7M2Q-{n}", f"p{n}", "", {}, parts) for n, parts in enumerate(questions, 1))
    return Exam("Sample quiz", 1, (Paper("K7M2Q", None, tuple(own)),))


def test_canvas_carries_nothing_between_two_questions_of_one_paper(tmp_path):
    """Their parts have the same ids, and this student was not given the 2a that 2b follows."""
    parts = (FORCE, HALF), (replace(FORCE, label="2a"), replace(HALF, label="2b"))
    head = ["name", "id", "section", "attempt", "1: [K7M2Q-1a] Find F.", "1"]
    table = [
        [*head, "2: [K7M2Q-2b] Halve it.", "1"],
        ["Sample", "91", "", "1", "300", "0", "150", "0"],
    ]
    assert Marked(tmp_path, as_csv(table), key=one_paper(*parts)).verdicts("91") == ["wrong"] * 2


@pytest.mark.parametrize(("typed", "points"), [(-52.4, 1), (-47.6, 1), (-52.6, 0), (-47.4, 0)])
def test_an_override_widens_the_interval_of_a_negative_answer(tmp_path, typed, points):
    key = one_paper((numeric(-50, "MPa"),))
    table = f"student,paper,1a\ns1,K7M2Q,{typed}\n"
    marked = Marked(tmp_path, table, key=key, overrides="part,tolerance\n1a,5%\n")
    assert marked.points == {"s1": points}


def test_an_answer_in_the_overrides_is_in_the_unit_asked_for_not_the_columns(tmp_path):
    table = "student,1a (kN*m)\n007,one\n"
    marked = Marked(tmp_path, table, overrides="student,part,answer\n007,1a,1000\n")
    assert marked.points["007"] == 1


def test_the_best_attempt_has_the_largest_share_not_the_most_points(tmp_path):
    table = "student,paper,1a,1b,1c,2a\ns1,K7M2Q,1000,50,-,B\ns1,X4TRW,2000,-,0.00125,B\n"
    dropped = "paper,part,drop\nX4TRW,1b,yes\n"
    script = Marked(tmp_path, table, key=exam(roster=False), overrides=dropped)["s1"]
    assert (script.points, script.out_of) == (3, 3)  # the other has 4 of 5


def test_canvass_gradebook_is_scaled_to_the_whole_quiz_when_a_part_is_dropped(tmp_path):
    key = exam()
    first = key.papers[0]
    key = replace(key, papers=(replace(first, student=Student("007", "Zoë", "", {"ID": "91"})),))
    table = "student,1a,1b,1c,2a\n007,1000,50,-,B\n"
    marked = Marked(tmp_path, table, key=key, overrides="part,drop\n2a,yes\n")
    write_tables(tmp_path, key, marked.scripts, [])
    rows = (tmp_path / "canvas-gradebook.csv").read_text("utf-8-sig").splitlines()
    assert [row.split(",")[-1] for row in rows[1:]] == ["5", "3.75"]  # 3 of 4 is 3.75 of 5


@pytest.mark.parametrize(
    ("typed", "outcome"),
    [("0,absent,0", "absent"), ("absent,0,0", "absent"), ("0,AB,0", 1), ("-,AB,0", 1)],
)
def test_zeros_do_not_decide_whether_a_student_was_absent(tmp_path, typed, outcome):
    where = Part("where", "1b", "", 1, "AB", choices=("AB", "BC"))
    key = one_paper((FORCE, where, replace(HALF, label="1c")))
    marked = Marked(tmp_path, f"student,paper,1a,1b,1c\ns1,K7M2Q,{typed}\n", key=key)
    assert marked.points == {"s1": outcome}
