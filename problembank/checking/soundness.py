"""Whether the structure could exist, and whatever else its subject checks."""

from __future__ import annotations

from collections.abc import Iterator

from problembank.bank.findings import Finding
from problembank.bank.registry import subject_named
from problembank.bank.suspicions.vetting import refuse_absurd
from problembank.checking.sample import Sample
from problembank.errors import ProblembankError


def absurd(sample: Sample) -> Iterator[str | Finding]:
    try:
        for case in sample.cases:
            refuse_absurd(case.variant)
    except ProblembankError as error:
        yield Finding("absurd", str(error))


def of_the_subject(sample: Sample) -> Iterator[str | Finding]:
    yield from subject_named(sample.template.subject).check([case.variant for case in sample.cases])
