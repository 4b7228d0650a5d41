"""What a template's keys do."""

import math
import warnings

import pytest

import problembank
from problembank.content import Equation, Items, Paragraph, Span, Table
from problembank.maths import validate
from tests.helpers import AREA, ROD, answers, edited, refusal, solved, write

POWER = """\
id: power
title: Power
parameters: {P: 7.5 kW, f: 60 Hz, n: 3600 rpm}
statement: A motor.
parts:
  x: {ask: Find it., answer: 'ANSWER', unit: UNIT}
"""


def said(folder, statement, extra="", **values):
    text = edited(
        AREA, "A plate measures {{ a }} by {{ b }}.", "|\n  " + statement.replace("\n", "\n  ")
    )
    return solved(folder, text + extra, **{"a": 20, "b": 30, **values}).content().statement


def words(blocks):
    return "".join(span.text for block in blocks for span in block.spans).replace("\u00a0", " ")


@pytest.mark.parametrize(
    ("statement", "printed"),
    [
        ("{{ a }} and {{ a * b }}", "20 mm and 600 mm²"),
        ("{{ a | to('m') }}, {{ a | number }}", "0.02 m, 20"),
        ("{{ a / 3 }}", "6.66667 mm"),
        ("{% if a > b %}wide{% elif a == b %}square{% else %}tall{% endif %}", "tall"),
        ("{% for x in [a, b] %}{{ 2 * x }};{% endfor %}", "40 mm;60 mm;"),
        ("{% for n in range(1, 4) %}{{ n }}{% endfor %}", "123"),
        ("5 N*m and 7 N*m cost $5 and $10", "5 N*m and 7 N*m cost $5 and $10"),
        ("<b>bold</b> [a](b)", "<b>bold</b> [a](b)"),
    ],
)
def test_text(tmp_path, statement, printed):
    assert words(said(tmp_path, statement)) == printed


def test_markdown_and_maths(tmp_path):
    statement = (
        "**Bold** $\\frac{{{ a }}}{2}$\n\n$${{ b }}^2$$\n\n1. one\n\n| x |\n|---|\n| \\(y\\) |"
    )
    assert said(tmp_path, statement) == (
        Paragraph((Span("Bold", "strong"), Span(" "), Span(r"\frac{{20\,\text{mm}}}{2}", "maths"))),
        Equation((r"(30\,\text{mm})^2",)),
        Items(((Span("one"),),), numbered=True),
        Table((((Span("x"),),), ((Span("y", "maths"),),))),
    )


@pytest.mark.parametrize(
    ("maths", "printed"),
    [
        (r"d = \text{about {{ a }} }", "d = \\text{about 20\u00a0mm }"),
        (r"\textbf{ {{ a * b }} } + {{ b }}", "\\textbf{ 600\u00a0mm² } + {30\\,\\text{mm}}"),
        (r"\text{at {{ a / b | to('%') }} }", "\\text{at 66.6667\u00a0\\% }"),
    ],
)
def test_a_value_can_stand_among_the_words_of_a_formula(tmp_path, maths, printed):
    (paragraph,) = said(tmp_path, f"${maths}$")
    assert paragraph.spans == (Span(printed, "maths"),)
    validate(printed)


@pytest.mark.parametrize("statement", ["It stays within 5°.", "It is not thin-walled."])
def test_the_figure_says_that_walls_are_thin_whatever_the_text_says(tmp_path, statement):
    tube = "thin_tube: {shape: circle, diameter: d, thickness: 2 mm}"
    text = edited(ROD, "diameter: d", tube, "The rod $AB$", f"{statement} It")
    assert "Use thin-wall theory" in solved(tmp_path, text).content().figure.alt
    told = solved(tmp_path, text + "figure: {theory: false}\n")
    assert "theory" not in told.content().figure.alt


def test_a_drawn_text_is_never_markup(tmp_path):
    text = edited(AREA, "parameters:", "parameters:\n  w: '*$x$* {{ a }}'", "A plate", "A {{ w }}")
    assert words(solved(tmp_path, text).content().statement).startswith("A *$x$* {{ a }} measures")


def test_a_derived_value_that_is_shown_is_solved_as_shown(tmp_path):
    text = edited(AREA, "a * b", "c * b") + "let: {c: a / 3}"
    assert answers(solved(tmp_path, text, a=20, b=30)) == {"A": 200}
    shown = solved(tmp_path, edited(text, "{{ a }}", "{{ c }}"), a=20, b=30)
    assert "6.667 mm" in words(shown.content().statement)
    assert answers(shown) == {"A": 200.01}


def test_so_is_one_in_the_figure(tmp_path):
    question = solved(tmp_path, edited(ROD, "diameter: d}", "diameter: d, bore: d / 3}"), d=50)
    assert "16.67\u00a0mm" in question.content().figure.svg
    assert answers(question)["J"] == pytest.approx(math.pi * (50**4 - 16.67**4) / 32, rel=1e-7)


def test_the_figure_hides_what_is_asked_and_what_is_left_to_work_out(tmp_path):
    text = """\
        id: size
        title: Size
        parameters: {F: 300 N, a: 0.7 m, tau: 50 MPa, G: 80 GPa}
        let:
          d: min_diameter(torque=F * a, stress=tau)
        model: {G: G, segments: {AB: {length: 2 m, diameter: d}}, torques: {B: F * a}, fixed: A}
        statement: Forces of {{ F }}, {{ a }} apart, may cause {{ tau }}.
        parts: {d: {ask: Size it., answer: d, unit: mm}}
        """
    question = solved(tmp_path, text)
    assert answers(question)["d"] == pytest.approx(math.cbrt(16 * 210e3 / (math.pi * 50)))
    figure = question.content().figure
    for printed in (figure.alt, figure.svg):
        assert "2\u00a0m" in printed
        assert "80\u00a0GPa" in printed
        assert "\u00a0mm" not in printed
        assert "N·m" not in printed


def test_materials_and_rows(tmp_path):
    parameters = (
        "m: {material: [aluminum]}\n  p: {choices: [{name: P1, d: 2 in}, {name: P2, d: 3 in}]}"
    )
    text = edited(
        ROD, "G: 80 GPa", parameters, "G: G", "G: m.G", "{{ G }}", "{{ m.G }} {{ m }} {{ p.d }}"
    )
    assert "26 GPa 6061-T6 aluminium 3 in" in words(
        solved(tmp_path, text, p="P2").content().statement
    )
    assert "11200 ksi A36" in words(
        solved(tmp_path, text + "units: US", m="steel").content().statement
    )


def test_an_authors_figure_and_solution(tmp_path):
    write(tmp_path, "f.svg", '<svg viewBox="0 0 80 40"><text x="{{ a }}">{{ b }} &lt;</text></svg>')
    extra = "figure: {file: f.svg, alt: A plate.}\nsolution: It is {{ a * b / 7 }}."
    content = solved(tmp_path, AREA + extra, a=20, b=30).content()
    assert '<text x="20">30\u00a0mm &lt;</text>' in content.figure.svg
    assert (content.figure.alt, content.figure.width) == ("A plate.", 60)
    assert words(content.solution) == "It is 85.71 mm²."


@pytest.mark.parametrize(
    ("tolerance", "low", "high"),
    [("2 %", 588, 612), ("0.5 cm^2", 550, 650), ("{absolute: 1}", 599, 601), ("0%", 600, 600)],
)
def test_tolerances(tmp_path, tolerance, low, high):
    (part,) = solved(tmp_path, f"{AREA}    tolerance: {tolerance}", a=20, b=30).parts
    assert (part.low, part.value, part.high) == (low, 600, high)


@pytest.mark.parametrize(
    ("answer", "unit", "expected"),
    [
        ("P / (2 * pi * f)", "N*m", 19.8944),
        ("P / n", "N*m", 19.8944),
        ("16 * P / n / (pi * (20 mm)^3)", "MPa", 12.6651),
        ("2 * pi * f", "rpm", 3600),
        ("n / (2 * pi)", "Hz", 60),
    ],
)
def test_speeds_hold_as_a_textbook_writes_them(tmp_path, answer, unit, expected):
    question = solved(tmp_path, edited(POWER, "ANSWER", answer, "UNIT", unit))
    assert answers(question)["x"] == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("answer", "unit", "mended"),
    [
        ("60 * P / (2 * pi * 20 Nm)", "rpm", "P / (20 Nm)"),
        ("P / 20 Nm", "Hz", "P / (20 Nm) / (2 * pi)"),
        ("20 Nm * f", "kW", "2 * pi * (20 Nm) * f"),
        ("P / (2 * pi * (5 rev/s))", "N*m", "P / (5 rev/s)"),
    ],
)
def test_quantities_that_are_written_out_are_traced_too(tmp_path, answer, unit, mended):
    error = refusal(solved, tmp_path, edited(POWER, "ANSWER", answer, "UNIT", unit))
    assert error.remedy.startswith(f"Write {mended}\n")


@pytest.mark.parametrize("speed", ["f", "n", "60 Hz", "2 * pi * f", "f * 2 m / 2000 mm"])
def test_a_models_speed_counts_revolutions(tmp_path, speed):
    model = f"model: {{segments: {{AB: {{}}}}, power: {{A: P, B: -P}}, speed: {{A: {speed}}}}}"
    text = edited(POWER, "ANSWER", 'abs(torque("AB"))', "UNIT", "N*m") + model
    assert answers(solved(tmp_path, text))["x"] == pytest.approx(19.8944, rel=1e-4)


@pytest.mark.parametrize(
    ("slot", "printed"),
    [
        ("n / (2 * pi)", "60 Hz"),
        ("2 * pi * f | to('rpm')", "3600 rpm"),
        ("1 / (0.5 s) | to('Hz')", "2 Hz"),
        ("atan(1) * 180 / pi", "45"),
        ("n | to('Hz')", None),
        ("f | to('rpm')", None),
        ("P / 20 Nm | to('Hz')", None),
    ],
)
def test_a_speed_or_an_angle_is_printed_rightly_or_refused(tmp_path, slot, printed):
    text = edited(POWER, "ANSWER", "P", "UNIT", "kW", "A motor.", f"At {{{{ {slot} }}}}.")
    if printed is None:
        assert "out by 2 pi" in refusal(solved, tmp_path, text).cause
    else:
        assert words(solved(tmp_path, text).content().statement) == f"At {printed}."


def test_a_frequency_that_is_worked_out_drives_the_model_in_revolutions(tmp_path):
    model = "model: {segments: {AB: {}}, power: {A: P, B: -P}, speed: {A: g}}\nfigure: none\n"
    text = edited(POWER, "ANSWER", 'abs(torque("AB"))', "UNIT", "N*m") + model
    question = solved(tmp_path, text + "let: {g: P / (2 * pi * 20 Nm)}")
    assert answers(question)["x"] == pytest.approx(20)


def test_set_takes_other_units_and_only_warns_outside_the_conditions(tmp_path):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        question = solved(tmp_path, AREA + "require: a < b", a="1 in", b=10)
    assert answers(question) == {"A": 254}
    assert question.given["a"] == (1, "in")
    assert "do not meet" in str(caught[0].message)
    assert "must be a length" in refusal(solved, tmp_path, AREA, a="3 kg").cause
    assert "no such parameter" in refusal(solved, tmp_path, AREA, c=3).cause


def test_an_authors_reasons_lead_into_their_lines(tmp_path):
    lets = "let: {h: {value: a / 2, why: Halve it.}, S: {value: 2 * h * b, why: 'Use {{ b }}.'}}"
    text = edited(AREA, "answer: a * b", "answer: S\n    why: It has two halves.") + lets
    solution = solved(tmp_path, text, a=20, b=30).content().solution
    lines = [
        block.pieces[0] if isinstance(block, Equation) else words([block]) for block in solution
    ]
    assert lines[:6] == ["Part (a)", "It has two halves.", "Halve it.", "h", "Use 30 mm.", "S"]


@pytest.mark.parametrize("size", ["1e90 mm", "1e-90 mm"])
def test_a_size_beyond_arithmetic_is_refused_at_the_model(tmp_path, size):
    text = edited(
        ROD, "diameter: d", f"diameter: {size}", "  G: G", "  G: G\n  yield_stress: 1 GPa"
    )
    with pytest.raises(problembank.ProblembankError, match="too large or too small") as caught:
        solved(tmp_path, text)
    assert caught.value.place.line == 8
