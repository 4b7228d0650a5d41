"""Passes a solver's refusal on to the instructor."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from problembank.bank.expressions.functions import OutOfRange
from problembank.errors import ProblembankError
from problembank.subjects.errors import MechanicsError, RangeError


def translated(error: MechanicsError) -> ProblembankError:
    kind = OutOfRange if isinstance(error, RangeError) else ProblembankError
    return kind(error.cause, error.remedy)


def translating(function: Callable[..., float]) -> Callable[..., float]:
    """A function of a solver, as a template calls it."""

    def run(*arguments: Any, **named: Any) -> float:
        try:
            return function(*arguments, **named)
        except MechanicsError as error:
            raise translated(error) from None

    return run
