"""The direct stiffness method, for the part of a model that statics alone cannot solve.

The unknowns are the rotations of the stations and the force at each gear mesh. Each station gives
an equation of equilibrium, and each mesh one of compatibility, r₁φ₁ + r₂φ₂ = 0.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from problembank.subjects.errors import RangeError
from problembank.subjects.noise import denoise
from problembank.subjects.torsion.mechanics.plastic import Ring

_MOST_STEPS = 100
_SOFTEST = 1e-10  # of its elastic stiffness, left to a fully plastic tube so that K can be solved
_RUNAWAY = 1e6  # times the elastic rotations, by when a shaft has surely collapsed


class Spring(NamedTuple):
    """A segment. Its torque at the start is k·(twist) + `held`, and at the end `load` less.

    One that may yield has `rings`, from which its torque comes instead.
    """

    name: str
    stiffness: float
    held: float = 0.0
    load: float = 0.0
    rings: Sequence[Ring] = ()
    length: float = 1.0

    def torque(self, twist: float) -> float:
        if self.rings:
            return sum(ring.torque(twist / self.length) for ring in self.rings)
        return self.stiffness * twist + self.held

    def tangent(self, twist: float) -> float:
        if self.rings:
            rigidity = sum(ring.rigidity(twist / self.length) for ring in self.rings)
            return max(rigidity / self.length, _SOFTEST * self.stiffness)
        return self.stiffness


class Deformed(NamedTuple):
    """Each spring's torque at its start and its twist, and each mesh's force."""

    torques: dict[str, float]
    twists: dict[str, float]
    forces: list[float]


class Assembly:
    """Springs and meshes under loads. A station that is not an unknown has its set rotation, or 0.

    A mesh is the sizes of its two gears, by station.
    """

    def __init__(
        self,
        springs: Sequence[Spring],
        meshes: Sequence[Mapping[str, float]],
        unknowns: Sequence[str],
        loads: Mapping[str, float],
        set_rotations: Mapping[str, float],
    ) -> None:
        self.springs = springs
        self.meshes = meshes
        self.row = {station: row for row, station in enumerate(unknowns)}
        self.loads = [loads.get(station, 0.0) for station in unknowns]
        self.set_rotations = set_rotations
        self.size = len(unknowns) + len(meshes)

    def solve(self) -> Deformed:
        state = [0.0] * self.size
        if self.size:
            # The first step is the elastic solution; only yielding calls for more.
            elastic = [
                spring._replace(rings=()) if spring.rings else spring for spring in self.springs
            ]
            state = self._step(elastic, state)
            if any(spring.rings for spring in self.springs):
                state = self._follow_yielding(state)
        twists = self._twists(state)
        torques = [spring.torque(twist) for spring, twist in zip(self.springs, twists, strict=True)]
        torque_scale = max(map(abs, [*torques, *self.loads, *(s.load for s in self.springs)]))
        turn_scale = max(map(abs, [*state[: len(self.row)], *self.set_rotations.values(), 0.0]))
        deformed = Deformed({}, {}, [])
        for spring, torque, twist in zip(self.springs, torques, twists, strict=True):
            # Where a train turns without straining, every torque is noise and none sets a scale.
            rigid = abs(twist) < 1e-13 * turn_scale and not spring.load and not spring.held
            deformed.torques[spring.name] = 0.0 if rigid else denoise(torque, torque_scale)
            deformed.twists[spring.name] = 0.0 if rigid else twist
        if not any(deformed.torques.values()) and not any(self.loads):
            torque_scale = max(turn_scale * max(s.stiffness for s in self.springs), torque_scale)
        for force, mesh in zip(state[len(self.row) :], self.meshes, strict=True):
            deformed.forces.append(denoise(force, torque_scale / max(mesh.values())))
        return deformed

    def _rotation(self, state: Sequence[float], station: str) -> float:
        row = self.row.get(station)
        return self.set_rotations.get(station, 0.0) if row is None else state[row]

    def _twists(self, state: Sequence[float]) -> list[float]:
        rotation = self._rotation
        return [rotation(state, s.name[1]) - rotation(state, s.name[0]) for s in self.springs]

    def _unbalanced(self, springs: Sequence[Spring], state: Sequence[float]) -> list[float]:
        """What is left over in each equation."""
        left = self.loads + [0.0] * len(self.meshes)
        for spring, twist in zip(springs, self._twists(state), strict=True):
            torque = spring.torque(twist)
            if spring.name[0] in self.row:
                left[self.row[spring.name[0]]] += torque
            if spring.name[1] in self.row:
                left[self.row[spring.name[1]]] -= torque - spring.load
        for row, mesh in enumerate(self.meshes, len(self.row)):
            for station, size in mesh.items():
                left[row] += size * self._rotation(state, station)
                if station in self.row:
                    left[self.row[station]] += size * state[row]
        return left

    def _step(self, springs: Sequence[Spring], state: Sequence[float]) -> list[float]:
        """The change of state that the stiffness matrix says would balance every equation."""
        import numpy as np

        matrix = [[0.0] * self.size for _ in range(self.size)]
        for spring, twist in zip(springs, self._twists(state), strict=True):
            stiffness = spring.tangent(twist)
            rows = [self.row[station] for station in spring.name if station in self.row]
            for i in rows:
                for j in rows:
                    matrix[i][j] += stiffness if i == j else -stiffness
        for row, mesh in enumerate(self.meshes, len(self.row)):
            for station, size in mesh.items():
                if station in self.row:
                    matrix[row][self.row[station]] = matrix[self.row[station]][row] = -size
        step: list[float] = np.linalg.solve(matrix, self._unbalanced(springs, state)).tolist()
        return step

    def _follow_yielding(self, state: list[float]) -> list[float]:
        """Newton's method, which ends at the least potential energy unless the shaft collapses."""
        count = len(self.row)
        elastic_turn = max(map(abs, [*state[:count], *self.set_rotations.values()]))
        for _ in range(_MOST_STEPS):
            pairs = list(zip(self.springs, self._twists(state), strict=True))
            scale = max(abs(spring.torque(twist)) + abs(spring.load) for spring, twist in pairs)
            left = self._unbalanced(self.springs, state)[:count]
            if max(map(abs, left)) <= 1e-12 * max(scale, *map(abs, self.loads)):
                return state
            if max(map(abs, state[:count])) > _RUNAWAY * elastic_turn:
                break
            state = self._descend(state, self._step(self.springs, state))
        worst = max(pairs, key=lambda pair: abs(pair[1]) * bool(pair[0].rings))[0].name
        raise RangeError(
            f"the loads exceed the plastic torque of {worst} and of the segments that share them, "
            "so the shaft twists without limit",
            "Lower the load, or make the shaft stronger.",
            worst,
        )

    def _descend(self, state: list[float], step: list[float]) -> list[float]:
        """Take as much of a step as goes downhill in energy; mesh forces take all of theirs."""
        count = len(self.row)

        def moved(share: float) -> list[float]:
            pairs = enumerate(zip(state, step, strict=True))
            return [old + change * (share if row < count else 1) for row, (old, change) in pairs]

        def downhill(share: float) -> float:
            left = self._unbalanced(self.springs, moved(share))
            return sum(left[row] * step[row] for row in range(count))

        share, slack = 1.0, 1e-3 * abs(downhill(0.0))
        while share > 1e-15 and downhill(share) < -slack:
            share /= 2
        return moved(share)
