"""The course's worked examples, to six figures."""

import math

from problembank.torsion import (
    Model,
    Rectangle,
    Round,
    Segment,
    Wrench,
    fillet_factor,
    min_diameter,
    solve,
)
from tests.torsion.helpers import (
    GPa,
    MPa,
    bar,
    cantilever,
    deg,
    foot,
    hp,
    inch,
    kip,
    ksi,
    mm,
    pound,
    rpm,
    six_figures,
)


def test_stepped_shaft():
    segments = (
        bar("AB", 0.4, 30 * mm, G=77 * GPa),
        bar("BC", 0.2, 60 * mm, G=77 * GPa),
        bar("CD", 0.6, 60 * mm, 44 * mm, G=77 * GPa),
    )
    solution = solve(Model(segments, {"A": 250, "B": 2000}, fixed={"D": 0}))
    assert solution.twist("A") == six_figures(0.0403109)
    assert solution.twist("A") / deg == six_figures(2.30964)
    assert [solution.torque(name) for name in ("AB", "BC", "CD")] == [-250, -2250, -2250]
    assert solution.reaction("D") == -2250


def test_fixed_at_both_ends_needs_no_modulus():
    segments = (bar("AC", 0.125, 22 * mm, G=None), bar("CB", 0.125, 22 * mm, 16 * mm, G=None))
    solution = solve(Model(segments, {"C": 120}, fixed={"A": 0, "B": 0}))
    assert solution.reaction("A") == six_figures(-69.7578)
    assert solution.reaction("B") == six_figures(-50.2422)


def motor_torque(power, speed):
    model = Model((Segment("AB"),), power={"A": power, "B": -power}, speed={"A": speed})
    return abs(solve(model).torque("AB"))


def test_motor_shaft_in_si_units():
    torque = motor_torque(7500, 60 * math.tau)
    assert torque == six_figures(19.8944)
    assert min_diameter(torque=torque, stress=60 * MPa) / mm == six_figures(11.9083)


def test_motor_shaft_in_us_units():
    torque = motor_torque(5 * hp, 175 * rpm)
    assert torque / (pound * foot) == six_figures(150.060)
    assert min_diameter(torque=torque, stress=14.5 * ksi) / inch == six_figures(0.858387)


def test_shaft_on_bearings():
    segments = tuple(Segment(name, section=Round(1.5 * inch)) for name in ("AB", "BC"))
    torques = {"A": 42.5 * kip * inch, "B": -30 * kip * inch, "C": -12.5 * kip * inch}
    solution = solve(Model(segments, torques))
    assert solution.stress("BC") / ksi == six_figures(18.8628)
    assert solution.stress("BC", radius=0.15 * inch) / ksi == six_figures(3.77256)


def test_pipe_and_wrench():
    pipe = Segment("AB", section=Round(100 * mm, 80 * mm))
    solution = solve(Model((pipe,), fixed={"A": 0}, wrenches={"B": Wrench(80, (0.3, 0.2))}))
    assert solution.applied_torque("B") == 40
    assert solution.stress("AB") / MPa == six_figures(0.345051)
    assert solution.stress("AB", radius=40 * mm) / MPa == six_figures(0.276041)


def test_circle_and_square():
    circle, square = (solve(cantilever(s, 1, 1, 1)) for s in (Round(1), Rectangle(1, 1)))
    assert (circle.stress("AB"), circle.twist("B")) == (six_figures(5.09296), six_figures(10.1859))
    assert (square.stress("AB"), square.twist("B")) == (six_figures(4.80388), six_figures(7.11354))


def test_fillet_fit():
    assert fillet_factor(7.5, 3.75, 0.5625) == six_figures(1.32985)
    assert fillet_factor(7.5, 3.75, 0.9375) == six_figures(1.20325)
