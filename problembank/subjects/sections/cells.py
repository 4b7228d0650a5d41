"""The shear flows of a thin-walled tube of several cells."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np


def flows_at_unit_rate(
    areas: Sequence[float], walls: Sequence[tuple[Sequence[int], float]]
) -> list[float]:
    """Each wall is the cells that it borders, and its ∫ds/(Gt)."""
    circuits = np.zeros((len(areas), len(areas)))  # round each cell, and between two
    for cells, flexibility in walls:
        for i in cells:
            for j in cells:
                circuits[i - 1, j - 1] += flexibility if i == j else -flexibility
    flows: list[float] = np.linalg.solve(circuits, 2 * np.array(areas, dtype=float)).tolist()
    return flows
