"""The worked solution of a torsion problem."""

from __future__ import annotations

from problembank.bank.variant import Variant
from problembank.content import Blocks
from problembank.subjects.torsion.solver import shaft_of
from problembank.subjects.torsion.steps.work import ShaftWork
from problembank.working.parts import derive


def worked_solution(variant: Variant) -> Blocks:
    return derive(variant, ShaftWork, in_magnitudes=_carries_one_torque(variant))


def _carries_one_torque(variant: Variant) -> bool:
    """Whether one torque passes from where it enters to where it leaves, so signs teach nothing."""
    if variant.template.model is None:
        return False
    response = shaft_of(variant).solution.response
    model = response.model
    ends = [*model.torques, *model.power, *model.wrenches, *model.fixed]
    if len(model.segments) == 1 and len(ends) == len(model.fixed) == 2:  # one end is turned
        [segment] = model.segments
        return not model.fixed[segment.name[0]] and not any(segment.distributed)
    return (
        len(ends) == len(set(ends))
        and all(sum(end in train for end in ends) <= 2 for train in response.connectivity.trains)
        and not response.connectivity.redundant
        and not any(model.fixed.values())
        and not any(member.loaded for member in response.members.values())
    )
