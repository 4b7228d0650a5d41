"""Each wrong rule against the sum that a student would do."""

import math

import pytest

from problembank.torsion import (
    Layer,
    Layers,
    Mesh,
    Model,
    Rectangle,
    Round,
    Rule,
    ThinTube,
    Wall,
    max_bore,
    min_diameter,
    polar_moment,
    rules_for,
    solve,
    thin_tube,
)
from tests.torsion.helpers import GPa, MPa, bar, cantilever, close, mm, polar

TUBE = cantilever(Round(40 * mm, 30 * mm))
J = polar(40 * mm, 30 * mm)
STEPPED = Model((bar("AB"), bar("BC"), bar("CD")), {"A": 100, "B": -400}, fixed={"D": 0})
WALLED = Model((bar("AB", 1), bar("BC", 3)), {"B": 100}, fixed={"A": 0, "C": 0})
GEARED = Model((bar("AB"), bar("CD")), {"A": 90}, fixed={"D": 0}, gears=(Mesh("B", 1, "C", 3),))
LAYERED = cantilever(Layers((Layer(20 * mm), Layer(40 * mm, 20 * mm))))
BOX = cantilever(thin_tube("box", width=0.1, height=0.05, thickness=2 * mm))
OUTLINE = cantilever(ThinTube((0.005,), (Wall(0.3, 2 * mm),)))
SQUARE = cantilever(Rectangle(0.1, 0.1))
GJ = 80 * GPa * polar(40 * mm)


@pytest.mark.parametrize(
    ("rule", "model", "ask", "expected"),
    [
        ("diameter-for-radius", TUBE, lambda s: s.stress("AB"), 100 * 40 * mm / J),
        ("diameter-for-radius", TUBE, lambda s: s.stress("AB", 15 * mm), 100 * 30 * mm / J),
        ("diameter-for-radius", TUBE, lambda s: s.stress("AB", 17 * mm), 100 * 17 * mm / J),
        ("diameter-for-radius", TUBE, lambda s: s.twist("B"), 100 / (80 * GPa * J)),
        ("applied-for-internal", STEPPED, lambda s: s.torque("CD"), 400),
        ("applied-for-internal", STEPPED, lambda s: s.twist("A"), -700 / GJ),
        ("applied-for-internal", WALLED, lambda s: s.torque("BC"), -100),
        ("applied-for-internal", GEARED, lambda s: s.torque("CD"), 90),
        ("signs-dropped", STEPPED, lambda s: s.torque("CD"), 500),
        ("signs-dropped", STEPPED, lambda s: s.twist("A"), 1100 / GJ),
        ("signs-dropped", TUBE, lambda s: s.reaction("A"), 100),
        ("bore-ignored", TUBE, lambda s: s.stress("AB"), 100 * 20 * mm / polar(40 * mm)),
        ("i-for-j", TUBE, lambda s: s.twist("B"), 200 / (80 * GPa * J)),
        ("gear-ratio", GEARED, lambda s: s.torque("CD"), 30),
        ("polar-for-noncircular", SQUARE, lambda s: s.twist("B"), 600 / (80 * GPa * 1e-4)),
        ("polar-for-noncircular", SQUARE, lambda s: s.stress("AB"), 6e6 * 0.1 / math.sqrt(2)),
        ("stiffness-ignored", WALLED, lambda s: s.reaction("A"), -50),
        ("stiffness-ignored", LAYERED, lambda s: s.torque("AB", layer=1), 50),
        ("wrong-enclosed-area", BOX, lambda s: s.shear_flow("AB"), 50 / (0.102 * 0.052)),
        ("wrong-enclosed-area", OUTLINE, lambda s: s.shear_flow("AB"), 50 / (0.3 * 2 * mm)),
    ],
)
def test_wrong_answer(rule, model, ask, expected):
    assert Rule(rule) in rules_for(model)
    assert ask(solve(model, Rule(rule))) == close(expected)


def test_few_rules_apply_to_a_plain_shaft():
    assert rules_for(cantilever(Round(0.04))) == ("diameter-for-radius", "signs-dropped", "i-for-j")


def test_magnitudes_are_added_from_the_left_on_a_free_shaft():
    model = Model((bar("AB"), bar("BC")), {"A": 42.5, "B": -30, "C": -12.5})
    assert solve(model, Rule.SIGNS_DROPPED).torque("BC") == 72.5


def test_a_slip_in_an_elastic_problem_stays_elastic():
    model = cantilever(Round(40 * mm), 1200, yield_stress=100 * MPa)
    assert solve(model, Rule.I_FOR_J).stress("AB") == close(2 * solve(model).stress("AB"))


def test_rules_reach_the_section_functions():
    assert polar_moment(TUBE.segments[0], rule=Rule.BORE_IGNORED) == close(polar(40 * mm))


def test_sizing_under_wrong_rules():
    limits = {"torque": 900, "stress": 60 * MPa, "twist": 0.01, "length": 2, "G": 80 * GPa}
    right = min_diameter(**limits)
    assert min_diameter(**limits, rule=Rule.WRONG_LIMIT) == close(math.cbrt(240e-6 / math.pi))
    assert min_diameter(**limits, rule=Rule.DIAMETER_FOR_RADIUS) == close(right / 2)
    assert min_diameter(**limits, rule=Rule.I_FOR_J) == close(right * 2**0.25)
    assert min_diameter(**limits, bore_ratio=0.5, rule=Rule.BORE_IGNORED) == close(right)
    assert min_diameter(**limits, rule=Rule.GEAR_RATIO) == right
    by_stress = max_bore(torque=900, diameter=0.1, stress=60 * MPa)
    assert max_bore(**limits, diameter=0.1, rule=Rule.WRONG_LIMIT) == by_stress
