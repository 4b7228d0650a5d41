"""Variants of one problem outside any quiz, to solve or to look at."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace

from problembank.bank.draws import Dealer, given_of
from problembank.bank.expressions.nodes import Name
from problembank.bank.formulas import Formula
from problembank.bank.parameters import with_value
from problembank.bank.suspicions.vetting import refuse_absurd
from problembank.bank.template import Template
from problembank.bank.variant import Variant
from problembank.errors import ProblembankError, describe, shorten, suggest
from problembank.exam.codes import paper_code
from problembank.exam.questions import Order, make_questions
from problembank.exam.records import Question


def sample_questions(
    template: Template,
    seed: int,
    count: int,
    values: Mapping[str, str],
    warn: Callable[[str], None],
) -> list[Question]:
    """The questions of the first papers of a quiz with this seed. `values` override draws."""
    for warning in template.warnings:
        warn(warning)
    if values:
        template = _with_values(template, values, warn)
    dealer = Dealer(template, seed)
    orders = []
    for number in range(1, count + 1):
        draw = dealer.deal(number)
        if dealer.repeats:
            break
        variant = Variant(template, given_of(template.parameters, draw))
        code = paper_code(template.id, seed, number)
        orders.append(Order(variant, f"{code}-1"))
    questions, faults = make_questions(orders)
    for fault in faults.values():
        warn(fault.text)
    try:
        for order in orders:
            refuse_absurd(order.variant)
    except ProblembankError as error:  # the working is still shown, as it helps to find the cause
        warn(f"{error}\n  A build will refuse this.")
    return questions


def _with_values(
    template: Template, values: Mapping[str, str], warn: Callable[[str], None]
) -> Template:
    parameters = dict(template.parameters)
    for name in sorted(values):  # a material comes before its properties
        try:
            if name in template.lets:
                names = template.vocabulary.kinds.keys() - template.lets.keys()
                raise ProblembankError("a let is worked out", suggest(name, names))
            parameters = with_value(parameters, name, values[name], template.us)
        except ProblembankError as error:
            cause = f"--set {shorten(name)}={shorten(values[name])}: {error.cause}"
            raise ProblembankError(cause, error.remedy) from None
    # A worked example may lie outside the ranges, so a condition that it alone decides only warns.
    changed = replace(template, parameters=parameters)
    variant = Variant(changed, given_of(parameters, (0,) * len(parameters)))
    settled = [condition for condition in template.require if _is_settled(condition, changed)]
    for condition in settled:
        if not variant.compute(condition):
            warn(describe("these values do not meet a require line", place=condition.place))
    return replace(changed, require=tuple(c for c in template.require if c not in settled))


def _is_settled(condition: Formula, template: Template) -> bool:
    owners = {
        node.name.partition(".")[0]
        for tree in template.with_model(condition.tree)
        for node in template.vocabulary.written_out(tree)
        if isinstance(node, Name)
    }
    return all(template.parameters[name].count == 1 for name in owners & template.parameters.keys())
