"""Random models, of every kind in any combination, are worked rightly."""

import itertools
from random import Random

import pytest

from problembank.errors import ProblembankError
from tests.working.helpers import QUOTED, checked, variant_of
from tests.working.samples import OPEN, TUBES, line

ROUND = ["diameter: {d} mm", "diameter: {d} mm, bore: 15 mm", "diameter: 1.25 in"]
OTHER = [
    "diameter: [{d} mm, 28 mm]",
    "diameter: [26 mm, {d} mm], bore: 12 mm",
    "layers: [{{diameter: 20 mm}}, {{diameter: {d} mm, bore: 20 mm, G: 27 GPa}}]",
    "rectangle: [{d} mm, 30 mm]",
    "ellipse: [{d} mm, 30 mm]",
    "triangle: {d} mm",
    "thin_tube: {{" + TUBES["box"] + "}}",
    "thin_tube: {{" + TUBES["two-cells"] + "}}",
    "thin_open: {" + OPEN["channel"] + "}",
]
SPREAD = [
    ", distributed: 90 N*m/m",
    ", distributed: [0, -120 N*m/m]",
    ", distributed: [50 N*m/m, -80 N*m/m]",
]


def random_problem(random, plastic):
    letters = iter("ABCDEFGHJKLM")
    shafts = [
        "".join(next(letters) for _ in range(random.randint(2, 4)))
        for _ in range(random.choice([1, 1, 2, 3]))
    ]
    names = [shaft[i : i + 2] for shaft in shafts for i in range(len(shaft) - 1)]
    segments = [
        f"{name} length: {random.randint(3, 15) / 10} m, "
        + random.choice(ROUND + OTHER * (not plastic)).format(d=random.randint(25, 45))
        + random.choice([""] * 9 + SPREAD * (not plastic))
        for name in names
    ]
    pairs = [(random.choice(a), random.choice(b)) for a, b in itertools.pairwise(shafts)]
    gears = ", ".join(f"{{{a}: {random.randint(4, 9)}0 mm, {b}: 60 mm}}" for a, b in pairs)
    stations = "".join(shafts)
    fixed = random.sample(stations, random.choice([1, 1, 2, 2, min(3, len(stations))]))
    turns = ["0", "0", "0", f"{random.choice([-1, 1]) * (12 if plastic else 1)} deg"]
    size = 130 if plastic else 40
    loads = [f"{s}: {random.randint(-9, 9) * size} N*m" for s in random.sample(stations, 2)]
    body = line(
        *segments,
        torques="{" + ", ".join(loads[: random.randint(1, 2)]) + "}",
        fixed="{" + ", ".join(f"{s}: {random.choice(turns)}" for s in fixed) + "}",
        gears=gears and f"[{gears}]",
        yield_stress=plastic and "120 MPa",
    )
    segment, (one, other) = random.choice(names), random.sample(stations, 2)
    answers = [
        f'torque("{segment}"); N*m',
        f'abs(torque("{random.choice(names)}", at=0.2 m)); N*m',
        f'stress("{segment}"); MPa',
        f'strain("{random.choice(names)}", at=0.1 m);',
        f'twist("{one}"); deg',
        f'abs(twist("{one}", "{other}")); rad',
        f'twist_rate("{segment}", at=0.3 m); deg/m',
        f'reaction("{fixed[-1]}"); N*m',
        "max_stress(); MPa",
        *(f'gear_force("{a}"); N' for a, _ in pairs[:1]),
    ]
    if plastic:
        answers += [
            f'permanent_twist("{one}"); deg',
            f'permanent_twist("{other}", "{one}"); deg',
            f'residual_stress("{segment}"); MPa',
            f'elastic_core("{segment}"); mm',
        ] * 2
    return body, list(dict.fromkeys(random.sample(answers, 5)))


def solvable(seed):
    random = Random(seed)
    while True:
        body, answers = random_problem(random, plastic=seed % 3 == 0)
        try:
            variant = variant_of(body, *answers)
            for part in variant.template.parts:
                variant.compute(part.answer)
        except ProblembankError:
            continue
        return variant


@pytest.mark.parametrize("seed", range(75))
def test_random_model(seed):
    assert QUOTED not in checked(solvable(seed))
