"""A statement, an ask or an author's solution: parsed once, and filled in for each variant."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import TYPE_CHECKING

from problembank import maths
from problembank.bank.expressions.nodes import Name
from problembank.bank.formulas import Formula, Vocabulary
from problembank.bank.markdown import join_lines, read_markdown
from problembank.bank.parameters import Quantity
from problembank.bank.tags import Branches, Piece, Slot, TagReader, every_piece
from problembank.content import Blocks, Equation, Items, Line, Paragraph, Span
from problembank.errors import Place, ProblembankError
from problembank.notation import EXACT, as_latex, as_text, latex_mark
from problembank.rewording import reword, spans_in
from problembank.units import NO_UNIT

if TYPE_CHECKING:
    from problembank.bank.variant import Variant

# While Markdown is parsed, a private-use character stands in for each value.
_FIRST_MARK = 0xE000
_MARK = re.compile("([\ue000-\uefff])(?=(\\s*\\^)?)")
_MOST_REMEMBERED = 100
_IN_LATEX_TEXT = {**{sign: "\\" + sign for sign in "{}$&#%_"}, "\\": "/", "^": "ˆ", "~": "∼"}


class Passage:
    """`figures` is how many a value gets that is worked out in the text itself."""

    def __init__(
        self,
        text: str,
        vocabulary: Vocabulary,
        locate: Callable[[str], Place],
        about: str,
        figures: int = 6,
    ) -> None:
        if found := _MARK.search(text):
            raise ProblembankError(
                f"{about}: it holds the private character U+{ord(found[1]):04X}",
                "Type it again; it was probably pasted from a symbol font.",
                locate(found[1]),
            )
        self.text = text
        self.locate = locate
        self.about = about
        self.figures = figures
        self.pieces = TagReader(text, vocabulary, locate, about).read()
        self.slots = [piece for piece in every_piece(self.pieces) if isinstance(piece, Slot)]
        self._marks = {slot: chr(_FIRST_MARK + index) for index, slot in enumerate(self.slots)}
        self._parsed: dict[str, Blocks] = {}
        self._filled: dict[Hashable, Blocks] = {}

    @property
    def conditions(self) -> list[Formula]:
        branches = (piece for piece in every_piece(self.pieces) if isinstance(piece, Branches))
        return [condition for piece in branches for condition, _ in piece.cases if condition]

    def checked(self) -> Passage:
        """Itself, once the maths of its first and its last branches is known to typeset."""
        for holds in (True, False):
            self._parse(self._chosen(self.pieces, lambda _, holds=holds: holds))  # type: ignore[misc]
        return self

    def chosen(self, variant: Variant) -> list[str | Slot]:
        """The text and the values of the branches that this variant takes."""
        return list(self._chosen(self.pieces, variant.compute))

    def blocks(self, variant: Variant) -> Blocks:
        mark = variant.decimal_mark
        pieces = self.chosen(variant)
        values = [self.quantity(piece, variant) for piece in pieces if isinstance(piece, Slot)]
        key = (mark, *pieces, *[(amount, unit.text) for (amount, unit), _ in values])
        if key not in self._filled:
            if len(self._filled) > _MOST_REMEMBERED:
                self._filled.clear()
            self._filled[key] = self._fill(pieces, variant)
        return self._filled[key]

    def _fill(self, pieces: list[str | Slot], variant: Variant) -> Blocks:
        mark = variant.decimal_mark

        def text(words: str) -> str:
            return _MARK.sub(lambda found: self.as_text(self._slot(found), variant), words)

        def latex(code: str) -> str:
            return latex_mark(_MARK.sub(lambda found: self._as_latex(found, variant), code), mark)

        return reword(self._parse(pieces), text, latex)

    def line(self, variant: Variant) -> Line:
        """The same as one run of text, as an ask is printed."""
        lines: list[Line] = []
        for block in self.blocks(variant):
            if isinstance(block, Equation):
                lines.append((Span(block.pieces[0], "maths"),))
            elif isinstance(block, Items):
                lines += [(Span("• "), *item) for item in block.items]
            elif isinstance(block, Paragraph):
                lines.append(block.spans)
            else:
                cause = f"{self.about}: a heading or a table cannot stand here"
                raise ProblembankError(cause, "Move it to the statement.", self.locate(""))
        return join_lines(lines)

    def plain(self, variant: Variant) -> str:
        """The same with no Markdown read into it, as feedback is printed."""
        pieces = self.chosen(variant)
        words = (
            piece if isinstance(piece, str) else self.as_text(piece, variant) for piece in pieces
        )
        return " ".join("".join(words).replace("\n", " ").split(" ")).strip()

    def quantity(self, slot: Slot, variant: Variant) -> tuple[Quantity, int]:
        """A slot's value as it is printed, and the figures that it is printed to."""
        tree = slot.formula.tree
        if slot.unit is None and isinstance(tree, Name):
            quantity, exact = variant.quantity(tree.name), variant.template.is_exact(tree.name)
        else:
            value, unit, exact = variant.compute(slot.formula), slot.unit or NO_UNIT, False
            quantity = Quantity(value if isinstance(value, str) else value / unit.factor, unit)
        if slot.bare:
            quantity = Quantity(quantity.amount)
        return quantity, EXACT if exact else self.figures

    def as_text(self, slot: Slot, variant: Variant) -> str:
        (amount, unit), figures = self.quantity(slot, variant)
        return (
            amount
            if isinstance(amount, str)
            else as_text(amount, unit, figures, variant.decimal_mark)
        )

    def _as_latex(self, found: re.Match[str], variant: Variant) -> str:
        (amount, unit), figures = self.quantity(self._slot(found), variant)
        if maths.ends_in_words(found.string[: found.start()]):
            return _as_words(self.as_text(self._slot(found), variant))
        if isinstance(amount, str):
            return rf"\text{{{_as_words(amount)}}}"
        latex = as_latex(amount, unit, figures)
        needs_brackets = found[2] and not latex.replace(".", "").isdigit()  # a power follows
        return f"({latex})" if needs_brackets else f"{{{latex}}}"

    def _slot(self, found: re.Match[str]) -> Slot:
        return self.slots[ord(found[1]) - _FIRST_MARK]

    def _chosen(
        self, pieces: tuple[Piece, ...], holds: Callable[[Formula], bool]
    ) -> Iterator[str | Slot]:
        for piece in pieces:
            if isinstance(piece, Branches):
                cases = (inner for test, inner in piece.cases if test is None or holds(test))
                yield from self._chosen(next(cases, ()), holds)
            else:
                yield piece

    def _parse(self, pieces: Iterable[str | Slot]) -> Blocks:
        marked = "".join(
            piece if isinstance(piece, str) else self._marks[piece] for piece in pieces
        )
        if marked not in self._parsed:
            self._parsed[marked] = checked_markdown(marked, self.locate, self.about)
        return self._parsed[marked]


def _as_words(text: str) -> str:
    return "".join(_IN_LATEX_TEXT.get(sign, sign) for sign in text)


def checked_markdown(text: str, locate: Callable[[str], Place], about: str) -> Blocks:
    """Markdown as blocks, all of whose maths typesets."""
    latex = ""
    try:
        blocks = read_markdown(text)
        for latex, style in spans_in(blocks):
            if style == "maths":
                maths.validate(_MARK.sub("{1}", latex))
    except ProblembankError as error:
        raise error.at(locate(_MARK.split(latex)[0]), about) from None
    return blocks
