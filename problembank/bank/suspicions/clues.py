"""What the words beside a printed value say of it. They can raise a doubt, but set no value."""

from __future__ import annotations

import re
from collections.abc import Iterator

from problembank.bank.expressions.nodes import Name, Node, unsigned
from problembank.bank.passages import Passage
from problembank.bank.tags import Slot, every_piece
from problembank.bank.template import PartRule, Template
from problembank.units import is_unit

_VALUE = "□"
_MARKUP = re.compile(r"\\(?:text|mathrm)|\\[,; !]|[${}*~]")
_SYMBOL = r"(?:\b[a-z](?:_?\w{1,2})?|\\\w+)"
_OF_SOMETHING = r"(?: of(?: [\w-]+){1,5} (?:is|are))?"
_LINK = rf"{_OF_SOMETHING}(?:\s|[(:=]|\b(?:of|is|are)\b|{_SYMBOL} ?=)*"
_SIZE_BEFORE = re.compile(
    rf"\b(?:(radius|diameter){_LINK}|(radii|diameters){_LINK}(?:{_VALUE}[^.;{_VALUE}]{{0,25}})*)$"
)
_SIZE_AFTER = re.compile(r"[\s-]*(?:in )?(?:(?:outer|inner|pitch|mean) )?(radius|diameter)")
_APART_BEFORE = re.compile(rf"(?:spacing|separation|separated by|distance between them){_LINK}$")
_APART_AFTER = re.compile(r"\s*(?:apart|from each other|between them)")
_DEGREES = r"(?:[°º]|\^?\\circ|deg(?:rees?)?\b)"
_ANGLE_UNITS = {
    "deg": rf"{_DEGREES}(?! of freedom|\s?[cf]\b)",
    "rad": r"rad(?:ians?)?\b",
    "rev": r"(?:revs?|revolutions|turns)\b",
}
_SLACK = re.compile(r"\b(?:gap|slack|backlash|clearance|play|stop|freely|free to turn|loose)\b")
_NUMBER_WORDS = {10: "ten", 12: "twelve", 30: "thirty", 60: "sixty", 100: "hundred"}


def _words(passage: Passage) -> list[str | Slot]:
    pieces = every_piece(passage.pieces)
    return [piece for piece in pieces if isinstance(piece, str | Slot)]


def _joined(pieces: list[str | Slot]) -> str:
    text = "".join(piece if isinstance(piece, str) else _VALUE for piece in pieces)
    return re.sub(r"\s+", " ", _MARKUP.sub("", text)).lower()


def _around(template: Template, value: Node) -> Iterator[tuple[str, str]]:
    """The words before and after each place where a value is printed."""
    for pieces in map(_words, template.passages):
        for index, piece in enumerate(pieces):
            if isinstance(piece, Slot) and unsigned(piece.formula.tree) == unsigned(value):
                before = _joined(pieces[max(index - 12, 0) : index])[-120:]
                yield before, _joined(pieces[index + 1 : index + 2])


def size_called(template: Template, value: Node) -> str | None:
    """ "radius" or "diameter", if the text prints the value and calls it just one of them."""
    places, called = list(_around(template, value)), set()
    for before, after in places:
        if found := _SIZE_AFTER.match(after) or _SIZE_BEFORE.search(before):
            called.add("radius" if found[found.lastindex or 1].startswith("rad") else "diameter")
    name = unsigned(value)
    if places and not called and isinstance(name, Name):
        stem = re.split(r"[_\d]", name.name.rpartition(".")[2].lower())[0]
        return {"r": "radius", "radius": "radius", "d": "diameter", "diameter": "diameter"}.get(
            stem
        )
    return called.pop() if len(called) == 1 else None


def is_a_spacing(template: Template, value: Node) -> bool:
    return any(
        _APART_BEFORE.search(before) or _APART_AFTER.match(after)
        for before, after in _around(template, value)
    )


def angle_unit_after(template: Template, value: Node) -> str | None:
    """deg, rad or rev, where the author has typed it after a value."""
    for _, after in _around(template, value):
        for unit, pattern in _ANGLE_UNITS.items():
            if re.match(rf"\s*{pattern}", after):
                return unit
    return None


def angle_units_asked(part: PartRule) -> list[str]:
    """Which of deg, rad and rev the words of a part ask for."""
    ask = _joined(_words(part.ask))
    return [
        unit
        for unit, pattern in _ANGLE_UNITS.items()
        if re.search(rf"(?:\b(?:in|many|number of) (?:\w+ )??|[(\[]){pattern}", ask)
    ]


def counts_something(template: Template, number: float) -> bool:
    """Whether the text holds this number as a count, as of 12 bolts."""
    text = " ".join(_joined(_words(passage)) for passage in template.passages)
    spellings = "|".join(filter(None, [re.escape(f"{number:g}"), _NUMBER_WORDS.get(int(number))]))
    nouns = re.findall(rf"(?<![\w.])(?:{spellings})[ -]([a-z]+)", text)
    return any(len(noun) > 3 and not is_unit(noun) for noun in nouns)


def speaks_of_slack(template: Template) -> bool:
    return _SLACK.search(_joined(_words(template.statement))) is not None
