"""What in a template would give a wrong key, though its dimensions add up.

A suspicion stops the build, unless an example that the author worked by hand overrules it.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from problembank.bank.draws import with_values
from problembank.bank.examples import bears_out, hold_to_examples
from problembank.bank.suspicions.formulas import in_formulas
from problembank.bank.suspicions.percentages import in_percentages
from problembank.bank.suspicions.records import Suspicion
from problembank.bank.template import Template
from problembank.bank.variant import Variant
from problembank.errors import ProblembankError, describe
from problembank.subjects.torsion.checks.absurd import absurdities
from problembank.subjects.torsion.checks.gaps import refuse_open_gap
from problembank.subjects.torsion.checks.sizes import in_sizes

__all__ = ["refuse_absurd", "vet"]

_MOST_LISTED = 5


def vet(template: Template) -> Iterator[str]:
    """Refuse a template that is very likely wrong, and yield a warning for what may be."""
    found = {
        (s.cause, s.place): s
        for s in (*in_formulas(template), *in_sizes(template), *in_percentages(template))
    }
    standing = sorted(_standing(found.values(), template), key=lambda s: s.place.line or 0)
    grave = [suspicion for suspicion in standing if suspicion.grave]
    if grave:
        others = [describe(*suspicion[:3]) for suspicion in grave[1:_MOST_LISTED]]
        remedy = "\n".join([grave[0].remedy, *others, f"  {_overruling(template)}"])
        raise ProblembankError(grave[0].cause, remedy, grave[0].place)
    hold_to_examples(template)
    for example in template.examples[:1]:  # a build passes over these, as they change no answer
        absurd = _standing(absurdities(Variant(template, example.given)), template)
        standing += [suspicion for suspicion in absurd if not suspicion.grave]
    for cause, remedy, place, _, _ in standing:
        yield describe(cause, f"{remedy}\n  {_overruling(template)}", place)


def refuse_absurd(variant: Variant) -> None:
    """Refuse a variant that no real shaft could be."""
    try:
        for cause, remedy, place, _, grave in _standing(absurdities(variant), variant.template):
            if grave:
                raise ProblembankError(cause, f"{remedy}\n  {_overruling(variant.template)}", place)
        refuse_open_gap(variant)
    except ProblembankError as error:
        raise with_values(error, variant) from None


def _standing(suspicions: Iterable[Suspicion], template: Template) -> Iterator[Suspicion]:
    """No example can test a value on which no answer depends. If there is one, that only warns."""
    for suspicion in suspicions:
        verdicts = {bears_out(template, doubt) for doubt in suspicion.doubts}
        if "no" in verdicts or not verdicts:
            yield suspicion
        elif "untestable" in verdicts:
            yield suspicion._replace(grave=False)


def _overruling(template: Template) -> str:
    if not template.examples:
        return "If it is right as it stands, add a case that you worked by hand, under examples."
    return (
        "No example bears it out. One must agree, have an answer that depends on this value, "
        "and have givens like those that are drawn."
    )
