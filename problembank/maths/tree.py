"""A formula as a tree, which the parser builds and each output format walks."""

from __future__ import annotations

from typing import Literal, NamedTuple


class Letter(NamedTuple):
    """A variable or a symbol that is spaced like one. Latin and Greek letters slant by default."""

    text: str
    upright: bool = False


class Number(NamedTuple):
    text: str


class Operator(NamedTuple):
    """A sign, a relation, punctuation or a bracket that keeps its size."""

    text: str


class Function(NamedTuple):
    """An upright name such as sin. With `limits`, its subscript goes below it in a display."""

    name: str
    limits: bool = False


class Text(NamedTuple):
    text: str
    bold: bool = False
    italic: bool = False


class Space(NamedTuple):
    ems: float


class Row(NamedTuple):
    items: tuple[Node, ...]


class Fraction(NamedTuple):
    above: Node
    below: Node
    binomial: bool = False


class Root(NamedTuple):
    body: Node
    degree: Node | None = None


class Scripts(NamedTuple):
    """`stacked` puts the scripts over and under the base; None leaves that to custom."""

    base: Node
    below: Node | None
    above: Node | None
    stacked: bool | None = None


class Fenced(NamedTuple):
    """Brackets that grow with their body. An absent one is ""."""

    left: str
    body: Node
    right: str


class Bracket(NamedTuple):
    """A bracket of a set height in ems, or with none, as tall as the `Fenced` that holds it."""

    text: str
    ems: float | None = None


class Accent(NamedTuple):
    """`mark` is a combining character."""

    body: Node
    mark: str


class Wrapped(NamedTuple):
    """`effect` is one of `symbols.EFFECTS`, or "display" or "inline" for a size."""

    body: Node
    effect: str


class Coloured(NamedTuple):
    body: Node
    colour: str


class Grid(NamedTuple):
    """Rows of cells. `columns` has l, c or r for each; "lines" are whole equations."""

    rows: tuple[tuple[Node, ...], ...]
    columns: str
    kind: Literal["matrix", "cases", "lines"]


Node = (
    Letter
    | Number
    | Operator
    | Function
    | Text
    | Space
    | Row
    | Fraction
    | Root
    | Scripts
    | Fenced
    | Bracket
    | Accent
    | Wrapped
    | Coloured
    | Grid
)
