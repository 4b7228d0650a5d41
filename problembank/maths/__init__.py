"""Authors' LaTeX maths, as Typst and as MathML.

A formula is parsed into a tree and written out afresh, so none of it reaches an output as code.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable
from functools import lru_cache

from problembank.errors import ProblembankError, shorten
from problembank.maths import breaking, mathml, typst
from problembank.maths.parser import Parser
from problembank.maths.scanner import FIRST_GAP, GAP, ends_in_words
from problembank.maths.tree import Node

__all__ = ["ends_in_words", "to_mathml", "to_typst", "typst_terms", "validate"]

LONGEST = 5000
# A lone digit is mostly an index or a power, and so belongs to the shape.
_VALUE = re.compile(r"([0-9]+\.[0-9]+|[0-9]{2,})")
_ZEROS = str.maketrans("123456789", "000000000")
_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff\U000f0000-\U0010ffff]"
)


def validate(latex: str) -> None:
    """Raise a `ProblembankError` that names the fault, if the formula does not typeset."""
    to_typst(latex)


def to_typst(latex: str) -> str:
    """Typst code to stand between dollar signs. It has no blank at either end."""
    return _convert(latex, typst.write)


def to_mathml(latex: str, display: bool = False) -> str:
    """A `<math>` element that is both HTML and well-formed XML."""
    mode = ' display="block"' if display else ""
    body = _convert(latex, mathml.write)
    return f'<math xmlns="http://www.w3.org/1998/Math/MathML"{mode}>{body}</math>'


def typst_terms(latex: str) -> list[tuple[str, float]]:
    """The formula as Typst, cut wherever a line may break, with each term's width in ems."""
    codes = _convert(latex, _write_terms).split("\n")
    shape = latex if "hspace" in latex else latex.translate(_ZEROS)  # digits are of one width
    return list(zip(codes, _term_widths(shape), strict=True))


def _write_terms(formula: Node) -> str:
    return "\n".join(map(typst.write, breaking.terms(formula)))


@lru_cache(maxsize=8192)
def _term_widths(latex: str) -> tuple[float, ...]:
    return tuple(map(breaking.width, breaking.terms(_parse(latex))))


def _convert(latex: str, write: Callable[[Node], str]) -> str:
    try:
        _check_characters(latex)
        pieces = _VALUE.split(latex)
        pattern = _pattern(tuple(pieces[::2]), write)
        return write(_parse(latex)) if pattern is None else pattern.format(*pieces[1::2])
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


def _parse(latex: str) -> Node:
    return Parser(unicodedata.normalize("NFC", latex)).formula()


@lru_cache(maxsize=8192)
def _pattern(shape: tuple[str, ...], write: Callable[[Node], str]) -> str | None:
    """The output for all formulas that differ only in their values, as a format string.

    None if the shape alone does not settle it: the formula is faulty, or its digits matter.
    """
    gaps = ("", *(chr(FIRST_GAP + index) for index in range(len(shape) - 1)))
    try:
        code = write(_parse("".join(gap + piece for gap, piece in zip(gaps, shape, strict=True))))
    except ProblembankError:
        return None
    code = code.replace("{", "{{").replace("}", "}}")
    return re.sub(GAP, lambda gap: f"{{{ord(gap[0]) - FIRST_GAP}}}", code)
