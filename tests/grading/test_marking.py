from dataclasses import replace

import pytest

from problembank.exam.records import Follows, Mistake, Part
from tests.grading.helpers import mark_one, mark_parts, numeric, questions

SHAFT = questions("K7M2Q", 1000.0)[0].parts


@pytest.mark.parametrize(
    ("typed", "verdicts", "points"),
    [
        ("1000;50;6.25e-4", "correct correct correct", 4),
        ("990;50.5;6.25e-4", "correct correct correct", 4),
        ("989.9;50;6.25e-4", "wrong correct correct", 3),
        ("1.01 kNm;50500 kPa;", "correct correct blank", 3),
        ("1600;80;0.001", "wrong follow-through follow-through", 3),
        ("1.6 kN m;0.08 GPa;0.1%", "wrong follow-through follow-through", 3),
        ("1600;80.9;", "wrong wrong blank", 0),
        ("1600 N;80;", "wrong follow-through blank", 2),
        ("1000;100;0.00125", "correct mistake follow-through", 3),
        ("1000;101.1;", "correct wrong blank", 1),
        ("2000;100;", "wrong follow-through blank", 2),
        ("-1000;-50;", "wrong follow-through blank", 2),
        ("1;0.05;6.25e-7", "wrong follow-through follow-through", 3),
        ("0;0;0", "wrong wrong wrong", 0),
        ("2;0.1;", "wrong wrong blank", 0),
        ("1e9;5e7;", "wrong wrong blank", 0),
        (";80;0.001", "blank wrong follow-through", 1),
        ("what;80;", "unreadable wrong blank", 0),
        ("1009;50.9;", "correct wrong blank", 1),
    ],
)
def test_key_then_follow_through_then_mistake(typed, verdicts, points):
    marks = mark_parts(SHAFT, typed.split(";"))
    assert " ".join(mark.verdict for mark in marks) == verdicts
    assert sum(mark.points for mark in marks) == points


def test_every_mark_gives_its_reason():
    notes = [mark.note.replace("\u00a0", " ") for mark in mark_parts(SHAFT, ["1.6 kNm", "80", "1"])]
    assert notes == [
        "Read as 1600 N·m. Not within 1 % of 1000 N·m.",
        "Follows from the answer to 1a, which gives 80 MPa.",
        "Not within 1 % of 625 × 10⁻⁶. Carrying on from 1b would give 0.001.",
    ]
    assert "zero or too far off" in mark_parts(SHAFT, ["0", "0"])[1].note
    assert mark_parts(SHAFT, ["1000", "100"])[1].note == "Use the radius."


def test_a_right_answer_may_be_carried_as_written_or_unrounded():
    follows = Follows("a - b", ("a", "b"), {})
    parts = [
        numeric(100.4, name="a"),
        numeric(90, name="b"),
        numeric(10.4, name="c", follows=follows),
    ]
    verdicts = [mark_parts(parts, ["100", "95", c])[2].verdict for c in ("5", "5.4", "5.2")]
    assert verdicts == ["follow-through", "follow-through", "wrong"]


def test_a_tolerance_that_is_a_quantity_does_not_scale():
    stress = replace(SHAFT[1], low=48, high=52, tolerance="2 MPa")
    verdicts = [mark_parts([SHAFT[0], stress], ["200", x])[1].verdict for x in ("11.9", "12.1")]
    assert verdicts == ["follow-through", "wrong"]


def test_what_cannot_be_recomputed_is_just_wrong():
    root = numeric(2, name="y", follows=Follows("sqrt(x)", ("x",), {}))
    assert mark_parts([numeric(4), root], ["-9", "3"])[1].verdict == "wrong"


def test_a_choice_follows_from_a_number():
    follows = Follows('"safe" if x < limit else "unsafe"', ("x",), {"limit": 60e6})
    verdict = Part("ok", "1b", "", 1, "safe", choices=("safe", "unsafe"), follows=follows)
    assert mark_parts([numeric(50, "MPa"), verdict], ["70", "b"])[1].verdict == "follow-through"
    assert mark_parts([numeric(50, "MPa"), verdict], ["55", "b"])[1].verdict == "wrong"


@pytest.mark.parametrize(
    ("typed", "choice"),
    [
        *((text, "BC") for text in ("BC", "bc", "segment BC", "B C", "B", "b)", "(B)", "(B) BC")),
        ("c", "CD"),
        *((text, None) for text in ("D", "A or B", "(A) BC", "AC", "2", "AB, BC")),
    ],
)
def test_segments_as_choices(typed, choice):
    mark = mark_one(Part("where", "1a", "", 1, "BC", choices=("AB", "BC", "CD")), typed)
    assert mark.value == choice
    assert mark.verdict == {"BC": "correct", "CD": "wrong", None: "unreadable"}[choice]


def test_a_choice_that_is_itself_a_letter():
    part = Part("where", "1a", "", 1, "B", choices=("B", "C", "D"))
    assert [mark_one(part, typed).value for typed in ("B", "A", "(B)", "D")] == ["B", "B", "C", "D"]
    assert "also the letter of “C”" in mark_one(part, "B").doubt
    assert not mark_one(part, "B", lettered=False).doubt
    assert not mark_one(part, "D").doubt


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [
        *((text, "correct") for text in ("B", "73.7 MPa", "73.7", "73,68", "10.69 ksi")),
        *(("147", "mistake"), ("1.2e6", "wrong"), ("70", "unreadable"), ("73.7 mm", "unreadable")),
    ],
)
def test_numeric_multiple_choice(typed, verdict):
    choices = ("36.8\u00a0MPa", "73.7\u00a0MPa", "147\u00a0MPa", "1.20\u00a0×\u00a010⁶\u00a0MPa")
    mistakes = (Mistake("diameter-for-radius", choices[2], 0.5),)
    part = Part("tau", "1a", "MPa", 1, choices[1], choices=choices, mistakes=mistakes)
    assert mark_one(part, typed).verdict == verdict
