"""Properties of one segment, which need no loads."""

from __future__ import annotations

import math

from problembank.subjects.errors import ModelError, missing, numbered
from problembank.subjects.torsion.mechanics.member import Member
from problembank.subjects.torsion.mechanics.member_kinds import member_for
from problembank.subjects.torsion.mechanics.model import Segment
from problembank.subjects.torsion.mechanics.noncircular import TubeMember
from problembank.subjects.torsion.mechanics.round import RoundMember
from problembank.subjects.torsion.mechanics.rules import Rule, theory_for


def polar_moment(
    segment: Segment, at: float | None = None, layer: int | None = None, rule: Rule | None = None
) -> float:
    """J: the polar moment of a round section, and the torsion constant of any other."""
    member = member_for(segment, theory_for(rule))
    if layer is not None:
        member.check_places(layer=layer)
    if at is None and member.tapered:
        raise which_place(segment.name)
    return member.constant(0.0 if at is None else member.fraction(at), layer)


def section_modulus(segment: Segment, rule: Rule | None = None) -> float:
    """T/τmax, which for a round section is J/c. A taper has that of its thin end."""
    member = member_for(segment, theory_for(rule))
    return 1 / max(point.stress for end in _ends(member) for point in member.stress_points(end))


def enclosed_area(segment: Segment, cell: int = 1, rule: Rule | None = None) -> float:
    """The area inside the centre line of a thin tube's cell."""
    member = member_for(segment, theory_for(rule))
    if not isinstance(member, TubeMember):
        raise not_a_tube(segment.name)
    return member.tube.areas[numbered(cell, len(member.tube.areas), "cell", segment.name)]


def yield_torque(segment: Segment, rule: Rule | None = None) -> float:
    """The torque at which the segment first yields."""
    member = member_for(segment, theory_for(rule))
    return _given(min(map(member.yield_torque, _ends(member))), segment)


def plastic_torque(segment: Segment, rule: Rule | None = None) -> float:
    """The torque at which all of a round section has yielded."""
    member = uniform_round(member_for(segment, theory_for(rule)))
    torque = _given(sum(ring.plastic_torque for ring in member.rings), segment)
    # The formula has c³ in it, and no J.
    return torque * member.theory.radius(1.0) ** 3


def _ends(member: Member) -> tuple[float, ...]:
    return (0.0, 1.0) if member.tapered else (0.0,)


def _given(torque: float, segment: Segment) -> float:
    if torque == math.inf:
        raise missing("yield stress", segment.name)
    return torque


def uniform_round(member: Member) -> RoundMember:
    if member.segment.section is None:
        raise missing("section", member.name)
    if not isinstance(member, RoundMember) or member.tapered:
        raise ModelError(
            f"segment {member.name} is not round and of constant size, "
            "as the theory of plastic torsion needs",
            "Give it one diameter.",
            member.name,
        )
    return member


def which_place(segment: str) -> ModelError:
    return ModelError(
        f"segment {segment} tapers, so this result varies along it", "Say where with at=.", segment
    )


def not_a_tube(segment: str) -> ModelError:
    return ModelError(
        f"segment {segment} is not a thin-walled tube", "Give it a thin_tube section.", segment
    )
