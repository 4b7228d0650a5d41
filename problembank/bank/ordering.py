"""Puts a template's `let` lines in the order of their use, and refuses circles."""

from __future__ import annotations

from collections.abc import Mapping
from graphlib import CycleError, TopologicalSorter

from problembank import limits
from problembank.bank.expressions.nodes import Call, Name, Node, Text, children, walk
from problembank.bank.formulas import Vocabulary
from problembank.bank.model import Setting
from problembank.documents import Document
from problembank.errors import ProblembankError

_MODEL = "the model"
_SHARED = "the section and material"
_STEP = 4  # going into a `let` or the model is about as deep as this many operators


def order_lets(
    lets: Mapping[str, Node],
    settings: Mapping[Setting, Node],
    shared: tuple[str, ...],
    vocabulary: Vocabulary,
    document: Document,
) -> list[str]:
    """A segment's own properties, such as J, can be used in the model's loads; results cannot.

    `shared` are the keys of the model that every segment takes.
    """
    trees = {name: [tree] for name, tree in lets.items()}
    trees[_MODEL] = list(settings.values())
    trees[_SHARED] = [tree for setting, tree in settings.items() if setting.path[1] in shared]
    for segment in vocabulary.segments:
        trees[f"segment {segment}"] = trees[_SHARED] + [
            tree for setting, tree in settings.items() if setting.path[1:3] == ("segments", segment)
        ]
    needs = {
        name: [need for tree in group for need in _needs(tree, lets, vocabulary)]
        for name, group in trees.items()
    }
    try:
        order = list(TopologicalSorter(needs).static_order())
    except CycleError as error:
        raise _circle(error.args[1][::-1], document) from None
    depths: dict[str, int] = {}
    for name in order:
        below = max((depths[need] for need in needs[name]), default=0)
        depths[name] = below + _STEP + max(map(_depth, trees[name]), default=0)
        if depths[name] > limits.FORMULA_DEPTH:
            raise ProblembankError(
                f"{name} leans on too long a chain of let lines",
                "Shorten the chain, or split the problem.",
                document.place("let", name),
            )
    return [name for name in order if name in lets]


def _needs(tree: Node, lets: Mapping[str, Node], vocabulary: Vocabulary) -> list[str]:
    needs, functions = [], vocabulary.functions
    for node in walk(tree):
        if isinstance(node, Name) and node.name in lets:
            needs.append(node.name)
        elif isinstance(node, Call) and node.function in functions:
            if functions[node.function].needs == "solution":
                needs.append(_MODEL)
            elif functions[node.function].needs == "segment":
                named = [operand.text for operand in node.operands if isinstance(operand, Text)]
                needs += [
                    f"segment {name}" for name in vocabulary.segments if name in named or not named
                ]
                needs.append(_SHARED)
    return needs


def _depth(node: Node) -> int:
    return 1 + max(map(_depth, children(node)), default=0)


def _circle(names: list[str], document: Document) -> ProblembankError:
    first = next((name for name in names if " " not in name), None)
    remedy = (
        "The model cannot use its own results. Work that value out from the givens instead."
        if any(" " in name for name in names)
        else "Define one of them without the others."
    )
    return ProblembankError(
        f"the definitions go round in a circle: {' needs '.join(names[:12])}",
        remedy,
        document.place("let", first) if first else document.place("model"),
    )
