"""Compares a value with a part's accepted interval, and with intervals of the same tolerance."""

from __future__ import annotations

from problembank.exam.records import Mistake, Part

_SLACK = 1e-12  # so that a bound is still inside after a conversion of units


def accepts(part: Part, value: float | str) -> bool:
    if isinstance(value, str) or part.low is None or part.high is None:
        return value == part.value
    return _between(value, part.low, part.high)


def is_near(part: Part, value: float | str, centre: float | str) -> bool:
    """Whether `value` would be accepted if the part's answer were `centre`."""
    if isinstance(value, str) or isinstance(centre, str) or isinstance(part.value, str):
        return value == centre
    margin = ((part.high or 0) - (part.low or 0)) / 2
    if part.value and part.has_relative_tolerance:
        margin *= abs(centre / part.value)
    return _between(value, centre - margin, centre + margin)


def matching_mistake(part: Part, value: float | str) -> Mistake | None:
    for mistake in part.mistakes:
        if isinstance(value, str) or mistake.low is None or mistake.high is None:
            if is_near(part, value, mistake.value):
                return mistake
        elif mistake.low <= value <= mistake.high:
            return mistake
    return None


def _between(value: float, low: float, high: float) -> bool:
    return low - _SLACK * abs(low) <= value <= high + _SLACK * abs(high)
