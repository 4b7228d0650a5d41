"""Authors' LaTeX maths, as Typst and as MathML.

A formula is parsed into a tree and written out afresh, so none of it reaches an output as code.
"""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

from problembank.errors import ProblembankError, shorten
from problembank.maths import breaking, mathml, spoken, typst
from problembank.maths.parser import Parser
from problembank.maths.scanner import ends_in_words
from problembank.maths.tree import Node

__all__ = [
    "ends_in_words",
    "to_mathml",
    "to_typst",
    "to_words",
    "typst_formulas",
    "typst_terms",
    "validate",
]

LONGEST = 5000
_REMEMBERED = 8192  # the variants of a problem have most of their formulas in common
_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff\U000f0000-\U0010ffff]"
)


def validate(latex: str) -> None:
    """Raise a `ProblembankError` that names the fault, if the formula does not typeset."""
    to_typst(latex)


@lru_cache(maxsize=_REMEMBERED)
def to_typst(latex: str) -> str:
    """Typst code to stand between dollar signs. It has no blank at either end."""
    return typst.write(_parse(latex))


@lru_cache(maxsize=_REMEMBERED)
def to_mathml(latex: str, display: bool = False) -> str:
    """A `<math>` element that is both HTML and well-formed XML."""
    mode = ' display="block"' if display else ""
    body = mathml.write(_parse(latex))
    return f'<math xmlns="http://www.w3.org/1998/Math/MathML"{mode}>{body}</math>'


def to_words(latex: str) -> str:
    """The formula as it is read aloud."""
    return spoken.write(_parse(latex))


def typst_formulas(latex: str) -> list[list[tuple[str, float]]]:
    """The terms of each of the formulas that stand side by side, a wide space apart."""
    return [
        [(typst.write(term), breaking.width(term)) for term in breaking.terms(formula)]
        for formula in breaking.formulas(_parse(latex))
    ]


def typst_terms(latex: str, *, inline: bool = False) -> list[tuple[str, float]]:
    """The formula as Typst, cut wherever a line may break, with each term's width in ems.

    Typst itself breaks one that is `inline`, and is kept from doing so within a value.
    """
    return list(_typst_terms(latex, inline))


@lru_cache(maxsize=_REMEMBERED)
def _typst_terms(latex: str, inline: bool) -> tuple[tuple[str, float], ...]:
    formula = _parse(latex)
    terms = breaking.terms(breaking.with_unbroken_values(formula) if inline else formula)
    return tuple((typst.write(term), breaking.width(term)) for term in terms)


def _parse(latex: str) -> Node:
    try:
        _check_characters(latex)
        return Parser(unicodedata.normalize("NFC", latex)).formula()
    except ProblembankError as error:
        shown = _UNPRINTABLE.sub("?", " ".join(shorten(latex).split()))
        raise ProblembankError(
            f"the maths ${shown}$ does not typeset: {error.cause}", error.remedy
        ) from None


def _check_characters(latex: str) -> None:
    if len(latex) > LONGEST:
        raise ProblembankError(f"it is over {LONGEST} characters long", "Split the formula.")
    if found := _UNPRINTABLE.search(latex):
        raise ProblembankError(
            f"it holds the unprintable character U+{ord(found[0]):04X}",
            "Remove it. In YAML, write LaTeX in single quotes, where a backslash stays itself.",
        )
