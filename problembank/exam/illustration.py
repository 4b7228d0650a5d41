"""A variant's figure and worked solution: the author's own, or those that its subject derives."""

from __future__ import annotations

from problembank.bank.pictures import AuthorPicture
from problembank.bank.registry import subject_named
from problembank.bank.variant import Variant
from problembank.content import Blocks, Picture
from problembank.notation import latex_mark, text_mark
from problembank.rewording import reword


def picture_of(variant: Variant) -> Picture | None:
    template = variant.template
    if isinstance(template.figure, AuthorPicture):
        return template.figure.picture(variant)
    return subject_named(template.subject).draw(variant).picture if template.figure else None


def solution_of(variant: Variant) -> Blocks:
    template, mark = variant.template, variant.decimal_mark
    if template.solution:
        return template.solution.blocks(variant)
    blocks = subject_named(template.subject).worked_solution(variant)
    if mark == ".":
        return blocks
    return reword(blocks, lambda text: text_mark(text, mark), lambda code: latex_mark(code, mark))
