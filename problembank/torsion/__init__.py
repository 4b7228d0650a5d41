"""Torsion of shafts, in SI floats: describe a `Model`, `solve` it, and ask the `Solution`."""

from problembank.torsion.errors import ModelError, RangeError, TorsionError
from problembank.torsion.joints import fillet_factor
from problembank.torsion.model import Coupling, Fillet, Mesh, Model, Segment, Wrench
from problembank.torsion.properties import (
    enclosed_area,
    plastic_torque,
    polar_moment,
    section_modulus,
    yield_torque,
)
from problembank.torsion.rules import Rule, rules_for
from problembank.torsion.sections import (
    Ellipse,
    Layer,
    Layers,
    Rectangle,
    Round,
    Section,
    Taper,
    ThinOpen,
    ThinTube,
    Triangle,
    Wall,
    rectangle_coefficients,
)
from problembank.torsion.shapes import OPEN_SHAPES, TUBE_SHAPES, thin_open, thin_tube
from problembank.torsion.sizing import max_bore, min_diameter
from problembank.torsion.solution import Solution, solve

__all__ = [
    "OPEN_SHAPES",
    "TUBE_SHAPES",
    "Coupling",
    "Ellipse",
    "Fillet",
    "Layer",
    "Layers",
    "Mesh",
    "Model",
    "ModelError",
    "RangeError",
    "Rectangle",
    "Round",
    "Rule",
    "Section",
    "Segment",
    "Solution",
    "Taper",
    "ThinOpen",
    "ThinTube",
    "TorsionError",
    "Triangle",
    "Wall",
    "Wrench",
    "enclosed_area",
    "fillet_factor",
    "max_bore",
    "min_diameter",
    "plastic_torque",
    "polar_moment",
    "rectangle_coefficients",
    "rules_for",
    "section_modulus",
    "solve",
    "thin_open",
    "thin_tube",
    "yield_torque",
]
