"""Each derived mistake, against the wrong rule worked out with textbook formulas."""

import itertools
from math import cbrt, degrees, pi

import pytest

from tests.helpers import AREA, solved

TEMPLATE = """\
id: slip
title: Slip
parameters: {{n: 600 rpm, f: 20 Hz}}
statement: A shaft.
model: {{G: 80 GPa, {model}}}
parts:
  x: {{ask: Find it., answer: '{answer}', unit: {unit}}}
"""
J40, J_TUBE = pi * 40**4 / 32, pi * (40**4 - 30**4) / 32
STEPPED = """segments: {AB: {length: 1 m, diameter: 40 mm},
    BC: {length: 2 m, diameter: 40 mm, bore: 30 mm}}"""
HELD = STEPPED + ", torques: {A: 100 Nm, B: -400 Nm}, fixed: C"
BOTH = STEPPED + ", torques: {B: 900 Nm}, fixed: [A, C]"
DRIVEN = "segments: {AB: {diameter: 40 mm}}, power: {A: 6 kW, B: -6 kW}, speed: {A: %s}"
GEARS = "segments: {AB: {}, CD: {}}, gears: [{B: 20, C: 50}], torques: {A: 100 Nm}, fixed: D"
ONE = "segments: {AB: {length: 1 m, %s}}, torques: {B: 100 Nm}, fixed: A"
SIZE = "min_diameter(torque=1 kNm, stress=50 MPa, twist=1 deg, length=2 m, G=80 GPa)"
BOX = "thin_tube: {shape: box, width: 60 mm, height: 40 mm, thickness: 3 mm}"


@pytest.mark.parametrize(
    ("name", "model", "answer", "unit", "wrong"),
    [
        ("diameter-for-radius", HELD, 'stress("AB")', "MPa", 100e3 * 40 / J40),
        ("applied-for-internal", HELD, 'abs(torque("BC"))', "Nm", 400),
        ("signs-dropped", HELD, 'abs(torque("BC"))', "Nm", 500),
        ("signs-dropped", HELD, 'torque("AB")', "Nm", 100),
        ("unit-slip", HELD, 'stress("AB")', "MPa", 100 * 20 / J40),
        (
            "unit-slip",
            "segments: {AB: {}}, torques: {B: 9 lb*ft}, fixed: A",
            'torque("AB")',
            "lb*in",
            9,
        ),
        ("radians-for-degrees", HELD, 'twist("A", "B")', "deg", 1e8 / (80e3 * J40)),
        ("radians-for-degrees", HELD, 'twist("A", "B")', "rad", degrees(1e8 / (80e3 * J40))),
        ("speed-not-converted", DRIVEN % "n", 'abs(torque("AB"))', "Nm", 10),
        ("speed-not-converted", DRIVEN % "f", 'abs(torque("AB"))', "Nm", 300),
        ("speed-not-converted", DRIVEN % "50 Hz", 'abs(torque("AB"))', "Nm", 120),
        ("speed-not-converted", HELD, "6 kW / (2 * pi * f)", "Nm", 300),
        ("bore-ignored", HELD, 'stress("BC")', "MPa", 300e3 * 20 / J40),
        ("i-for-j", HELD, 'polar_moment("BC")', "mm^4", J_TUBE / 2),
        ("wrong-limit", HELD, SIZE, "mm", cbrt(16e6 / (pi * 50))),
        ("wrong-limit", HELD, "round_up(41 mm, 5 mm)", "mm", 40),
        ("wrong-limit", HELD, "min(3 kW, 4 kW)", "kW", 4),
        ("gear-ratio", GEARS, 'abs(torque("CD"))', "Nm", 40),
        (
            "polar-for-noncircular",
            ONE % "rectangle: [20 mm, 10 mm]",
            'polar_moment("AB")',
            "mm^4",
            200 * 500 / 12,
        ),
        ("stiffness-ignored", BOTH, 'abs(reaction("A"))', "Nm", 450),
        ("wrong-enclosed-area", ONE % BOX, 'stress("AB")', "MPa", 100e3 / (2 * 3 * 63 * 43)),
    ],
)
def test_derived(tmp_path, name, model, answer, unit, wrong):
    (part,) = solved(tmp_path, TEMPLATE.format(model=model, answer=answer, unit=unit)).parts
    assert pytest.approx(wrong, rel=1e-5) in [m.value for m in part.mistakes if m.id == name]
    assert all(mistake.feedback.endswith(".") for mistake in part.mistakes)
    intervals = sorted((each.low, each.high) for each in (part, *part.mistakes))
    assert all(first[1] < second[0] for first, second in itertools.pairwise(intervals))


def test_an_authors_mistake_is_left_out_where_it_cannot_be_told_apart(tmp_path):
    text = AREA + "    mistakes: [{id: square, answer: a^2, credit: 50%, feedback: 'Use {{ b }}.'}]"
    first = solved(tmp_path, text, a=20, b=30).parts[0].mistakes[0]
    assert first == ("square", 400, 0.5, "Use 30\u00a0mm.", 396, 404)
    assert "square" not in [m.id for m in solved(tmp_path, text, a=20, b=20).parts[0].mistakes]
