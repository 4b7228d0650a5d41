"""A template is held to its examples, and one that agrees overrules what it puts to the test."""

import pytest

import problembank
from tests.helpers import ROD, answers, built, edited, quiz_file, refusal, solved, write

# By hand: J = π 50⁴/32 = 613 592 mm⁴, τ = 500e3 × 25/J = 20.37 MPa, φ = 500e3 × 2000/(80e3 J) rad.
GIVEN = "examples:\n  - given: {T: 500, d: 50 mm, L: 2000 mm}\n    answers: "


def with_example(text, worked, given=GIVEN):
    return f"{text}{given}{{{worked}}}\n"


@pytest.mark.parametrize(
    "worked",
    [
        "J: 613600, tau: 20.4, phi: 1.167",
        "J: 6.14 x 10^5 mm^4, tau: 2.955 ksi, phi: 0.02037 rad",
        "phi: 1.2°",
    ],
)
def test_an_example_that_agrees(tmp_path, worked):
    (report,) = problembank.check(
        write(tmp_path, "rod.yaml", with_example(ROD, worked)), variants=20
    )
    assert "It reproduces its 1 worked example." in report.facts
    assert "loading" not in [fault.rule for fault in report.faults]


@pytest.mark.parametrize(
    ("worked", "message"),
    [
        ("tau: 40.7", "has 40.7 MPa for part tau, but the template gives 20.372\u00a0MPa"),
        ("tau: 20.4 kPa", "999 times as large"),
        ("tau: -20.4", "of the other sign"),
        ("tau: 20.7", "20.7 MPa"),
        ("phi: 1", "1 deg"),
        ("tau: 20.4 mm", "cannot be measured in MPa"),
        ("stress: 20.4", "there is no such part"),
    ],
)
def test_one_that_does_not_stops_check_and_build(tmp_path, worked, message):
    quiz = quiz_file(tmp_path, rod=with_example(ROD, worked))
    error = refusal(built, quiz)
    assert message in error.cause
    assert error.place.line == 33
    (report,) = problembank.check(tmp_path / "rod.yaml")
    assert message in report.faults[0].text


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (", L: 2000 mm", "", "gives no value for L"),
        ("T: 500", "t: 500", "no such parameter"),
        ("T: 500", "T: 500 mm", "must be a torque"),
        ("d: 50 mm", "d: 0 mm", "cannot be solved"),
    ],
)
def test_its_givens_are_checked(tmp_path, old, new, message):
    error = refusal(solved, tmp_path, with_example(ROD, "tau: 20.4", edited(GIVEN, old, new)))
    assert message in error.cause
    assert error.place.line in (32, 33)


def test_it_tests_follows_too(tmp_path):
    error = refusal(solved, tmp_path, with_example(edited(ROD, "(d / 2)", "d"), "tau: 20.4"))
    assert "its follows gives 40.744" in error.cause
    assert "follows:" in error.place.excerpt


def test_materials_choices_and_speeds(tmp_path):
    text = """\
        id: kinds
        title: Kinds
        parameters:
          m: {material: [steel-a36, brass]}
          n: {choices: [600, 900], unit: rpm}
        statement: It is of {{ m }}.
        parts:
          G: {ask: Find it., answer: m.G, unit: GPa}
          stiff: {ask: Is it stiff?, answer: m.G > 50 GPa, choices: [yes, no]}
          n: {ask: How fast?, answer: n, unit: rpm}
        examples:
          - {given: {m: brass, n: 1200}, answers: {G: 37, stiff: No, n: 20 Hz}}
        """
    assert solved(tmp_path, text).parts
    error = refusal(solved, tmp_path, edited(text, "stiff: No", "stiff: yes"))
    assert "has yes for part stiff, but the template gives no" in error.cause


def test_examples_change_no_draw(tmp_path):
    assert solved(tmp_path, with_example(ROD, "tau: 20.4")).given == solved(tmp_path, ROD).given


BOLTS = """\
id: bolts
title: Bolts
parameters:
  F: {min: 100, max: 900, step: 50, unit: lb}
  R: {choices: [0.5, 0.75], unit: ft}
statement: A dozen bolts at {{ R }} carry {{ F }} each.
parts:
  T: {ask: Find the torque., answer: 12 * F * R, unit: lb*in}
  D: {ask: Find the diameter., answer: 2 * R, unit: in}
"""
OF_BOLTS = "examples:\n  - given: {F: 100, R: 0.5}\n    answers: "


def test_it_overrules_a_suspicion_only_of_what_it_tests(tmp_path):
    assert "by hand" in refusal(solved, tmp_path, BOLTS).cause
    assert "by hand" in refusal(solved, tmp_path, with_example(BOLTS, "D: 12", OF_BOLTS)).cause
    assert "by hand" in refusal(solved, tmp_path, with_example(BOLTS, "T: 600", OF_BOLTS)).cause
    question = solved(tmp_path, with_example(BOLTS, "T: 7200", OF_BOLTS), F=200, R=0.75)
    assert answers(question)["T"] == 12 * 200 * 9


def test_a_length_is_tested_by_the_twist_and_not_by_the_stress(tmp_path):
    text = edited(ROD, "length: L", "length: L * 1000")
    assert "by hand" in refusal(solved, tmp_path, with_example(text, "tau: 20.4")).cause


@pytest.mark.parametrize(
    ("answer", "given", "worked"),
    [
        ("12 * F * R", "F: 0, R: 0.5", "T: 0"),
        ("'max(12 * F * R, 8 kip*in)'", "F: 100, R: 0.5", "T: 8000"),
    ],
)
def test_an_example_that_the_mended_formula_fits_too_shows_nothing(tmp_path, answer, given, worked):
    text = edited(BOLTS, "12 * F * R", answer) + edited(OF_BOLTS, "F: 100, R: 0.5", given)
    error = refusal(solved, tmp_path, f"{text}{{{worked}}}")
    assert "by hand" in error.cause
    assert "No example bears it out" in error.remedy


def test_an_example_in_degrees_shows_that_a_part_lacks_its_unit(tmp_path):
    text = with_example(edited(ROD, "    unit: deg\n", ""), "phi: 1.167 deg")
    assert refusal(solved, tmp_path, text).remedy.startswith("Add unit: deg")


def test_what_no_example_could_test_then_only_warns(tmp_path):
    text = ROD + "require: L * 1000 > d\n"
    assert "by hand" in refusal(solved, tmp_path, text).cause
    with pytest.warns(UserWarning, match="by hand"):
        solved(tmp_path, with_example(text, "tau: 20.4"))


def test_a_template_without_parameters_is_refused_like_any_other(tmp_path):
    text = """\
id: bolts
title: Bolts
let: {F: 100 lb, R: 0.5 ft}
statement: A dozen bolts at {{ R }} carry {{ F }} each.
parts:
  T: {ask: Find the torque., answer: 12 * F * R, unit: lb*in}
  D: {ask: Find the diameter., answer: 2 * R, unit: in}
"""
    no_givens = "examples:\n  - given: {}\n    answers: "
    assert "by hand" in refusal(solved, tmp_path, with_example(text, "D: 12", no_givens)).cause
    question = solved(tmp_path, with_example(text, "T: 7200", no_givens))
    assert answers(question)["T"] == pytest.approx(12 * 100 * 6)
