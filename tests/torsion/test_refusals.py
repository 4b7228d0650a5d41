"""Every refusal: its class, its subject and its words."""

import math
import pickle

import pytest

import problembank.torsion as t
from problembank.torsion import (
    Coupling,
    Fillet,
    Layer,
    Layers,
    Mesh,
    Model,
    Round,
    Segment,
    Taper,
    ThinOpen,
    ThinTube,
    Wall,
    Wrench,
    solve,
)
from tests.torsion.helpers import MPa, bar, cantilever, mm

ONE, TWO, PAIR = (bar("AB"),), (bar("AB"), bar("BC")), (bar("AB"), bar("CD"))
STEP = (bar("AB", diameter=60 * mm), bar("BC"))
HELD, WALLS = {"A": 0}, {"A": 0, "C": 0}
MILD = {"yield_stress": 100 * MPa}
LOOP = (Mesh("A", 1, "C", 1), Mesh("B", 1, "D", 2))
SLEEVED = Layers((Layer(20 * mm), Layer(40 * mm, 20 * mm, G=1e9)))
BOX = t.thin_tube("box", width=0.1, height=0.05, thickness=mm)
SQUARE, TAPER = t.Rectangle(0.02, 0.02), Taper(0.02, 0.03)
BOLTS = Coupling(4, 10 * mm, 100 * mm)


def loaded(segments=TWO, **more):
    return solve(Model(segments, **({"torques": {"C": 100}, "fixed": HELD} | more)))


def of(section, torque=100, **more):
    return solve(cantilever(section, torque, **more))


def idler(teeth=False):
    gears = (Mesh("B", 1, "C", 1, teeth), Mesh("C", 1, "E", 1, teeth))
    return loaded((*PAIR, bar("EF")), torques={"D": 10, "F": 30}, gears=gears)


def reverse_yield():
    # A long, strong segment springs back, and forces the short weak one to yield again.
    segments = (bar("AB", 0.1, 10 * mm, **MILD), bar("BC", 2, 100 * mm))
    return loaded(segments, torques={"B": 30e3}, fixed=WALLS).permanent_twist("B")


STRUCTURE = [
    (lambda: solve(Model(())), "", "no segments"),
    (lambda: solve(Model((bar("ABC"),))), "ABC", "not the name of a segment"),
    (lambda: solve(Model((bar("AB"), bar("CB")))), "CB", "starts or ends where another"),
    (lambda: solve(Model((bar("AB"), bar("BA")))), "AB", "closed ring"),
    (lambda: loaded(ONE), "C", "no station C"),
    (lambda: loaded(fixed={"Z": 0}), "Z", "no station Z"),
    (lambda: loaded(gears=(Mesh("A", 1, "C", 1),)), "A", "same shaft"),
    (lambda: loaded(PAIR, fixed=WALLS, gears=LOOP), "A", "already locked"),
    (lambda: loaded(power={"B": 1}), "B", "speed .* is not given"),
    (lambda: loaded(wrenches={"B": Wrench(1, ())}), "B", "0 arms"),
    (lambda: loaded().torque("BA"), "BA", "Write AB"),
    (lambda: loaded().stress("AC"), "AC", "run of segments. Ask for one of AB, BC"),
    (lambda: loaded().strain("XY"), "XY", "The segments are AB, BC"),
    (lambda: loaded().twist("A", "Z"), "Z", "no station Z"),
    (lambda: loaded().reaction("B"), "B", "not fixed"),
    (lambda: loaded().speed("B"), "B", "speed .* is not given"),
    (lambda: loaded().gear_force("B"), "B", "no gear"),
    (lambda: idler(teeth=True).gear_force("B"), "B", "pitch radius"),
    (lambda: idler().gear_force("C"), "C", "several gears"),
    (lambda: loaded().shear_flow("AB"), "AB", "not a thin-walled tube"),
    (lambda: t.enclosed_area(bar("AB")), "AB", "not a thin-walled tube"),
    (lambda: loaded().torque("AB", layer=1), "AB", "layer= does not apply"),
    (lambda: of(SQUARE).stress("AB", radius=mm), "AB", "radius= does not apply"),
    (lambda: of(BOX).stress("AB", wall=5), "AB", "no wall 5"),
    (lambda: of(BOX).shear_flow("AB", cell=0), "AB", "no cell 0"),
    (lambda: of(BOX).shear_flow("AB", cell=1, wall=1), "AB", "only one"),
    (lambda: of(SLEEVED).stress("AB", layer=1.5), "AB", "no layer 1.5"),
    (lambda: of(SLEEVED).stress("AB", radius=10 * mm), "AB", "two layers"),
    (lambda: of(SLEEVED, **MILD).elastic_core("AB"), "AB", "layer="),
    (lambda: of(SLEEVED, G=None), "AB", "layer 1 of AB has no shear modulus"),
    (lambda: t.polar_moment(Segment("AB", 1, SLEEVED, 2e9)), "AB", "no single polar moment"),
    (lambda: t.polar_moment(Segment("AB", 1, TAPER)), "AB", "at="),
    (lambda: of(TAPER).stress("AB", radius=mm), "AB", "at="),
    (lambda: of(Layers(())), "AB", "no layers"),
    (lambda: of(ThinOpen(())), "AB", "no walls"),
    (lambda: of(ThinTube((1,), (Wall(4, 0.01, (1, 2)),))), "AB", "does not border"),
    (lambda: of(ThinTube((1, 1), (Wall(4, 0.01),))), "AB", "cell 2 of AB is not joined"),
    (
        lambda: t.polar_moment(Segment("AB", section=ThinOpen((Wall(9, 1, G=1), Wall(9, 1, G=2))))),
        "AB",
        "no single torsion constant",
    ),
    (lambda: t.thin_tube("oval"), "", "no shape called oval"),
    (lambda: t.thin_open("angle", height=1), "", "Give height, width, thickness"),
    (lambda: of(None).stress("AB"), "AB", "section of segment AB"),
    (lambda: of(SQUARE, length=None).twist("B"), "AB", "length of segment AB"),
    (lambda: of(SQUARE, length=None, distributed=(1, 1)), "AB", "length of segment AB"),
    (lambda: of(SQUARE, G=None).twist("B"), "AB", "shear modulus"),
    (lambda: of(SQUARE, G=None).strain("AB"), "AB", "shear modulus"),
    (lambda: loaded((bar("AB"), bar("BC", G=None)), fixed=WALLS).reaction("A"), "BC", "modulus"),
    (
        lambda: solve(Model((bar("AB", G=None),), fixed={"A": 0, "B": 1})).torque("AB"),
        "AB",
        "modulus",
    ),
    (
        lambda: loaded((bar("AB", G=None), bar("BC", G=None)), torques={"B": 1}, fixed=WALLS).twist(
            "B"
        ),
        "AB",
        "modulus",
    ),
    (lambda: loaded().elastic_core("AB"), "AB", "yield stress"),
    (lambda: loaded().permanent_twist("B"), "AB", "yield stress"),
    (lambda: t.yield_torque(bar("AB")), "AB", "yield stress"),
    (lambda: t.plastic_torque(Segment("AB", 1, SQUARE, **MILD)), "AB", "not round"),
    (lambda: loaded().fillet_stress("B"), "B", "no fillet"),
    (lambda: loaded((Segment("AB"), bar("BC")), fillets={"B": Fillet(mm)}), "B", "round"),
    (lambda: loaded(STEP, fillets={"A": Fillet(mm)}), "A", "two solid round"),
    (lambda: loaded((STEP[0], bar("BC", bore=mm)), fillets={"B": Fillet(mm)}), "B", "solid"),
    (lambda: loaded().bolt_force("B"), "B", "no coupling"),
    (lambda: loaded(torques={"B": 1}, couplings={"B": BOLTS}).bolt_force("B"), "B", "a load acts"),
    (lambda: t.min_diameter(torque=1), "", "no limit"),
    (lambda: t.max_bore(torque=1, diameter=1, twist=1), "", "length= and G="),
    (lambda: solve(Model(ONE), "guessing"), "", "no rule called guessing"),
]

NUMBERS = [
    (lambda: of(Round(0.04, 0.04)), "AB", "bore of AB is as wide"),
    (lambda: of(Taper(0.04, 0.02, 0.03)), "AB", "bore of AB is as wide"),
    (lambda: of(Round(-1)), "AB", "diameter of AB is not a positive"),
    (lambda: of(Round(1, -1)), "AB", "bore of AB is not a positive"),
    (lambda: of(t.Ellipse(1, 0)), "AB", "height"),
    (lambda: of(t.Triangle(math.nan)), "AB", "side"),
    (lambda: of(SQUARE, length=0), "AB", "length"),
    (lambda: of(SQUARE, G=-1), "AB", "shear modulus"),
    (lambda: of(SQUARE, math.inf), "B", "not a finite"),
    (lambda: of(SQUARE, distributed=(0, math.nan)), "AB", "not a finite"),
    (lambda: of(Layers((Layer(0.03), Layer(0.04, 0.02)))), "AB", "overlap"),
    (lambda: of(t.thin_tube("circle", diameter=1, thickness=0.3)), "AB", "too thick"),
    (lambda: of(ThinOpen((Wall(3, 1),))), "AB", "too thick"),
    (lambda: of(ThinTube((1,), (Wall(2, 0.01),))), "AB", "too short to enclose"),
    (lambda: t.thin_tube("circle", diameter=1, thickness=0), "", "thickness"),
    (lambda: t.rectangle_coefficients(0.5), "", "less than 1"),
    (lambda: loaded(fixed={}), "A", "shaft AC .* mechanism"),
    (lambda: loaded(PAIR), "C", "shaft CD .* mechanism"),
    (lambda: loaded(PAIR, fixed={}, gears=LOOP), "D", "jam"),
    (lambda: loaded(PAIR, gears=(Mesh("B", 0, "C", 1),)), "B", "gear size"),
    (lambda: loaded(speed={"A": 1, "B": 2}), "B", "contradicts"),
    (lambda: loaded(speed={"A": 0}, power={"B": 1}), "B", "stands still"),
    (lambda: loaded(wrenches={"B": Wrench(1, (-1,))}), "B", "wrench arm"),
    (lambda: loaded().torque("AB", at=1.1), "AB", "not on segment AB"),
    (lambda: loaded().stress("AB", radius=40 * mm), "AB", "outside the material"),
    (lambda: of(Round(0.04, 0.02)).stress("AB", radius=0), "AB", "outside the material"),
    (lambda: of(SLEEVED).stress("AB", radius=15 * mm, layer=1), "AB", "outside the material"),
    (lambda: of(Round(0.04), 2000, **MILD), "AB", "1.194 times its plastic torque"),
    (lambda: of(Round(0.04), t.plastic_torque(bar("AB", **MILD)), **MILD), "AB", "without limit"),
    (
        lambda: loaded((bar("AB", **MILD), bar("BC", 2, **MILD)), torques={"B": 3400}, fixed=WALLS),
        "AB",
        "exceed the plastic torque",
    ),
    (lambda: of(SQUARE, 500, **MILD), "AB", "beyond yield"),
    (lambda: of(TAPER, 170, **MILD), "AB", "beyond yield"),
    (lambda: of(Round(0.04), 0, distributed=(1400, 1400), **MILD), "AB", "beyond yield"),
    (reverse_yield, "AB", "yield again"),
    (lambda: loaded(STEP, fillets={"B": Fillet(mm)}), "B", "10 fillet radii high"),
    (lambda: t.fillet_factor(2, 1.9, 1), "", "0.25 to 4"),
    (lambda: loaded(fillets={"B": Fillet(mm)}), "B", "no shoulder"),
    (lambda: loaded(STEP, fillets={"B": Fillet(mm, 0.9)}), "B", "less than 1"),
    (
        lambda: loaded(
            (STEP[0], bar("BC", **MILD)), torques={"C": 1000}, fillets={"B": Fillet(mm, 2)}
        ).fillet_stress("B"),
        "B",
        "beyond yield",
    ),
    (lambda: loaded(couplings={"B": Coupling(2.5, mm, 0.1)}), "B", "2.5 bolts"),
    (lambda: loaded(couplings={"B": Coupling(4, 0.01, 0.045)}), "B", "run into the shaft"),
    (lambda: t.min_diameter(torque=1, stress=1, bore_ratio=1), "", "bore ratio"),
    (lambda: t.min_diameter(torque=0, stress=1), "", "torque"),
    (lambda: t.max_bore(torque=1e4, diameter=0.01, stress=MPa), "", "even a solid shaft"),
]


@pytest.mark.parametrize(
    ("kind", "attempt", "subject", "words"),
    [(t.ModelError, *row) for row in STRUCTURE] + [(t.RangeError, *row) for row in NUMBERS],
)
def test_refusal(kind, attempt, subject, words):
    with pytest.raises(kind, match=words) as refusal:
        attempt()
    assert refusal.value.subject == subject
    assert refusal.value.remedy.endswith(".")


def test_a_refusal_crosses_between_processes():
    error = pickle.loads(pickle.dumps(t.RangeError("too wide", "Narrow it.", "AB")))
    assert isinstance(error, ValueError)
    assert (error.cause, error.remedy, error.subject) == ("too wide", "Narrow it.", "AB")
