"""Decides which values of the model the derived figure prints.

It prints every given, but neither what a part asks for nor what the student is meant to work out.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace

from problembank.bank.expressions.nodes import (
    Name,
    Node,
    Number,
    Operation,
    names_in,
    unsigned,
)
from problembank.bank.formulas import Vocabulary
from problembank.bank.model_functions import MODEL_FUNCTIONS, SIZING
from problembank.bank.template import Entry, PartRule

# Values with no place of their own on the shaft need no label if the text gives them.
_LEGEND_ONLY = ("G", "yield_stress", "factor")


def label_entries(
    entries: Mapping[str, Entry],
    vocabulary: Vocabulary,
    parts: Iterable[PartRule],
    in_text: set[Node],
    hide: frozenset[str],
) -> dict[str, Entry]:
    """`in_text` holds what the statement and the asks print."""
    written = {node.name for node in in_text if isinstance(node, Name)}
    asked = {node for part in parts for node in _aliases(part.answer.tree, vocabulary)}
    secret = {node for node in asked - in_text if names_in(node)} | set(map(Name, hide))
    trees = {key: unsigned(entry.formula.tree) for key, entry in entries.items()}
    on_figure = {
        tree.name
        for tree in trees.values()
        if isinstance(tree, Name) and tree.name not in vocabulary.lets and tree not in secret
    }

    def is_for_the_student(tree: Node) -> bool:
        nodes = list(vocabulary.written_out(tree, written))
        if not secret.isdisjoint(nodes):
            return True
        if vocabulary.calls(tree, written) & {*MODEL_FUNCTIONS, *SIZING}:
            return True
        sources = {name for node in nodes if isinstance(node, Name) for name in names_in(node)}
        sources = {name for name in sources if name in written or name not in vocabulary.lets}
        return len(sources) > 1 and sources <= written | on_figure and not sources <= on_figure

    labelled = {}
    for key, entry in entries.items():
        tree = trees[key]
        if key in hide or (tree not in in_text and is_for_the_student(tree)) or tree in secret:
            labelled[key] = replace(entry, symbol=_symbol(tree) or entry.symbol, labelled=True)
        elif tree in in_text and key.rpartition(".")[2] in _LEGEND_ONLY and not _is_load(key):
            labelled[key] = entry
        else:
            labelled[key] = replace(entry, labelled=True, shown=True)
    return labelled


def _is_load(key: str) -> bool:
    return key.startswith(("torques.", "power.", "speed.", "fixed.", "gears."))


def _aliases(tree: Node, vocabulary: Vocabulary) -> list[Node]:
    """An answer, and each `let` that it is just another name for."""
    chain = [unsigned(tree)]
    while isinstance(last := chain[-1], Name) and last.name in vocabulary.lets:
        chain.append(unsigned(vocabulary.lets[last.name]))
    return chain


def _symbol(tree: Node) -> str:
    """The author's own name for an unknown, or a multiple of it, as in 2T."""
    match tree:
        case Name(name) if "." not in name:
            return name
        case Operation("*", (first, Name(name))) if "." not in name:
            factor = unsigned(first)
            return f"{factor.amount:g}{name}" if isinstance(factor, Number) else ""
    return ""
