"""Round sections of an elastic, perfectly plastic material.

The strain is γ = ρθ at any rate of twist θ, and the stress is Gγ up to the yield stress.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from problembank.subjects.errors import RangeError
from problembank.subjects.noise import same


class Ring(NamedTuple):
    """A round member of one material, by its radii. One that never yields has an infinite limit."""

    inner: float
    outer: float
    G: float
    yield_stress: float

    @property
    def plastic_torque(self) -> float:
        return 2 * math.pi / 3 * self.yield_stress * (self.outer**3 - self.inner**3)

    def core(self, rate: float) -> float:
        """The radius out to which it is still elastic."""
        if self.G * abs(rate) * self.outer <= self.yield_stress:
            return self.outer
        return max(self.yield_stress / (self.G * abs(rate)), self.inner)

    def stress(self, rate: float, radius: float) -> float:
        return min(self.G * abs(rate) * radius, self.yield_stress)

    def rigidity(self, rate: float) -> float:
        """dT/dθ, which is the GJ of the elastic core."""
        return self.G * math.pi / 2 * (self.core(rate) ** 4 - self.inner**4)

    def torque(self, rate: float) -> float:
        core = self.core(rate)
        torque = self.rigidity(rate) * abs(rate)
        if core < self.outer:
            torque += 2 * math.pi / 3 * self.yield_stress * (self.outer**3 - core**3)
        return math.copysign(torque, rate)


def rate_under(rings: Sequence[Ring], torque: float, name: str) -> float:
    """The rate of twist at which the rings of segment `name` carry a torque."""
    size, limit = abs(torque), sum(ring.plastic_torque for ring in rings)
    if same(limit, size) and all(ring.inner for ring in rings):
        # A tube reaches its plastic torque at a finite twist: the moment its bore yields.
        return math.copysign(max(r.yield_stress / (r.G * r.inner) for r in rings), torque)
    if size >= limit or same(limit, size):
        raise RangeError(
            f"the torque in {name} is {size / limit:.4g} times its plastic torque, "
            "so it twists without limit",
            "Lower the load, or make the shaft stronger.",
            name,
        )
    # T(θ) is concave, so Newton's method climbs to the root from below and never overshoots.
    rate = 0.0
    for _ in range(200):
        shortfall = size - sum(ring.torque(rate) for ring in rings)
        if shortfall <= 1e-15 * size:
            break
        rate += shortfall / sum(ring.rigidity(rate) for ring in rings)
    return math.copysign(rate, torque)
