"""The problems of ../shared/reference. Each function gives its answers in their order there."""

import csv
import math

import pytest
import yaml

from problembank.torsion import (
    Coupling,
    Ellipse,
    Fillet,
    Layer,
    Layers,
    Mesh,
    Model,
    Rectangle,
    Round,
    Segment,
    Taper,
    ThinTube,
    Triangle,
    Wall,
    max_bore,
    min_diameter,
    plastic_torque,
    polar_moment,
    section_modulus,
    solve,
    thin_open,
    thin_tube,
    yield_torque,
)
from tests.torsion.helpers import (
    REFERENCE,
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
    needs_reference,
    pound,
    psi,
    rpm,
)

pytestmark = needs_reference
PROBLEMS = {}


def problem(name):
    return lambda answers: PROBLEMS.setdefault(name, answers)


def constants(section):
    segment = Segment("AB", section=section)
    return polar_moment(segment), section_modulus(segment)


@problem("beer-3.01")
def _():
    tube = Round(60 * mm, 40 * mm)
    torque = 120 * MPa * constants(tube)[1]
    return torque / 1e3, solve(cantilever(tube, torque)).stress("AB", radius=20 * mm) / MPa


@problem("brown-sp4-sp5")
def _():
    for G, tip in ((77 * GPa, 77 * GPa), (27 * GPa, 39 * GPa)):
        segments = (
            bar("AB", 0.6, 60 * mm, 44 * mm, G),
            bar("BC", 0.2, 60 * mm, G=G),
            bar("CD", 0.4, 30 * mm, G=tip),
        )
        twist = solve(Model(segments, {"C": 2000, "D": 250}, fixed={"A": 0})).twist("D")
        yield from (twist, twist / deg)


@problem("sympy-torsion")
def _():
    lengths = {"AB": 3, "BC": 2, "CD": 4, "DE": 1, "EF": 2, "FG": 5, "GH": 3}
    segments = tuple(bar(name, L, (6400 / math.pi) ** 0.25, G=21) for name, L in lengths.items())
    return map(solve(Model(segments, {"C": 15, "E": 25, "H": -5}, fixed={"A": 0})).twist, "BDFGH")


@problem("pytel-3.4")
def _():
    solution = solve(cantilever(Round(25 * mm), 0, 1.5, distributed=(0, 200)))
    return solution.max_stress() / MPa, solution.twist("B") / deg


@problem("bhavikatti-6.20")
def _():
    sections = (Taper(40 * mm, 80 * mm), Round(60 * mm))
    tapered, mean = (solve(cantilever(section, 2000, 2)).twist("B") for section in sections)
    return [100 * (1 - mean / tapered)]


@problem("mecmovies-6.20")
def _():
    segments = (bar("AB", 1.5, 50 * mm, 40 * mm, 75 * GPa), bar("BC", 1, 50 * mm, G=40 * GPa))
    s = solve(Model(segments, {"B": 1000}, fixed={"A": 0, "C": 0}))
    return s.torque("AB"), s.torque("BC"), s.stress("AB") / MPa, s.stress("BC") / MPa, s.twist("B")


@problem("oer-6.6")
def _():
    sleeved = Layers((Layer(25 * mm, G=40 * GPa), Layer(50 * mm, 25 * mm, 80 * GPa)))
    segments = (Segment("AB", section=Round(25 * mm)), Segment("BC", section=sleeved))
    s = solve(Model(segments, {"A": 300, "B": -800}, fixed={"C": 0}))
    return s.torque("BC", layer=1), s.stress("BC", layer=1) / MPa, s.stress("AB") / MPa


@problem("brown-sp7")
def _():
    layers = Layers((Layer(76 * mm, 60 * mm, 27 * GPa), Layer(50 * mm, G=77 * GPa)))
    s = solve(cantilever(layers, 6325, 0.5, None))
    return s.twist("B"), s.torque("AB", layer=1), s.torque("AB", layer=2)


@problem("mecmovies-6.18")
def _():
    G = 12000 * ksi
    model = Model(
        (bar("AB", 36 * inch, 0.75 * inch, G=G), bar("CD", 96 * inch, 1.25 * inch, G=G)),
        power={"A": 15 * hp, "D": -15 * hp},
        speed={"A": 1800 * rpm},
        gears=(Mesh("B", 24, "C", 72, teeth=True),),
    )
    s = solve(model)
    torques = [s.torque(name) / (pound * foot) for name in ("AB", "CD")]
    twists = [s.twist("B", "A"), s.twist("D", "C"), s.twist("D")]
    return map(abs, [*torques, s.stress("AB") / psi, *twists])


@problem("mechabd-302")
def _():
    d = min_diameter(torque=12e3, twist=3 * deg, length=6, G=83 * GPa)
    return d / mm, solve(cantilever(Round(d), 12e3)).max_stress() / MPa


@problem("beer-3.07")
def _():
    bore = max_bore(torque=100e3 / (20 * math.tau), diameter=50 * mm, stress=60 * MPa)
    return [(50 - bore / mm) / 2]


@problem("beer-sp3.9")
def _():
    tube = thin_tube("box", width=34 * mm, height=34 * mm, thickness=6 * mm)
    sections = (Rectangle(40 * mm, 40 * mm), Rectangle(64 * mm, 25 * mm), tube)
    return [40 * MPa * constants(section)[1] for section in sections]


@problem("kazimi-6.16")
def _():
    circle = constants(Round(2 / math.sqrt(math.pi)))
    minor, root = math.sqrt(2 / math.pi), math.sqrt(2)
    ellipse = Ellipse(2 * minor, minor)
    for section in (Rectangle(1, 1), ellipse, Triangle(2 / 3**0.25), Rectangle(root, 1 / root)):
        yield from (a / b for a, b in zip(constants(section), circle, strict=True))


@problem("boresi-6.10")
def _():
    walls = (
        Wall(180 * mm, 4.5 * mm, (1,)),
        Wall(30 * math.pi * mm, 3 * mm, (2,)),
        Wall(60 * mm, 1.5 * mm, (1, 2)),
    )
    tube = ThinTube((3600 * mm**2, 450 * math.pi * mm**2), walls)
    torque = 40 * MPa * constants(tube)[1]
    s = solve(cantilever(tube, torque, G=26 * GPa))
    return s.shear_flow("AB", 1) / s.shear_flow("AB", 2), torque / 1e3, s.twist_rate("AB")


@problem("megson-23.2")
def _():
    rows = [
        (1650, 1.22, (1,), 24.2),
        (508, 2.03, (1, 2), 27.6),
        (1550, 1.22, (2,), 24.2),
        (380, 1.63, (2, 3), 27.6),
        (1270, 0.92, (3,), 20.7),
    ]
    walls = tuple(Wall(s * mm, t * mm, cells, G * GPa) for s, t, cells, G in rows)
    s = solve(cantilever(ThinTube((0.258, 0.355, 0.161), walls), 11.3e3, None, None))
    return *(s.shear_flow("AB", cell) * mm for cell in (1, 2, 3)), s.twist_rate("AB") * mm


@problem("megson-18.3")
def _():
    channel = thin_open("channel", height=50 * mm, width=25 * mm, flange=1.5 * mm, web=2.5 * mm)
    return [solve(cantilever(channel, 10)).max_stress() / MPa]


@problem("pilkey-5.7")
def _():
    for section in (Round(8, 7.5), thin_open("slit_tube", diameter=7.75, thickness=0.25)):
        yield from (constants(section)[0], solve(cantilever(section, 1)).max_stress())


@problem("beer-3.08-3.09")
def _():
    s = solve(cantilever(Round(50 * mm), 4600, 1.2, 77 * GPa, yield_stress=150 * MPa))
    unloading = s.stress("AB") - s.residual_stress("AB", radius=25 * mm)
    core = s.elastic_core("AB")
    assert s.residual_stress("AB", radius=core) / MPa == pytest.approx(31.6836, rel=1e-5)
    return core / mm, s.twist("B") / deg, s.permanent_twist("B") / deg, unloading / MPa


@problem("beer-sp3.7-3.8")
def _():
    tube = bar("AB", 60 * inch, 2.25 * inch, 1.5 * inch, 11.2e6 * psi, yield_stress=21 * ksi)
    torques = yield_torque(tube), plastic_torque(tube)
    first, full = (solve(Model((tube,), {"B": T}, fixed={"A": 0})) for T in torques)
    residuals = [full.residual_stress("AB", radius * inch) / ksi for radius in (1.125, 0.75)]
    assert residuals == pytest.approx([-3.55385, 4.63077], rel=1e-5)
    twists = first.twist("B") / deg, full.twist("B") / deg
    return *twists, torques[1] / (kip * inch), full.permanent_twist("B") / deg


@problem("beer-sp3.6")
def _():
    def horsepower(fillet):
        model = Model(
            (bar("AB", diameter=7.5 * inch), bar("BC", diameter=3.75 * inch)),
            power={"A": hp, "C": -hp},
            speed={"A": 900 * rpm},
            fillets={"B": fillet},
        )
        return 8 * ksi / solve(model).fillet_stress("B")

    small, large = horsepower(Fillet(0.5625 * inch, 1.33)), horsepower(Fillet(0.9375 * inch, 1.2))
    return small, 100 * (large / small - 1)


@problem("physicsforums-549647")
def _():
    coupling = {"B": Coupling(4, 8 * mm, 175 * mm)}
    model = Model((Segment("AB"), Segment("BC")), {"A": 1500, "C": -1500}, couplings=coupling)
    return [solve(model).bolt_stress("B") / MPa]


@problem("sarkar-7.14")
def _():
    model = Model(
        (bar("AB", diameter=0.1),),
        power={"A": 100e3, "B": -100e3},
        speed={"A": 120 * rpm},
        couplings={"B": Coupling(6, 0.02, 0.3)},
    )
    s = solve(model)
    key = abs(s.torque("AB")) / 0.05 / (0.14 * 0.025)
    return [stress / 1e4 for stress in (s.stress("AB"), key, s.bolt_stress("B"))]


@pytest.fixture(scope="module")
def published():
    text = (REFERENCE / "published.yaml").read_text(encoding="utf-8")
    return {entry["id"]: entry["answers"] for entry in yaml.safe_load(text)}


def test_every_published_problem_is_here(published):
    assert set(published) == set(PROBLEMS)


@pytest.mark.parametrize("name", PROBLEMS)
def test_published_problem(name, published):
    expected = [float(answer["recomputed"]) for answer in published[name]]
    assert list(PROBLEMS[name]()) == pytest.approx(expected, rel=1e-5)


SOLID = {
    "square": Rectangle(10, 10),
    **{f"rect_{ratio}": Rectangle(10 * ratio, 10) for ratio in (1.5, 2, 3, 5, 10)},
    "ellipse_2": Ellipse(40, 20),
    "triangle": Triangle(10),
}
THIN = {
    **{f"tube_t{t}": thin_tube("box", width=100, height=50, thickness=t) for t in (1, 2, 5)},
    "two_cell": thin_tube("two_cell", width=100, width_2=50, height=50, thickness=2),
    "channel": thin_open("channel", height=100, width=50, flange=2, web=2),
    "I_thin": thin_open("i_beam", height=100, width=50, flange=3, web=2),
    "I_stocky": thin_open("i_beam", height=190, width=100, flange=10, web=7),
}


@pytest.fixture(scope="module")
def finite_elements():
    with (REFERENCE / "sections-fe.csv").open(encoding="utf-8", newline="") as file:
        return {row["section"]: row for row in csv.DictReader(file)}


@pytest.mark.parametrize("name", SOLID)
def test_solid_sections_match_finite_elements(name, finite_elements):
    constant, modulus = constants(SOLID[name])
    assert constant == pytest.approx(float(finite_elements[name]["J_fe"]), rel=1e-3)
    assert 1 / modulus == pytest.approx(float(finite_elements[name]["tau_fe_peak"]), rel=1e-3)


@pytest.mark.parametrize("name", THIN)
def test_thin_sections_match_their_theory(name, finite_elements):
    constant, modulus = constants(THIN[name])
    assert constant == pytest.approx(float(finite_elements[name]["J_theory"]), rel=1e-5)
    assert 1 / modulus == pytest.approx(float(finite_elements[name]["tau_theory"]), rel=1e-5)
    assert constant == pytest.approx(float(finite_elements[name]["J_fe"]), rel=0.035)
