"""What is decided about a template's solutions once, whatever its numbers."""

from __future__ import annotations

from collections import Counter
from functools import lru_cache

from problembank.bank.expressions.nodes import Call, Name, Node, Number, walk
from problembank.bank.model_functions import ALL_FUNCTIONS
from problembank.bank.template import Template
from problembank.units import Dimension, Unit
from problembank.working.measures import System
from problembank.working.symbols import is_symbol

_PROPERTIES = {"yield_stress": "tau_Y", "tensile_yield": "sigma_Y"}


class Plan:
    """`shown` lists the numeric names that the student has met; `names` are those to print."""

    def __init__(self, template: Template) -> None:
        vocabulary = template.vocabulary
        self.system = System(template.us, _written_units(template))
        self.names = _printed_names(list(vocabulary.kinds))
        self.symbols = {name for name, printed in self.names.items() if is_symbol(printed)}
        self.shown = [
            name
            for name, kind in vocabulary.kinds.items()
            if Name(name) in template.printed and isinstance(kind, Dimension)
        ]
        self._operands: dict[int, dict[str, Node]] = {}
        self._template = template  # keeps alive the calls that `_operands` knows by identity

    def operands(self, call: Call) -> dict[str, Node]:
        """A call's operands, by the names of its function's arguments."""
        if id(call) not in self._operands:
            self._operands[id(call)] = ALL_FUNCTIONS[call.function].bind(call)
        return self._operands[id(call)]


def _written_units(template: Template) -> list[Unit]:
    trees: list[Node] = [part.answer.tree for part in template.parts]
    trees += [let.formula.tree for let in template.lets.values()]
    if template.shaft:
        trees += [entry.formula.tree for entry in template.shaft.entries.values()]
    return [
        *(unit for name, unit in template.vocabulary.units.items() if name not in template.lets),
        *(part.unit for part in template.parts),
        *(node.unit for tree in trees for node in walk(tree) if isinstance(node, Number)),
    ]


def _printed_names(names: list[str]) -> dict[str, str]:
    """steel.G is plain G, unless there is another G."""
    short = {name: name.rpartition(".")[2] for name in names}
    short = {name: _PROPERTIES.get(last, last) for name, last in short.items()}
    uses = Counter(short.values())
    return {
        name: f"{last}_{name.partition('.')[0]}" if "." in name and uses[last] > 1 else last
        for name, last in short.items()
    }


plan_for = lru_cache(maxsize=256)(Plan)
