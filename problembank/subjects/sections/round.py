"""Round sections: solid, hollow, tapered, and of concentric layers."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import pairwise

from problembank.subjects.errors import ModelError, RangeError, require_positive
from problembank.subjects.noise import same


def _check_ring(name: str, diameter: float, bore: float) -> None:
    if 0 <= bore < diameter < math.inf:
        return
    require_positive(name, diameter=diameter, bore=bore or None)
    raise RangeError(
        f"the bore of {name} is as wide as the shaft, or wider",
        "Make the bore smaller than the diameter.",
        name,
    )


@dataclass(frozen=True)
class Round:
    """A round section. A solid shaft has no bore."""

    diameter: float
    bore: float = 0.0

    @property
    def torsion_constant(self) -> float:
        return math.pi * (self.diameter**4 - self.bore**4) / 32

    def check(self, name: str) -> None:
        _check_ring(name, self.diameter, self.bore)


@dataclass(frozen=True)
class Taper:
    """A round section whose diameter changes linearly from a segment's start to its end."""

    start_diameter: float
    end_diameter: float
    bore: float = 0.0

    def at(self, fraction: float) -> Round:
        """The section at a fraction of the way along."""
        diameter = self.start_diameter * (1 - fraction) + self.end_diameter * fraction
        return Round(diameter, self.bore)

    def check(self, name: str) -> None:
        _check_ring(name, self.start_diameter, self.bore)
        _check_ring(name, self.end_diameter, self.bore)


@dataclass(frozen=True)
class Layer:
    """One round member of a concentric section; without its own material it has the segment's."""

    diameter: float
    bore: float = 0.0
    G: float | None = None
    yield_stress: float | None = None


@dataclass(frozen=True)
class Layers:
    """Concentric members that twist together, numbered from 1 as listed."""

    layers: tuple[Layer, ...]

    def check(self, name: str) -> None:
        if not self.layers:
            raise ModelError(f"the section of {name} has no layers", "List its layers.", name)
        for layer in self.layers:
            _check_ring(name, layer.diameter, layer.bore)
            require_positive(name, shear_modulus=layer.G, yield_stress=layer.yield_stress)
        for inner, outer in pairwise(sorted(self.layers, key=lambda layer: layer.diameter)):
            if outer.bore < inner.diameter and not same(outer.bore, inner.diameter):
                raise RangeError(
                    f"the layers of {name} overlap",
                    "Give each outer layer a bore at least as wide as the layer inside it.",
                    name,
                )
