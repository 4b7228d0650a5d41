"""Works each part in turn, under its heading, and ends it with its answer."""

from __future__ import annotations

import textwrap
from string import ascii_lowercase

from problembank.bank.expressions.evaluation import BINARY
from problembank.bank.expressions.nodes import Node
from problembank.bank.template import PartSpec
from problembank.bank.variant import Variant
from problembank.content import Blocks, Equation, Heading, Span
from problembank.units import Dimension
from problembank.working.symbols import words
from problembank.working.work import Underived, Work

_LONGEST_PIECE = 70  # characters of a choice that fit on a line


def derive(variant: Variant, kind: type[Work] = Work, unsigned: bool = False) -> Blocks:
    """The steps that the parts need, each once, with a decimal point in every number."""
    underived: set[Node] = set()
    while True:
        work = kind(variant, unsigned, underived)
        try:
            for index, part in enumerate(variant.template.parts):
                _work_part(work, index, part)
        except Underived as gap:
            # Magnitudes may not have been enough; after that, the call's result is quoted.
            if unsigned:
                unsigned = False
            elif gap.args[0] in underived:
                raise
            else:
                underived.add(gap.args[0])
        else:
            return tuple(work.blocks)


def _work_part(work: Work, index: int, part: PartSpec) -> None:
    letter = ascii_lowercase[index]
    work.blocks.append(Heading((Span(f"Part ({letter})"),)))
    if part.why:
        work.blocks += part.why.blocks(work.variant)
    tree, kind = part.answer.tree, part.answer.kind
    name = "" if part.id in (letter, str(index + 1)) else part.id.replace("-", "_")
    if not part.choices:
        work.conclude(work.value(tree, name, part.unit), part.unit)
        return
    if kind in ("text", "truth"):
        answer = work.outcome(tree)
    else:
        value = work.value(tree, name, kind if isinstance(kind, Dimension) else part.unit)
        answer = work.variant.compute(part.answer)
        work.conclude(value, value.unit, result=False)
    chosen = next((text for key, text in part.choices if BINARY["=="](answer, key)), str(answer))
    *start, last = textwrap.wrap(chosen, _LONGEST_PIECE) or [""]
    pieces = (words("Answer: "), *(words(piece + " ") for piece in start), words(last))
    work.blocks.append(Equation(pieces, result=True))
