"""An author's part gets fair options, or else a warning."""

from collections import Counter

import pytest

from problembank.bank.loader import load_template
from tests.exam.guessing import items_of
from tests.helpers import ROOT, built, quiz_file, refusal, write

SHAFT = """T: {min: 500, max: 1500, step: 50, unit: N*m}, d: {min: 50, max: 70, step: 2, unit: mm},
  tau: {min: 50, max: 80, step: 5, unit: MPa}"""
POWERS = "a: {min: 80, max: 98, step: 1, unit: kW}, b: {min: 100, max: 110, step: 1, unit: kW}"
TUBE = "d: {min: 60, max: 120, step: 2, unit: mm}, t: {min: 1, max: 3, step: 0.5, unit: mm}"
LOAD = "F: {min: 10, max: 100, step: 0.5, unit: kN}"
STOCK = (20, 25, 32, 40, 50, 63, 80, 90, 100)


def problem(parameters, answer, unit=""):
    return (
        f"id: own\ntitle: Own\nstatement: Find it.\nparameters: {{{parameters}}}\n"
        f"parts: {{x: {{ask: What is it, answer: '{answer}', unit: '{unit}'}}}}\n"
    ).replace(", unit: ''", "")


def picked(sizes):
    tests = "".join(f"{size} mm if F <= {size} kN else " for size in sizes[:-1])
    return problem(LOAD, f"{tests}{sizes[-1]} mm", "mm")


def warnings_of(folder, text, options="true"):
    said, settings = [], f"format: 2\nvariants: 1\nmultiple_choice: {options}"
    built(quiz_file(folder, settings, "[own.yaml, own.yaml]", own=text), warn=said.append)
    return [warning for warning in said if "options" in warning]


@pytest.mark.parametrize(
    "text",
    [
        problem(SHAFT, "(d^4 - 16 * T * d / (pi * tau))^(1/4)", "mm")
        + "require: ['16 * T / (pi * d^3) < 0.9 * tau']",
        problem(POWERS, "a / b", "%"),
        problem(TUBE, "4 * d / (3 * d)"),
        problem("d: {choices: [20, 25, 30], unit: mm}", "pi * d^4 / 32", "mm^4"),
        picked(STOCK),
    ],
    ids=["bore", "efficiency", "constant", "three variants", "stock size"],
)
def test_no_rank_in_size_stands_out_and_nothing_is_said(tmp_path, text):
    assert warnings_of(tmp_path, text) == []
    items = items_of(load_template(tmp_path / "own.yaml"), 500)
    ranks = Counter(sorted(item.values).index(item.values[item.right]) for item in items)
    assert max(ranks.values()) < 0.3 * 500


def test_the_usual_stress_concentration_is_not_a_safe_guess():
    items = list(items_of(load_template(next(ROOT.glob("problems/*/fillet-or-bore.yaml"))), 200))
    factors = [item for item in items if item.name.endswith(" K")]
    usual = sorted(item.values[item.right] for item in factors)[100]
    right = [min(i.values, key=lambda k: abs(k - usual)) == i.values[i.right] for i in factors]
    assert sum(right) < 0.4 * 200


def test_a_thin_tubes_bore_is_reported_once_with_its_line(tmp_path):
    (warning,) = warnings_of(tmp_path, problem(TUBE, "d - 2 * t", "mm"))
    assert "own.yaml:5: part x: the largest of the 5 options is right" in warning
    assert "multiple_choice: false" in warning


def test_a_count_that_is_mostly_four_is_reported(tmp_path):
    (warning,) = warnings_of(tmp_path, problem(POWERS, "round_up(4.4 * a / b, 2)"))
    assert "so it can be guessed" in warning


def test_a_typed_answer_is_not_reported(tmp_path):
    assert warnings_of(tmp_path, problem(TUBE, "d - 2 * t", "mm"), "false") == []


def test_options_for_a_listed_size_are_on_the_list(tmp_path):
    for item in items_of(load_template(write(tmp_path, "own.yaml", picked(STOCK))), 100):
        assert len(set(item.values) & set(STOCK)) == 5


def test_too_short_a_list_is_reported(tmp_path):
    (warning,) = warnings_of(tmp_path, picked((32, 40, 50, 63)))
    assert "one of 4 sizes, too few for 5 options" in warning


@pytest.mark.parametrize(
    ("answer", "cause"), [("a / b - a / b", "is zero"), ("(a / b)^2 * 1e90", "too extreme")]
)
def test_an_answer_that_cannot_be_marked_is_still_refused_as_such(tmp_path, answer, cause):
    assert cause in refusal(warnings_of, tmp_path, problem(POWERS, answer)).cause
