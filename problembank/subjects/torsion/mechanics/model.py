"""A system of shafts with its loads and supports, in SI units.

x runs from a segment's first station to its second. Torques, reactions and rotations are positive
by the right-hand rule about +x. Segments that share no station are separate, parallel shafts.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from problembank.subjects.errors import RangeError, missing, require_positive
from problembank.subjects.sections.catalogue import Section
from problembank.subjects.sections.round import Layers


@dataclass(frozen=True)
class Segment:
    """The shaft between two stations, named by their letters, as "AB".

    A size or modulus that a problem does not give is None; results that need it are refused.
    `distributed` is the torque per length at the two ends.
    """

    name: str
    length: float | None = None
    section: Section | None = None
    G: float | None = None
    yield_stress: float | None = None
    distributed: tuple[float, float] = (0.0, 0.0)

    @property
    def can_yield(self) -> bool:
        """Whether a yield stress is given for any of it."""
        layers = self.section.layers if isinstance(self.section, Layers) else ()
        return bool(self.yield_stress) or any(layer.yield_stress for layer in layers)

    def check(self) -> None:
        """Refuse sizes that no shaft has. A segment is solved many times but checked once."""
        _ = self._checked

    @cached_property
    def _checked(self) -> None:
        require_positive(
            self.name, length=self.length, shear_modulus=self.G, yield_stress=self.yield_stress
        )
        if self.section is not None:
            self.section.check(self.name)
        if any(self.distributed) and self.length is None:
            raise missing("length", self.name)
        if not math.isfinite(sum(self.distributed)):
            raise RangeError(
                f"the distributed torque on {self.name} is not a finite number",
                "Check how it is calculated.",
                self.name,
            )


@dataclass(frozen=True)
class Mesh:
    """Two external gears in mesh. Their sizes are pitch radii, or numbers of teeth."""

    first: str
    first_size: float
    second: str
    second_size: float
    teeth: bool = False


@dataclass(frozen=True)
class Wrench:
    """A force on one arm, or a pair of opposite forces on two. Its torque has the force's sign."""

    force: float
    arms: tuple[float, ...]

    @property
    def torque(self) -> float:
        return self.force * sum(self.arms)


@dataclass(frozen=True)
class Fillet:
    """A fillet at a shoulder. Without a `factor`, K comes from the Peterson/Pilkey fit."""

    radius: float
    factor: float | None = None


@dataclass(frozen=True)
class Coupling:
    """Flanges joined by one ring of equal bolts in single shear. `circle` is a diameter."""

    bolts: int
    diameter: float
    circle: float


@dataclass(frozen=True)
class Model:
    """Every mapping is keyed by station. `speed` is in rad/s; `fixed` holds set rotations."""

    segments: tuple[Segment, ...]
    torques: Mapping[str, float] = field(default_factory=dict)
    power: Mapping[str, float] = field(default_factory=dict)
    speed: Mapping[str, float] = field(default_factory=dict)
    fixed: Mapping[str, float] = field(default_factory=dict)
    gears: tuple[Mesh, ...] = ()
    wrenches: Mapping[str, Wrench] = field(default_factory=dict)
    fillets: Mapping[str, Fillet] = field(default_factory=dict)
    couplings: Mapping[str, Coupling] = field(default_factory=dict)
