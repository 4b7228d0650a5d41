"""Each rule of docs/grading.md at its edges: signs, bounds, penalties, overrides and attempts."""

from dataclasses import replace

import pytest

from problembank.exam.records import Follows, Marking, Mistake
from tests.grading.helpers import Marked, mark_one, mark_parts, numeric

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
