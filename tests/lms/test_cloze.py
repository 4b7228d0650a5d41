"""Blanks, and the grammar by which Moodle reads them. The facts were measured on Moodle 5.0."""

from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from problembank.exam.records import Mistake
from problembank.export.html import one_line
from problembank.export.moodle import cloze
from tests.lms.helpers import AWKWARD, Page, choice, numeric

PADDING = "~%0%-9.99999999e+99:0}"


def read(part):
    rest, (blank,) = cloze.read_blanks(f"<p>{cloze.write_blank(part, 1)} MPa</p>")
    assert rest == "<p>{#1} MPa</p>"
    return blank


@pytest.mark.parametrize(
    ("low", "high", "expected"),
    [
        (99.0, 101.0, "=100:1"),
        (2.28654, 2.33274, "=2.30964:0.0231"),
        (-0.5, 0.5, "=0:0.5"),
        (-1515.0, -1485.0, "=-1500:15"),
        (1.485e-7, 1.515e-7, "=1.5e-07:1.5e-09"),
        (0.99e15, 1.01e15, "=1e+15:1e+13"),
        (2.497859892, 2.548321708, "=2.5230908:0.025230908"),
        (1.0, 3.2345678912, "=2.1172839456:1.1172839456"),
        (1.25, 1.25, "=1.25:0"),
    ],
)
def test_an_interval_is_written_as_its_centre_and_margin(low, high, expected):
    part = numeric(value=(low + high) / 2, low=low, high=high)
    assert cloze.write_blank(part, 2) == "{2:NUMERICAL:" + expected + PADDING


def test_mistakes_follow_the_right_answer_with_their_credit():
    mistakes = (
        Mistake("diameter", 200.0, 0.5, "Use the radius.", 198.0, 202.0),
        Mistake("sign", -100.0, 1 / 3, "", -101.0, -99.0),
        Mistake("tenfold", 1000.0, 0.0, "Mind the unit.", 990.0, 1010.0),
    )
    assert cloze.write_blank(numeric(mistakes=mistakes), 1) == (
        "{1:NUMERICAL:=100:1~%50%200:2#Use the radius.~%33.33333%-100:1~%0%1000:10#Mind the unit."
        + PADDING
    )


def test_choices_keep_their_order():
    part = choice(mistakes=(Mistake("m", "solid", 0.25, "Weigh both."),))
    assert cloze.write_blank(part, 3) == "{3:MULTICHOICE:%25%solid#Weigh both.~=hollow~%0%neither}"


@pytest.mark.parametrize("text", ["a sentence that is too long for a menu, " * 2, r"\(x\)"])
def test_choices_that_a_menu_would_spoil_become_buttons(text):
    assert read(choice(value=text, choices=(text, "no"))).kind == "MULTICHOICE_V"


def test_no_choice_reads_as_a_tag_in_a_download():
    blank = read(choice(value="a<b", choices=("a<b", "a < c")))
    assert [Page(each.answer).text for each in blank.alternatives] == ["a< b", "a < c"]


@pytest.mark.parametrize("text", AWKWARD)
def test_feedback_comes_out_as_typed(text):
    blank = read(numeric(mistakes=(Mistake("m", 200.0, 0.5, text, 198.0, 202.0),)))
    assert len(blank.alternatives) == 3
    assert Page(blank.alternatives[1].feedback).text == text


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.text("{}~#\\&;%=:<>$@()-h1 \n\x00amp", min_size=1, max_size=12).filter(one_line))
def test_any_text_stays_inside_its_blank(text):
    part = choice(value="right", choices=(text, "right"), mistakes=(Mistake("m", text, 0.5, text),))
    blank = read(part)
    assert [each.fraction for each in blank.alternatives] == [0.5, 1]
    assert cloze.marks_as_key(blank, part)


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.floats(-10, 10), st.integers(-30, 30), st.floats(1e-6, 0.5))
def test_a_blank_holds_both_ends_and_no_more(digits, power, share):
    value = round(digits, 12) * 10.0**power
    low, high = value - abs(value) * share, value + abs(value) * share
    right = read(numeric(value=value, low=low, high=high)).alternatives[0]
    centre, margin = Decimal(right.answer), Decimal(right.margin)
    slack = abs(centre) * Decimal("1e-12")
    assert -slack / 500 <= Decimal(repr(low)) - (centre - margin) <= slack
    assert -slack / 500 <= centre + margin - Decimal(repr(high)) <= slack


@pytest.mark.parametrize(
    "text", ["{1.5:NM:=1:0}", "{1: NM:=1:0}", "{1:numerical:=1:0}", "{1:NM:=1"]
)
def test_what_moodle_shows_as_text_is_no_blank(text):
    assert cloze.read_blanks(text) == (text, [])


@pytest.mark.parametrize(
    "alternatives",
    ["=100:1%", "=100 MPa:1", "=100 : 1", "=+100:1", "=100,0:1", "=100:1.01", "%99%100:1", "=nan"],
)
def test_a_blank_that_marks_otherwise_is_caught(alternatives):
    _, (blank,) = cloze.read_blanks("{1:NUMERICAL:" + alternatives + PADDING)
    assert not cloze.marks_as_key(blank, numeric())


def test_a_final_backslash_swallows_the_next_blank():
    rest, blanks = cloze.read_blanks("{1:NM:=1:0#oops\\} and {1:NM:=2:0}")
    assert (rest, len(blanks)) == ("{#1}", 1)


@pytest.mark.parametrize(
    ("points", "expected"),
    [
        ((2, 2, 4), (2, 2, 4)),
        ((1.0, 0.0), (1, 0)),
        ((0.5, 1.5), (1, 3)),
        ((1.333333, 1.333333, 1.333334), (1, 1, 1)),
        ((1.25, 1.25, 2.5), (1, 1, 2)),
        ((0.1, 9.9), (1, 99)),
        ((2.5,), (1,)),
        ((0, 0), (1, 1)),
    ],
)
def test_weights_are_whole_and_in_proportion(points, expected):
    assert cloze.weights(points) == expected
