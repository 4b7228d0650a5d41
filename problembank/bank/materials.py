"""Typical properties of common shaft materials, for teaching and not for design.

The figures are those of Appendix C of the open textbook Strength of Materials
(github.com/EngineeringMechanicsOER/StrengthBook), which tabulates SI and US values separately.
It gives no yield stress in shear; that is the tensile one over √3 (von Mises), to three figures.
"""

from __future__ import annotations

import math
from typing import NamedTuple

from problembank.errors import ProblembankError, shorten, suggest
from problembank.notation import rounded


class Material(NamedTuple):
    """`si` is in GPa, GPa and MPa and `us` in ksi: E, G, and the yield stress in tension."""

    name: str
    si: tuple[float, float, float]
    us: tuple[float, float, float]

    def properties(self, us: bool) -> dict[str, str]:
        """What a template reads as steel.G and so on, written as quantities."""
        E, G, tensile = self.us if us else self.si
        modulus, stress = ("ksi", "ksi") if us else ("GPa", "MPa")
        return {
            "E": f"{E} {modulus}",
            "G": f"{G} {modulus}",
            "tensile_yield": f"{tensile} {stress}",
            "yield_stress": f"{rounded(tensile / math.sqrt(3), 3)} {stress}",
        }


MATERIALS = {
    "steel-a36": Material("A36 steel", (200, 75, 250), (29000, 11200, 36)),
    "steel-a992": Material("A992 steel", (200, 75, 345), (29000, 11200, 50)),
    "stainless-304": Material("304 stainless steel", (193, 75, 207), (28000, 11000, 30)),
    "aluminium-2014-t6": Material("2014-T6 aluminium", (73.1, 27, 414), (10600, 3900, 60)),
    "aluminium-6061-t6": Material("6061-T6 aluminium", (68.9, 26, 255), (10000, 3700, 37)),
    "brass-c83400": Material("C83400 red brass", (101, 37, 70), (14600, 5400, 11.4)),
    "bronze-c86100": Material("C86100 bronze", (103, 38, 345), (15200, 5600, 50)),
    "malleable-iron": Material("malleable cast iron", (165, 65, 230), (24000, 9300, 33)),
    "titanium-alloy": Material("titanium alloy", (120, 44, 924), (17400, 6400, 134)),
}
_PLAIN_NAMES = {
    "steel": "steel-a36",
    "stainless": "stainless-304",
    "aluminium": "aluminium-6061-t6",
    "brass": "brass-c83400",
    "bronze": "bronze-c86100",
    "titanium": "titanium-alloy",
}


def find_material(name: str) -> Material:
    key = "-".join(name.lower().replace("aluminum", "aluminium").split())
    key = _PLAIN_NAMES.get(key, key)
    if key not in MATERIALS:
        raise ProblembankError(f"there is no material {shorten(name)}", suggest(key, MATERIALS))
    return MATERIALS[key]
