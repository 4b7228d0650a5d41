"""The `{{ value }}`, `{% if %}` and `{% for %}` tags in a template's text.

They look like Jinja's, but hold our own expressions: checked for units, and unable to run code.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from problembank import limits
from problembank.bank.expressions.nodes import Call, Name, Node, Number, children, rewrite
from problembank.bank.formulas import Formula, Vocabulary
from problembank.errors import Place, ProblembankError, shorten
from problembank.units import Unit, parse_unit

# In \frac{{{ T }}}{J} the tag is the innermost pair of braces.
_TAG = re.compile(r"(\{\{(?!\{)[^{}]*\}\}|\{%[^{}]*%\})")
_CONVERSION = re.compile(r"""to\(\s*["'“‘]?([^"'”’]*)["'”’]?\s*\)""")
_LOOP = re.compile(r"for\s+([^\W\d]\w*)\s+in\s+(?:\[(.*)\]|(range\(.*\)))", re.DOTALL)


@dataclass(frozen=True, eq=False)
class ValueTag:
    """A value in the text. `unit` is None where it keeps its own; `bare` leaves the unit out."""

    formula: Formula
    unit: Unit | None
    bare: bool


@dataclass(frozen=True)
class Branches:
    """The first whose condition holds is printed; an `else` has none."""

    cases: tuple[tuple[Formula | None, tuple[Fragment, ...]], ...]


Fragment = str | ValueTag | Branches


def every_fragment(fragments: tuple[Fragment, ...]) -> Iterator[Fragment]:
    for fragment in fragments:
        yield fragment
        if isinstance(fragment, Branches):
            for _, inner in fragment.cases:
                yield from every_fragment(inner)


class TagReader:
    """Reads one text. Loops are written out here, once, so their length is known on loading."""

    def __init__(
        self, text: str, vocabulary: Vocabulary, locate: Callable[[str], Place], about: str
    ) -> None:
        self.tokens = _TAG.split(text)
        self.vocabulary = vocabulary
        self.locate = locate
        self.about = about
        self.position = self.tags = self.characters = 0

    def read(self) -> tuple[Fragment, ...]:
        try:
            return self._until((), {}, 0)[0]
        except ProblembankError as error:
            token = self.tokens[max(self.position - 1, 0)]
            raise error.at(self.locate(token), self.about) from None

    def _until(
        self, endings: tuple[str, ...], loops: Mapping[str, Node], depth: int
    ) -> tuple[tuple[Fragment, ...], str]:
        """The fragments up to one of the closing tags, and that tag's text."""
        if depth > limits.TEXT_NESTING:
            raise ProblembankError(f"tags are nested over {limits.TEXT_NESTING} deep", "Use fewer.")
        fragments: list[Fragment] = []
        while self.position < len(self.tokens):
            token, is_tag = self._next()
            inside = token[2:-2].strip()
            inside = inside.strip("- \n") if token.startswith("{%") else inside
            word = inside.split()[0] if inside else ""
            if not is_tag:
                fragments.append(token)
            elif token.startswith("{{"):
                fragments.append(self._tag(inside, loops))
            elif word in endings:
                return tuple(fragments), inside
            elif word == "if":
                fragments.append(self._branches(inside, loops, depth + 1))
            elif word == "for":
                fragments += self._loop(inside, loops, depth + 1)
            else:
                raise ProblembankError(
                    f"the tag {shorten(token)} cannot stand here",
                    "The tags are {% if %}, {% elif %}, {% else %}, {% endif %}, "
                    "{% for %} and {% endfor %}.",
                )
        if endings:
            raise ProblembankError("a tag is never closed", f"Add {{% {endings[-1]} %}}.")
        return tuple(fragments), ""

    def _next(self) -> tuple[str, bool]:
        token, is_tag = self.tokens[self.position], self.position % 2 == 1
        self.position += 1
        self.tags += is_tag
        self.characters += len(token)
        if self.tags > limits.TEXT_TAGS or self.characters > limits.TEXT_CHARACTERS:
            raise _too_long()
        if not is_tag and (opening := re.search(r"\{\{ |\{% ", token)):
            raise ProblembankError(
                f"the tag {shorten(token[opening.start() :], 25)!r} is not closed",
                "Close {{ with }} and {% with %}. In maths, part two braces with a space.",
            )
        return token, is_tag

    def _formula(self, text: str, loops: Mapping[str, Node]) -> Formula:
        place = self.locate(self.tokens[self.position - 1])
        return self.vocabulary.formula(self._tree(text, loops), place, self.about)

    def _tree(self, text: str, loops: Mapping[str, Node]) -> Node:
        tree = self.vocabulary.parse(text, loops)
        return rewrite(tree, lambda node: loops.get(node.name) if isinstance(node, Name) else None)

    def _tag(self, inside: str, loops: Mapping[str, Node]) -> ValueTag:
        expression, *filters = (text.strip() for text in inside.split("|"))
        formula = self._formula(expression, loops)
        if formula.kind == "truth":
            raise ProblembankError("a condition cannot be printed", "Use it in {% if %}.")
        unit = None
        if not isinstance(formula.tree, Name):
            unit = self.vocabulary.unit_of(formula.tree, formula.kind)
        for text in filters:
            if conversion := _CONVERSION.fullmatch(text):
                unit = parse_unit(conversion[1])
                self.vocabulary.check_printed_unit(formula.tree, formula.kind, unit)
            elif text != "number":
                raise ProblembankError(
                    f"there is no filter {shorten(text)}",
                    'Use | to("mm") for another unit, or | number for none. '
                    "To round a value, give it figures under let.",
                )
        return ValueTag(formula, unit, "number" in filters)

    def _branches(self, tag: str, loops: Mapping[str, Node], depth: int) -> Branches:
        cases: list[tuple[Formula | None, tuple[Fragment, ...]]] = []
        while tag != "endif":
            condition = None if tag == "else" else self._formula(tag.partition("if")[2], loops)
            if condition and condition.kind != "truth":
                raise ProblembankError("if needs a condition", "Write it as in {% if T > 0 %}.")
            endings = ("elif", "else", "endif") if condition else ("endif",)
            fragments, tag = self._until(endings, loops, depth)
            cases.append((condition, fragments))
        return Branches(tuple(cases))

    def _loop(self, tag: str, loops: Mapping[str, Node], depth: int) -> list[Fragment]:
        loop = _LOOP.fullmatch(tag)
        if loop is None:
            raise _bad_loop()
        items = children(self._tree(loop[3] or f"items({loop[2]})", {}))
        if loop[3]:
            items = _counted(items)
        if not items or any(isinstance(item, Call) and item.function == "range" for item in items):
            raise _bad_loop()
        start = self.position
        fragments: list[Fragment] = []
        for item in items:
            self.position = start
            fragments += self._until(("endfor",), {**loops, loop[1]: item}, depth)[0]
        return fragments


def _counted(bounds: tuple[Node, ...]) -> tuple[Node, ...]:
    numbers = [int(bound.amount) for bound in bounds if isinstance(bound, Number)]
    if len(numbers) != len(bounds) or len(numbers) not in (1, 2):
        raise _bad_loop()
    if max(numbers) > limits.TEXT_TAGS:
        raise _too_long()
    return tuple(Number(float(number)) for number in range(*numbers))


def _bad_loop() -> ProblembankError:
    return ProblembankError(
        "a loop must run over a list that is written out, or a range of plain numbers",
        "Write {% for T in [T_A, T_B] %} or {% for n in range(1, 4) %}.",
    )


def _too_long() -> ProblembankError:
    return ProblembankError(
        f"with its loops written out, the text has more than {limits.TEXT_CHARACTERS} characters "
        f"or {limits.TEXT_TAGS} tags",
        "Shorten the text or its loops.",
    )
