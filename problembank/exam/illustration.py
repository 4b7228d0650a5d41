"""Labels a variant's model with what the student is given, and has it drawn."""

from __future__ import annotations

from functools import lru_cache

from problembank import torsion
from problembank.bank.model_functions import MODEL_FUNCTIONS
from problembank.bank.pictures import AuthorPicture
from problembank.bank.template import DerivedFigure, Entry, Template
from problembank.bank.variant import Variant
from problembank.content import Picture
from problembank.errors import ProblembankError, suggest
from problembank.figures import PROPS, Drawing, Label, draw_model
from problembank.notation import as_text

_SELF_EVIDENT = ("length", "diameter", "bore")  # a dimension line says what these are
_STATICS = frozenset({"torque", "reaction", "applied_torque", "speed", "gear_force"})


def picture_of(variant: Variant) -> Picture | None:
    figure = variant.template.figure
    if isinstance(figure, AuthorPicture):
        return figure.picture(variant)
    return drawing_of(variant, figure).picture if figure else None


def drawing_of(variant: Variant, figure: DerivedFigure) -> Drawing:
    template = variant.template
    for prop in figure.props.values():
        if prop not in PROPS:
            place = template.document.place("figure", "props")
            raise ProblembankError(f"figure: there is no prop {prop}", suggest(prop, PROPS), place)
    return draw_model(
        variant.model,
        labels_of(variant),
        props=figure.props,
        bearings=figure.bearings,
        notes=_notes(variant),
        show_axis=any(part.signed for part in template.parts),
    )


def labels_of(variant: Variant) -> dict[str, Label]:
    shaft = variant.template.shaft
    assert shaft is not None
    labels = {}
    for key, entry in shaft.entries.items():
        if entry.shown:
            amount, unit = variant.entry_quantity(key)
            if amount:
                text = as_text(abs(float(amount)), unit, decimal_mark=variant.decimal_mark)
                teeth = key.startswith("gears.") and not unit.terms
                labels[key] = Label(_symbol(key, entry), f"{text} teeth" if teeth else text)
        elif entry.labelled:
            labels[key] = Label(entry.symbol)
    return labels


def _symbol(key: str, entry: Entry) -> str:
    steps = key.split(".")
    return "" if len(steps) > 1 and steps[1] in _SELF_EVIDENT else entry.symbol


def _notes(variant: Variant) -> list[Label]:
    """Table and chart values, which differ between books by more than the tolerance."""
    answered, printed = _functions(variant.template)
    model, notes = variant.model, []

    def note(symbol: str, value: float) -> None:
        label = Label(symbol, as_text(value, figures=4, decimal_mark=variant.decimal_mark))
        if label not in notes:
            notes.append(label)

    if answered & MODEL_FUNCTIONS.keys() <= _STATICS and len(model.fixed) < 2:
        return notes
    bars = [s for s in model.segments if isinstance(s.section, torsion.Rectangle)]
    if not (answered | printed) & {"rectangle_c1", "rectangle_c2"}:
        for segment in bars:
            assert isinstance(segment.section, torsion.Rectangle)
            short, long = sorted((segment.section.width, segment.section.height))
            where = f",{segment.name}" if len(bars) > 1 else ""
            for index, value in enumerate(torsion.rectangle_coefficients(long / short), 1):
                note(f"c_{index}{where}", value)
    if not (answered | printed) & {"stress_concentration", "fillet_factor"}:
        for station, fillet in model.fillets.items():
            if fillet.factor is None:
                note(f"K_{station}", variant.call("stress_concentration", {"station": station}))
    thin = any(isinstance(s.section, torsion.ThinTube | torsion.ThinOpen) for s in model.segments)
    if thin and "thin" not in variant.template.statement.text.lower():
        notes.append(Label("", "Use thin-wall theory"))
    return notes


@lru_cache(maxsize=256)
def _functions(template: Template) -> tuple[set[str], set[str]]:
    """The functions behind the answers, and those behind the printed values."""
    calls = template.vocabulary.calls
    answered = set().union(*(calls(part.answer.tree) for part in template.parts))
    return answered, set().union(*map(calls, template.printed))
