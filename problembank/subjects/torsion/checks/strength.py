"""Whether a shaft would stay elastic where it is solved as such."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from problembank.bank.expressions.nodes import Name
from problembank.bank.findings import Finding, finding, percent
from problembank.bank.suspicions import clues
from problembank.bank.suspicions.moduli import SOFTEST_METAL
from problembank.bank.template import Template
from problembank.bank.variant import Variant
from problembank.errors import ProblembankError
from problembank.notation import as_text
from problembank.subjects.torsion import mechanics
from problembank.subjects.torsion.solver import shaft_of
from problembank.units import STRESS

# With no material named: spring steel, the most elastic of shaft metals, yields below this strain.
_STRAIN_OF_ANY_METAL = 0.013
_STRESS_OF_ANY_METAL = 1e9
_PLASTIC = {"yield_torque", "plastic_torque", "elastic_core", "residual_stress", "permanent_twist"}


def yielding(variants: Sequence[Variant]) -> Iterator[str | Finding]:
    template = variants[0].template
    if template.model is None or _is_plastic(template):
        return
    unit = template.vocabulary.unit_for(STRESS)
    peaks = [(variant, list(_stresses(variant))) for variant in variants]
    stresses = [max(stress for _, stress, _ in found) for _, found in peaks if found]
    if stresses:
        low, high = (as_text(end(stresses) / unit.factor, figures=3) for end in (min, max))
        yield f"The largest stress runs from {low} to {high} {unit.symbol}."
    over: list[tuple[Variant, str, float]] = []
    for variant, found in peaks:
        over += [
            (variant, name, limit) for name, stress, limit in found if stress > limit * (1 - 1e-9)
        ][:1]
    if over:
        variant, name, limit = over[0]
        yield finding(
            "yield",
            f"segment {name} is stressed beyond yield, "
            f"about {as_text(limit / unit.factor, unit, 3)}, "
            f"in {percent(len(over) / len(peaks))} of variants of this elastic problem",
            "Lower the loads, or add a line such as require: [max_stress() < 120 MPa].",
            template.document.place("model", "segments", name),
            variant,
        )


def _is_plastic(template: Template) -> bool:
    calls = set().union(*(template.vocabulary.calls(part.answer.tree) for part in template.parts))
    can_yield = any(key.endswith("yield_stress") for key in template.entries)
    return can_yield and (bool(calls & _PLASTIC) or clues.speaks_of_plasticity(template))


def _stresses(variant: Variant) -> Iterator[tuple[str, float, float]]:
    """Each member's name, largest stress and yield stress."""
    for segment in shaft_of(variant).model.segments:
        section = segment.section
        layers = section.layers if isinstance(section, mechanics.Layers) else (None,)
        for number, layer in enumerate(layers, 1):
            arguments = {"segment": segment.name} | ({"layer": number} if layer else {})
            try:
                stress = variant.call("stress", arguments)
            except ProblembankError:
                continue  # a problem of statics alone gives no section
            if not layer:
                stress = max([stress, *_at_fillets(variant, segment)])
            G = (layer and layer.G) or segment.G
            keys = (f"{segment.name}.layers.{number}.G", f"{segment.name}.G", "G")
            limit = (
                (layer and layer.yield_stress)
                or segment.yield_stress
                or _of_material(variant, keys)
            )
            if limit is None and G is None:
                limit = _STRESS_OF_ANY_METAL
            elif limit is None and G is not None and G >= SOFTEST_METAL:
                limit = _STRAIN_OF_ANY_METAL * G
            yield segment.name, stress, limit or float("inf")


def _at_fillets(variant: Variant, segment: mechanics.Segment) -> Iterator[float]:
    for station in shaft_of(variant).model.fillets.keys() & set(segment.name):
        yield variant.call("fillet_stress", {"station": station})


def _of_material(variant: Variant, keys: tuple[str, ...]) -> float | None:
    """The yield stress of the material whose G the member has, or else of the only one named."""
    template = variant.template
    entry = next((template.entries[k] for k in keys if k in template.entries), None)
    nodes = template.vocabulary.written_out(entry.formula.tree) if entry else ()
    used = [f"{n.name.partition('.')[0]}.yield_stress" for n in nodes if isinstance(n, Name)]
    known = [name for name in variant.given if name.endswith(".yield_stress")]
    names = [name for name in used if name in known] or (known if len(known) == 1 else [])
    return float(variant.value(names[0])) if names else None
