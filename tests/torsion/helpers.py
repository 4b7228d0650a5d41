"""Units, short ways to write models, and random models."""

import math
from pathlib import Path

import pytest

from problembank.torsion import (
    Ellipse,
    Layer,
    Layers,
    Mesh,
    Model,
    Rectangle,
    Round,
    Segment,
    Taper,
    Triangle,
    thin_open,
    thin_tube,
)

mm, MPa, GPa = 1e-3, 1e6, 1e9
inch, foot, pound = 0.0254, 0.3048, 4.4482216152605
psi, ksi, kip = pound / inch**2, 1000 * pound / inch**2, 1000 * pound
hp, rpm, deg = 550 * foot * pound, math.tau / 60, math.pi / 180

REFERENCE = Path(__file__).parents[3] / "shared" / "reference"
needs_reference = pytest.mark.skipif(not REFERENCE.is_dir(), reason="../shared is absent")


def six_figures(value):
    """Equal to a value that was printed to six figures."""
    return pytest.approx(value, abs=0.51 * 10 ** (math.floor(math.log10(abs(value))) - 5), rel=0)


def close(value):
    return pytest.approx(value, rel=1e-9, abs=0)


def polar(diameter, bore=0):
    return math.pi * (diameter**4 - bore**4) / 32


def bar(name, length=1.0, diameter=40 * mm, bore=0.0, G=80 * GPa, **more):
    return Segment(name, length, Round(diameter, bore), G, **more)


def cantilever(section, torque=100.0, length=1.0, G=80 * GPa, **more):
    """Segment AB, fixed at A and loaded at B."""
    return Model((Segment("AB", length, section, G, **more),), {"B": torque}, fixed={"A": 0})


def random_section(random):
    d = random.uniform(20, 80) * mm
    return random.choice(
        [
            Round(d),
            Round(d, d * random.uniform(0.2, 0.9)),
            Taper(d, d * random.uniform(0.5, 2), random.choice([0, 0.4 * d])),
            Rectangle(d, d * random.uniform(0.3, 3)),
            Ellipse(d, d * random.uniform(0.3, 3)),
            Triangle(d),
            Layers((Layer(d), Layer(1.4 * d, d, G=27 * GPa))),
            thin_tube("box", width=2 * d, height=d, thickness=d / 20, web=d / 15),
            thin_tube("two_cell", width=2 * d, width_2=d, height=d, thickness=d / 20),
            thin_open("channel", height=3 * d, width=2 * d, flange=d / 4, web=d / 5),
        ]
    )


def random_model(random):
    """One to three shafts in a train, with any sections, loads, supports and set rotations."""
    letters = iter("ABCDEFGHIJKLMNOP")
    shafts = [
        [next(letters) for _ in range(random.randint(2, 4))] for _ in range(random.randint(1, 3))
    ]
    segments = tuple(
        Segment(
            shaft[index] + shaft[index + 1],
            random.uniform(0.2, 2),
            random_section(random),
            random.uniform(25, 80) * GPa,
            distributed=random.choice([(0, 0), (0, 0), (80, 80), (random.uniform(-90, 90), 40)]),
        )
        for shaft in shafts
        for index in range(len(shaft) - 1)
    )
    gears = []
    for index in range(1, len(shafts)):
        pairs = zip(
            random.sample(shafts[index - 1], 2), random.sample(shafts[index], 2), strict=True
        )
        for first, second in list(pairs)[: random.choice([1, 1, 2])]:
            gears.append(Mesh(first, random.uniform(0.04, 0.2), second, random.uniform(0.04, 0.2)))
    stations = [station for shaft in shafts for station in shaft]
    geared = {station for mesh in gears for station in (mesh.first, mesh.second)}
    plain = [station for station in stations if station not in geared] or stations[:1]
    supports = random.sample(plain, random.randint(1, min(3, len(plain))))
    return Model(
        segments,
        {station: random.uniform(-500, 500) for station in stations if random.random() < 0.6},
        fixed={station: random.choice([0, 0, random.uniform(-0.02, 0.02)]) for station in supports},
        gears=tuple(gears),
    )
