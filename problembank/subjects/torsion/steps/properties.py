"""The steps for the properties of one segment, which its section knows."""

from __future__ import annotations

from problembank.subjects.torsion.steps import solids
from problembank.subjects.torsion.steps.members import section_of
from problembank.subjects.torsion.steps.thin_walls import TubeSection
from problembank.subjects.torsion.steps.work import ShaftWork
from problembank.working.sheet import Value
from problembank.working.work import once


def polar_moment(
    work: ShaftWork, segment: str, at: Value | None = None, layer: int | None = None
) -> Value:
    return section_of(work, segment).constant(at, layer)


@once
def section_modulus(work: ShaftWork, segment: str) -> Value:
    return section_of(work, segment).section_modulus()


def enclosed_area(work: ShaftWork, segment: str, cell: int = 1) -> Value:
    section = section_of(work, segment)
    assert isinstance(section, TubeSection)
    return section.area(cell)


def yield_torque(work: ShaftWork, segment: str) -> Value:
    return section_of(work, segment).yield_torque()


@once
def coefficient(work: ShaftWork, number: int, ratio: Value) -> Value:
    return solids.coefficient(work, number, ratio)
