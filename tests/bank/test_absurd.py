"""A build notices what no real shaft does, and an angle with no unit."""

from math import degrees, pi

import pytest

from tests.helpers import ROD, answers, built, edited, quiz_file, refusal, solved

FORMULA = """\
id: rod
title: A rod
parameters:
  T: {min: 100, max: 900, step: 10, unit: N*m}
  L: 450 mm
  d: 25 mm
  G: 80 GPa
statement: The rod carries {{ T }}.
parts:
  phi:
    ask: Find the twist.
    answer: 32 * T * L / (pi * G * d^4)
    unit: deg
"""
THIN = edited(ROD, "min: 40, max: 70", "min: 25, max: 35")
GAP = edited(
    ROD,
    "diameter: d}",
    "diameter: d}\n    BC: {length: L, diameter: d}",
    "fixed: [A]",
    "fixed: {A: 0, C: 8 deg}",
    "The rod",
    "End $C$ turns freely until it meets a stop. The rod",
)


def build(folder, text):
    return built(quiz_file(folder, rod=text))


@pytest.mark.parametrize(
    ("text", "at", "message"),
    [
        (edited(ROD, "80 GPa", "80 MPa"), "G: 80 MPa", "not a likely modulus"),
        (edited(ROD, "80 GPa", "80 Pa"), "G: 80 Pa", "not a likely modulus"),
        (edited(ROD, "80 GPa", "80000 GPa"), "G: 80000", "not a likely modulus"),
        (edited(ROD, "80 GPa", "11500 psi"), "G: 11500", "not a likely modulus"),
        (edited(ROD, "80 GPa", "11.5e6 ksi"), "G: 11.5e6", "not a likely modulus"),
        (edited(ROD, "G: G", "G: 26 MPa"), "G: 26 MPa", "not a likely modulus"),
        (edited(FORMULA, "80 GPa", "80 MPa"), "G: 80 MPa", "not a likely modulus"),
        (edited(FORMULA, "G: 80 GPa", "G: 80 GPa\n  E: 200 MPa"), "E: 200", "not a likely"),
        (edited(FORMULA, "  G: 80 GPa", "let: {G: 80 MPa}"), "let:", "not a likely modulus"),
        (edited(FORMULA, "  G: 80 GPa", "  G: 80 GPa\n  Es: 200 MPa"), "Es:", "has E = 200 GPa"),
        (edited(ROD, "80 GPa", "0.7 MPa", "rod $AB$", "timber rod"), "G: 0.7", "not a likely"),
        (edited(FORMULA, "pi * G", "pi * (80 MPa)"), "32 * T", "more than a whole turn"),
        (edited(ROD, "unit: N*m", "unit: kN*m"), "AB: {", "no real shaft"),
        (edited(ROD, "unit: mm}", "unit: m}"), "AB: {", "no real shaft"),
        (edited(THIN, "[0.5, 1.25, 2]", "[450]"), "twist(", "more than a whole turn"),
        (edited(FORMULA, "450 mm", "450 m"), "32 * T", "more than a whole turn"),
        (GAP, "C: 8 deg", 'require: reaction("C") < 0'),
        (edited(GAP, "8 deg", "-0.1 deg"), "C: -0.1", 'require: reaction("C") > 0'),
    ],
    ids=lambda value: value if len(value) < 30 else "",
)
def test_a_build_refuses_it_and_solve_warns(tmp_path, text, at, message):
    error = refusal(build, tmp_path, text)
    assert at in error.place.excerpt
    assert message in str(error)
    assert not (tmp_path / "out").exists()
    with pytest.warns(UserWarning, match="A build will refuse this"):
        solved(tmp_path, text)


@pytest.mark.parametrize(
    "text",
    [
        pytest.param(edited(ROD, "80 GPa", "1 GPa", "900", "200"), id="nylon"),
        pytest.param(
            edited(ROD, "80 GPa", "2 MPa", "unit: N*m", "unit: N*mm"), id="rubber, lightly loaded"
        ),
        pytest.param(
            edited(ROD, "[0.5, 1.25, 2]", "[1500]", "40, max: 70", "90, max: 99", "100,", "800,"),
            id="a drill string",
        ),
        pytest.param(
            edited(ROD, "80 GPa", "117 MPa", "N*m", "N*mm", "rod $AB$", "polyethylene rod"),
            id="a plastic that is named",
        ),
        pytest.param(edited(GAP, "a stop.", "a stop, and then bolted."), id="forced round"),
        pytest.param(edited(GAP, "8 deg", "0.01 deg"), id="a gap that closes"),
        pytest.param(edited(GAP, "turns freely until it meets a stop", "is turned"), id="no gap"),
    ],
)
def test_the_unusual_still_builds(tmp_path, text):
    assert len(build(tmp_path, text).papers) == 5


def example(given, worked):
    return f"examples:\n  - {{given: {{{given}}}, answers: {{{worked}}}}}\n"


def test_an_example_vouches_for_a_soft_material(tmp_path):
    soft = edited(ROD, "80 GPa", "80 MPa", "unit: N*m", "unit: N*mm")
    given, twist = "T: 500, d: 50, L: 2", degrees(32 * 500 * 2000 / (pi * 80 * 50**4))
    assert len(build(tmp_path, soft + example(given, f"phi: {twist:.3g}")).papers) == 5
    for says_nothing_of_G in (
        example(given, "tau: 0.0204"),
        example(given + ", G: 80 GPa", f"phi: {twist / 1000:.3g}"),
    ):
        assert "modulus" in refusal(build, tmp_path, soft + says_nothing_of_G).cause


def test_an_absurd_strain_needs_an_example_of_a_stress(tmp_path):
    text, given = edited(ROD, "unit: mm}", "unit: m}"), "T: 500, d: 50, L: 2"
    assert "no real shaft" in refusal(build, tmp_path, text + example(given, "J: 6.14e17")).cause
    assert build(tmp_path, text + example(given, "tau: 2.04e-8")).papers


def test_a_modulus_on_which_no_answer_depends_still_warns(tmp_path):
    text = edited(ROD, "80 GPa", "80 MPa").partition("  phi:")[0]
    with pytest.warns(UserWarning, match="not a likely modulus"):
        build(tmp_path, text + example("T: 500, d: 50, L: 2", "tau: 20.4"))


def test_a_percentage_needs_its_unit(tmp_path):
    text = with_angle("It is {{ theta }} % efficient.", "T * theta", "N*m")
    assert "theta is a percentage with no unit" in refusal(solved, tmp_path, text).cause
    assert answers(solved(tmp_path, edited(text, "* theta", "* theta / 100"), T=200))["phi"] == 60
    asked = edited(with_angle("", "d / L", ""), "the twist.", "it in per cent.")
    assert refusal(solved, tmp_path, asked).remedy.startswith("Add unit: '%'")


def test_only_an_example_of_it_vouches_for_a_support_that_pushes(tmp_path):
    closing = example("T: 9000, d: 40, L: 2", "J: 251300")
    assert "gap stays open" in refusal(build, tmp_path, GAP + closing).cause
    assert len(build(tmp_path, GAP + example("T: 500, d: 40, L: 2", "J: 251300")).papers) == 5


def with_angle(statement, answer, unit="MPa", theta="{choices: [30]}"):
    return edited(
        FORMULA,
        *("G: 80 GPa", f"G: 80 GPa\n  theta: {theta}", "The rod carries", f"{statement} It has"),
        *("32 * T * L / (pi * G * d^4)", answer, "unit: deg", f"unit: {unit}"),
    )


@pytest.mark.parametrize(
    "text",
    [
        with_angle("A plane at {{ theta }}°.", "G * sin(2 * theta)"),
        with_angle(r"A plane at ${{ theta }}^\circ$.", "G * cos(theta)^2"),
        with_angle("A plane at {{ theta }}.", "G * tan(theta)"),
        with_angle("It turns {{ theta }} degrees.", "G * theta * d / (2 * L)"),
        with_angle("It turns {{ theta }}°.", "theta / 2", "deg"),
        with_angle("It turns {{ theta }}°.", "theta + atan(d / L)", "deg"),
        with_angle("It turns {{ theta }}°.", "G * sin(a)") + "let: {a: 2 * theta}",
    ],
    ids=range(7),
)
def test_a_given_angle_needs_a_unit(tmp_path, text):
    error = refusal(solved, tmp_path, text)
    assert "theta is an angle with no unit" in error.cause
    assert error.place.excerpt.strip().startswith("theta:")


@pytest.mark.parametrize(
    ("text", "right"),
    [
        (with_angle("At {{ theta }}°.", "G * sin(theta * pi / 180)", "GPa"), 40),
        (with_angle("At {{ theta }}°.", "G * sin(theta * 1 deg)", "GPa"), 40),
        (with_angle("At {{ theta }}°.", "90 - theta", ""), 60),
        (with_angle("At {{ theta }} rad.", "G * sin(theta)", "GPa", "{choices: [0.5]}"), 38.354),
        (with_angle("At {{ theta }}.", "G * sin(theta)", "GPa", "{choices: [0.5]}"), 38.354),
        (with_angle("It is heated by {{ theta }} degrees.", "L * 12e-6 * theta", "mm"), 0.162),
    ],
    ids=range(6),
)
def test_unless_its_author_has_seen_to_it(tmp_path, text, right):
    assert answers(solved(tmp_path, text))["phi"] == pytest.approx(right, rel=1e-4)


NO_UNIT = edited(ROD, "    unit: deg\n", "")


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        (NO_UNIT, "deg"),
        (edited(NO_UNIT, "the twist.", "the twist in degrees."), "deg"),
        (edited(FORMULA, "    unit: deg\n", "", "the twist.", "the twist (°)."), "deg"),
        (edited(NO_UNIT, 'abs(twist("B"))', "900 rpm * 3 s"), "rev"),
    ],
    ids=range(4),
)
def test_so_does_one_that_is_asked_for(tmp_path, text, unit):
    assert refusal(solved, tmp_path, text).remedy.startswith(f"Add unit: {unit}")


def test_the_words_of_the_ask_can_settle_or_contradict_it(tmp_path):
    question = solved(tmp_path, edited(NO_UNIT, "twist.", "twist in radians."), T=500, d=50, L=2)
    assert answers(question)["phi"] == pytest.approx(32 * 500e3 * 2000 / (pi * 80e3 * 50**4))
    with pytest.warns(UserWarning, match="asks for radians, but its unit is deg"):
        solved(tmp_path, edited(ROD, "twist.", "twist in radians."))
