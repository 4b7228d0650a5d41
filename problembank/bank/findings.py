"""What `check` finds wrong with a template."""

from __future__ import annotations

from typing import NamedTuple

from problembank.bank.variant import Variant
from problembank.errors import Place, describe


class Finding(NamedTuple):
    """A fault, or else a warning, under the name of the rule that found it."""

    rule: str
    text: str
    fault: bool = True


def finding(
    rule: str,
    cause: str,
    remedy: str,
    place: Place | None,
    variant: Variant | None = None,
    fault: bool = True,
) -> Finding:
    drawn = variant.describe() if variant else ""
    example = f"\n  For example with {drawn}." if drawn else ""
    return Finding(rule, describe(cause, remedy + example, place), fault)


def percent(share: float) -> str:
    return f"{100 * share:.{0 if share >= 0.095 or not share else 1}f} %"
