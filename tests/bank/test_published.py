"""The problems of ../shared/reference/published.yaml, written as templates."""

import pytest
import yaml

from tests.helpers import SHARED, needs_shared, solved

ONE = "{segments: {AB: {%s}}, torques: {B: %s}, fixed: A}"
BROWN = """{torques: {B: 2000 Nm, A: 250 Nm}, fixed: D, segments: {
    AB: {length: 0.4 m, diameter: 30 mm, G: %s GPa},
    BC: {length: 0.2 m, diameter: 60 mm, G: %s GPa},
    CD: {length: 0.6 m, diameter: 60 mm, bore: 44 mm, G: %s GPa}}}"""
UNIFORM = ", ".join(
    f"{name}: {{length: {length} m, diameter: (6400 / pi)^0.25 * 1 m}}"
    for name, length in zip(
        ("AB", "BC", "CD", "DE", "EF", "FG", "GH"), (3, 2, 4, 1, 2, 5, 3), strict=True
    )
)
SHAPES = """{segments: {AB: {diameter: 2 m / sqrt(pi)}, BC: {rectangle: [1 m, 1 m]},
    CD: {ellipse: [sqrt(8 / pi) * 1 m, sqrt(2 / pi) * 1 m]}, DE: {triangle: 2 m / 3^0.25},
    EF: {rectangle: [sqrt(2) * 1 m, 1 m / sqrt(2)]}}, torques: {F: 1 Nm}, fixed: A}"""
TWO_CELLS = """length: 1 m, G: 26 GPa, thin_tube: {areas: [3600 mm^2, pi * 450 mm^2], walls: [
    {length: 180 mm, thickness: 4.5 mm}, {length: pi * 30 mm, thickness: 3 mm, cells: [2]},
    {length: 60 mm, thickness: 1.5 mm, cells: [1, 2]}]}"""
THREE_CELLS = """length: 1 m, G: 24.2 GPa, thin_tube: {
    areas: [258000 mm^2, 355000 mm^2, 161000 mm^2], walls: [{length: 1650 mm, thickness: 1.22 mm},
    {length: 508 mm, thickness: 2.03 mm, G: 27.6 GPa, cells: [1, 2]},
    {length: 1550 mm, thickness: 1.22 mm, cells: [2]},
    {length: 380 mm, thickness: 1.63 mm, G: 27.6 GPa, cells: [2, 3]},
    {length: 1270 mm, thickness: 0.92 mm, G: 20.7 GPa, cells: [3]}]}"""
SHOULDER = """{segments: {AB: {diameter: 7.5 in}, BC: {diameter: 3.75 in}}, torques: {C: 1 kip*in},
    fixed: A, fillets: {B: {radius: %s in, factor: %s}}}"""

# For each problem, its models, and the answers that each gives, in the published order.
PROBLEMS = {
    "beer-3.01": {
        ONE % ("diameter: 60 mm, bore: 40 mm", "'120 MPa * section_modulus(\"AB\")'"): [
            'torque("AB")',
            'stress("AB", radius=20 mm)',
        ]
    },
    "brown-sp4-sp5": {
        BROWN % (77, 77, 77): ['twist("A")'] * 2,
        BROWN % (39, 27, 27): ['twist("A")'] * 2,
    },
    "sympy-torsion": {
        f"{{G: 21 Pa, segments: {{{UNIFORM}}}, "
        "torques: {C: 15 Nm, E: 25 Nm, H: -5 Nm}, fixed: A}": [
            f'twist("{station}")' for station in "BDFGH"
        ]
    },
    "pytel-3.4": {
        "{G: 80 GPa, fixed: A, segments: {AB: {length: 1.5 m, diameter: 25 mm, "
        "distributed: [0, 200 N*m/m]}}}": ["max_stress()", 'twist("B")']
    },
    "bhavikatti-6.20": {
        "{G: 80 GPa, segments: {AB: {length: 2 m, diameter: [40 mm, 80 mm]}, BC: {length: 2 m, "
        "diameter: 60 mm}}, torques: {C: 2 kN*m}, fixed: A}": ['1 - twist("C", "B") / twist("B")']
    },
    "mecmovies-6.20": {
        "{segments: {AB: {length: 1.5 m, diameter: 50 mm, bore: 40 mm, G: 75 GPa}, "
        "BC: {length: 1 m, diameter: 50 mm, G: 40 GPa}}, torques: {B: 1000 Nm}, fixed: [A, C]}": [
            'torque("AB")',
            'torque("BC")',
            'stress("AB")',
            'stress("BC")',
            'twist("B")',
        ]
    },
    "oer-6.6": {
        "{G: 40 GPa, segments: {AB: {diameter: 25 mm}, BC: {layers: [{diameter: 25 mm}, {diameter: "
        "50 mm, bore: 25 mm, G: 80 GPa}]}}, torques: {A: 300 Nm, B: -800 Nm}, fixed: C}": [
            'abs(torque("BC", layer=1))',
            'stress("BC", layer=1)',
            'stress("AB")',
        ]
    },
    "brown-sp7": {
        ONE
        % (
            "length: 500 mm, layers: [{diameter: 76 mm, bore: 60 mm, G: 27 GPa}, "
            "{diameter: 50 mm, G: 77 GPa}]",
            "6.325 kN*m",
        ): ['twist("B")', 'torque("AB", layer=1)', 'torque("AB", layer=2)']
    },
    "mecmovies-6.18": {
        "{G: 12000 ksi, segments: {AB: {length: 36 in, diameter: 0.75 in}, CD: {length: 96 in, "
        "diameter: 1.25 in}}, gears: [{B: 24, C: 72}], power: {A: 15 hp, D: -15 hp}, "
        "speed: {A: 1800 rpm}}": [
            'abs(torque("AB"))',
            'abs(torque("CD"))',
            'stress("AB")',
            'abs(twist("B", "A"))',
            'abs(twist("D", "C"))',
            'abs(twist("D"))',
        ]
    },
    "mechabd-302": {
        ONE
        % (
            "diameter: 'min_diameter(torque=12 kN*m, twist=3 deg, length=6 m, G=83 GPa)'",
            "12 kN*m",
        ): ["min_diameter(torque=12 kN*m, twist=3 deg, length=6 m, G=83 GPa)", "max_stress()"]
    },
    "beer-3.07": {
        "": [
            "25 mm - max_bore(torque=100 kW / (2 * pi * 20 Hz), diameter=50 mm, stress=60 MPa) / 2"
        ]
    },
    "beer-sp3.9": {
        ONE % (section, "1 Nm"): ['40 MPa * section_modulus("AB")']
        for section in (
            "rectangle: [40 mm, 40 mm]",
            "rectangle: [64 mm, 25 mm]",
            "thin_tube: {shape: box, width: 34 mm, height: 34 mm, thickness: 6 mm}",
        )
    },
    "kazimi-6.16": {
        SHAPES: [
            f'{what}("{name}") / {what}("AB")'
            for name in ("BC", "CD", "DE", "EF")
            for what in ("polar_moment", "section_modulus")
        ]
    },
    "boresi-6.10": {
        ONE % (TWO_CELLS, "'40 MPa * section_modulus(\"AB\")'"): [
            'shear_flow("AB", cell=1) / shear_flow("AB", cell=2)',
            'torque("AB")',
            'twist_rate("AB")',
        ]
    },
    "megson-23.2": {
        ONE % (THREE_CELLS, "11.3 kN*m"): [
            *(f'shear_flow("AB", cell={cell})' for cell in (1, 2, 3)),
            'twist_rate("AB")',
        ]
    },
    "megson-18.3": {
        ONE
        % (
            "thin_open: [{length: 50 mm, thickness: 2.5 mm}, {length: 25 mm, thickness: 1.5 mm}, "
            "{length: 25 mm, thickness: 1.5 mm}]",
            "10 Nm",
        ): ["max_stress()"]
    },
    "pilkey-5.7": {
        ONE % (section, "1 Nm"): ['polar_moment("AB")', "max_stress()"]
        for section in (
            "diameter: 8 m, bore: 7.5 m",
            "thin_open: {shape: slit_tube, diameter: 7.75 m, thickness: 0.25 m}",
        )
    },
    "beer-3.08-3.09": {
        ONE % ("length: 1.2 m, diameter: 50 mm, G: 77 GPa, yield_stress: 150 MPa", "4.6 kN*m"): [
            'elastic_core("AB")',
            'twist("B")',
            'permanent_twist("B")',
            'stress("AB") - residual_stress("AB", radius=25 mm)',
        ]
    },
    "beer-sp3.7-3.8": {
        ONE
        % (
            "length: 60 in, diameter: 2.25 in, bore: 1.5 in, G: 11.2e6 psi, yield_stress: 21 ksi",
            f"'{torque}_torque(\"AB\")'",
        ): results
        for torque, results in (
            ("yield", ['twist("B")']),
            ("plastic", ['twist("B")', 'torque("AB")', 'permanent_twist("B")']),
        )
    },
    "beer-sp3.6": {
        SHOULDER % (0.5625, 1.33): ['8 ksi / fillet_stress("B") * 1 kip*in * 900 rpm'],
        SHOULDER % (0.9375, 1.2): ['1.33 / stress_concentration("B") - 1'],
    },
    "physicsforums-549647": {
        "{segments: {AB: {}, BC: {}}, torques: {C: 1500 Nm}, fixed: A, "
        "couplings: {B: {bolts: 4, diameter: 8 mm, circle: 175 mm}}}": ['bolt_stress("B")']
    },
    "sarkar-7.14": {
        "{segments: {AB: {diameter: 10 cm}, BC: {diameter: 10 cm}}, "
        "power: {A: 100 kW, C: -100 kW}, "
        "speed: {A: 120 rpm}, couplings: {B: {bolts: 6, diameter: 2 cm, circle: 30 cm}}}": [
            "max_stress()",
            'abs(torque("AB")) / (5 cm * 14 cm * 2.5 cm)',
            'bolt_stress("B")',
        ]
    },
}
PLAIN_UNITS = {"ratio": "", "length^4": "m^4", "T/length^3": "Pa"}
# A figure would print, and so round, the sizes that these work out from an area or from J.
UNDRAWN = {"sympy-torsion", "kazimi-6.16", "boresi-6.10"}


@pytest.fixture(scope="module")
def published():
    text = (SHARED / "reference" / "published.yaml").read_text(encoding="utf-8")
    problems = {problem["id"]: problem["answers"] for problem in yaml.safe_load(text)}
    assert problems.keys() == PROBLEMS.keys()
    return problems


@needs_shared
@pytest.mark.filterwarnings("ignore:(?s).*G = 21.* is not a likely modulus")  # SymPy's toy
@pytest.mark.parametrize("name", PROBLEMS)
def test_published(tmp_path, published, name):
    units = (PLAIN_UNITS.get(answer["unit"], answer["unit"]) for answer in published[name])
    values = []
    for model, results in PROBLEMS[name].items():
        text = f"id: p\ntitle: P\nstatement: Solve it.\nmodel: {model}\nparts:\n" + "".join(
            f"  p{n}: {{ask: Find it., answer: '{result}', unit: '{next(units)}'}}\n"
            for n, result in enumerate(results)
        )
        question = solved(tmp_path, text + "figure: none" * (name in UNDRAWN))
        values += [part.value for part in question.parts]
    expected = [float(answer["recomputed"]) for answer in published[name]]
    assert values == pytest.approx(expected, rel=1e-4)
