"""Sizes that the model takes for one thing, while the text calls them another."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from problembank.bank.expressions.nodes import Number, Operation
from problembank.bank.expressions.printing import as_typed
from problembank.bank.shaft import AS_RADIUS
from problembank.bank.suspicions import clues
from problembank.bank.suspicions.records import Suspicion
from problembank.bank.template import Entry, Template
from problembank.units import LENGTH

_AS_DIAMETER = {radius: diameter for diameter, radius in AS_RADIUS.items()}


def in_sizes(template: Template) -> Iterator[Suspicion]:
    entries = template.shaft.entries if template.shaft else {}
    for key, entry in entries.items():
        formula = entry.formula
        if formula.kind == LENGTH and (fault := _fault(template, key, entries)):
            taken_for, called, mended = fault
            cause = (
                f"{key}: the model takes {as_typed(formula.tree)} for {taken_for}, "
                f"but the text gives it as {called}"
            )
            yield Suspicion(cause, f"Write {mended}", formula.place, formula)


def _fault(
    template: Template, key: str, entries: Mapping[str, Entry]
) -> tuple[str, str, str] | None:
    """What a size is taken for, what it is called, and how to write that."""
    tree = entries[key].formula.tree
    value, called = as_typed(tree), clues.size_called(template, tree)
    doubled, halved = (
        as_typed(Operation("*", (Number(2.0), tree))),
        as_typed(Operation("/", (tree, Number(2.0)))),
    )
    match key.split("."), called:
        case ["gears", _, station], "diameter":
            return "a pitch radius", "a diameter", f"{station}: {{diameter: {value}}}"
        case ["gears", _, station, "diameter"], "radius":
            return "a pitch diameter", "a radius", f"{station}: {value}"
        case ["couplings", _, "diameter" | "circle" as name], "radius":
            return "a diameter", "a radius", f"{name}: {doubled}"
        case ["fillets", _, "radius"], "diameter":
            return "a radius", "a diameter", f"radius: {halved}"
        case ["wrenches", station, "arms", "2"], _ if clues.is_a_spacing(template, tree):
            if entries[f"wrenches.{station}.arms.1"].formula.tree == tree:
                return "each force's arm", "their spacing", f"spacing: {value} in place of arms"
        case [*_, "diameter" | "radius" as name, "1" | "2"], "diameter" | "radius" if (
            name != called
        ):
            return f"a {name}", f"a {called}", f"{called}: in place of {name}:"
        case [*_, "diameter" | "bore" as name], "radius":
            return "a diameter", "a radius", f"{AS_RADIUS[name]}: {value}"
        case [*_, "radius" | "inner_radius" as name], "diameter":
            return "a radius", "a diameter", f"{_AS_DIAMETER[name]}: {value}"
    return None
