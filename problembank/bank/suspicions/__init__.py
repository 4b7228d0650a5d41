"""What in a template would give a wrong key, though its dimensions add up.

A suspicion stops the build, unless an example that the author worked by hand overrules it.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from problembank.bank.draws import with_values
from problembank.bank.examples import bears_out, hold_to_examples
from problembank.bank.suspicions.absurd import absurdities
from problembank.bank.suspicions.formulas import in_formulas
from problembank.bank.suspicions.gaps import refuse_open_gap
from problembank.bank.suspicions.records import Suspicion
from problembank.bank.suspicions.sizes import in_sizes
from problembank.bank.template import Template
from problembank.bank.variant import Variant
from problembank.errors import ProblembankError, describe

__all__ = ["refuse_absurd", "vet"]

_OVERRULE = (
    "If it is right as it stands, add an answer that depends on it, worked by hand, under examples."
)
_MOST_LISTED = 5


def vet(template: Template) -> Iterator[str]:
    """Refuse a template that is very likely wrong, and yield a warning for what may be."""
    found = {(s.cause, s.place): s for s in (*in_formulas(template), *in_sizes(template))}
    standing = sorted(_standing(found.values(), template), key=lambda s: s.place.line or 0)
    grave = [suspicion for suspicion in standing if suspicion.grave]
    if grave:
        others = [describe(*suspicion[:3]) for suspicion in grave[1:_MOST_LISTED]]
        remedy = "\n".join([grave[0].remedy, *others, f"  {_OVERRULE}"])
        raise ProblembankError(grave[0].cause, remedy, grave[0].place)
    hold_to_examples(template)
    for cause, remedy, place, _, _ in standing:
        yield describe(cause, f"{remedy}\n  {_OVERRULE}", place)


def refuse_absurd(variant: Variant) -> None:
    """Refuse a variant that no real shaft could be."""
    try:
        for cause, remedy, place, _, grave in _standing(absurdities(variant), variant.template):
            if grave:
                raise ProblembankError(cause, f"{remedy}\n  {_OVERRULE}", place)
        refuse_open_gap(variant)
    except ProblembankError as error:
        raise with_values(error, variant) from None


def _standing(suspicions: Iterable[Suspicion], template: Template) -> Iterator[Suspicion]:
    """No example can test a value on which no answer depends. If there is one, that only warns."""
    for suspicion in suspicions:
        verdict = bears_out(template, suspicion.doubted)
        if verdict == "untestable":
            yield suspicion._replace(grave=False)
        elif verdict == "no":
            yield suspicion
