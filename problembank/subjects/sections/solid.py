"""What every solid shape that is not round knows of its torsion."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Mapping
from typing import ClassVar, NamedTuple

from problembank.subjects.errors import require_positive
from problembank.subjects.sections.shape import Shape, Size


class SolidFormulas(NamedTuple):
    """A textbook's formulas, for the worked solution.

    In braces stand the torque `T`, the `long` and the `short` of its sizes, its `lengths`, and its
    coefficients.
    """

    torsion_constant: str
    section_modulus: str
    stress: str  # the largest
    peak: str  # the sentence that says where the stress is largest
    lengths: Mapping[str, str] = {}  # worked out first, after one of the next two sentences
    about_lengths: str = ""
    about_lengths_in: str = ""  # the same for one {segment}, where the sections differ


class Solid(Shape):
    """A dataclass whose fields are its `sizes`, which go by their keys in a segment."""

    sizes: ClassVar[Mapping[str, Size]]

    @property
    @abstractmethod
    def torsion_constant(self) -> float:
        """The J of φ = TL/(GJ)."""

    @property
    @abstractmethod
    def section_modulus(self) -> float:
        """T/τmax."""

    @property
    @abstractmethod
    def polar_moment_of_area(self) -> float:
        """Ix + Iy, which a student may take for J."""

    @property
    @abstractmethod
    def outer_radius(self) -> float:
        """The distance from the centroid to the farthest point."""

    @property
    @abstractmethod
    def formulas(self) -> SolidFormulas: ...

    def check(self, name: str) -> None:
        require_positive(name, **vars(self))
