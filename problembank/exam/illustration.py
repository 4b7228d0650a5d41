"""Labels a variant's model with what the student is given, and has it drawn."""

from __future__ import annotations

from problembank import torsion
from problembank.bank.model_functions import MODEL_FUNCTIONS
from problembank.bank.pictures import AuthorPicture
from problembank.bank.template import DerivedFigure
from problembank.bank.variant import Variant
from problembank.content import Picture
from problembank.errors import ProblembankError, suggest
from problembank.exam.proportions import model_to_draw
from problembank.figures import PROPS, Drawing, Label, draw_model
from problembank.notation import as_text
from problembank.working.naming import naming_for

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
        model_to_draw(variant),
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
    for key, symbol in naming_for(variant.template).labels.items():
        if not shaft.entries[key].shown:
            labels[key] = Label(symbol)
            continue
        amount, unit = variant.entry_quantity(key)
        if amount:
            text = as_text(abs(float(amount)), unit, decimal_mark=variant.decimal_mark)
            teeth = key.startswith("gears.") and not unit.terms
            labels[key] = Label(symbol, f"{text} teeth" if teeth else text)
    return labels


def _notes(variant: Variant) -> list[Label]:
    """Table and chart values, which differ between books by more than the tolerance."""
    naming, model = naming_for(variant.template), variant.model
    if naming.needed & MODEL_FUNCTIONS.keys() <= _STATICS and len(model.fixed) < 2:
        return []
    notes = []
    if naming.on_figure("rectangle_c1", "rectangle_c2"):
        bars = [s for s in model.segments if isinstance(s.section, torsion.Rectangle)]
        for bar in bars:
            notes += _rectangle_notes(variant, bar, f"_{bar.name}" * (len(bars) > 1))
    if model.fillets and naming.on_figure("stress_concentration", "fillet_factor"):
        for station, fillet in model.fillets.items():
            if fillet.factor is None:
                factor = variant.call("stress_concentration", {"station": station})
                notes.append(_note(variant, "K" + f"_{station}" * (len(model.fillets) > 1), factor))
    thin = any(isinstance(s.section, torsion.ThinTube | torsion.ThinOpen) for s in model.segments)
    if thin and "thin" not in variant.template.statement.text.lower():
        notes.append(Label("", "Use thin-wall theory"))
    return notes


def _note(variant: Variant, symbol: str, value: float) -> Label:
    return Label(symbol, as_text(value, figures=4, decimal_mark=variant.decimal_mark))


def _rectangle_notes(variant: Variant, bar: torsion.Segment, below: str) -> list[Label]:
    """The coefficients, each after the formula that it belongs to, since books name them apart."""
    assert isinstance(bar.section, torsion.Rectangle)
    naming, sides = naming_for(variant.template), (bar.section.width, bar.section.height)
    symbols = [naming.entries[f"{bar.name}.rectangle.{number}"] for number in (1, 2)]
    long, short = symbols if sides[0] >= sides[1] else symbols[::-1]
    first, second = torsion.rectangle_coefficients(max(sides) / min(sides))
    notes = [_note(variant, f"c_1{below}", first), _note(variant, f"c_2{below}", second)]
    if "c_1" not in naming.introduced:
        square = long == short
        cubed, fourth = (f"{long}³", f"{long}⁴") if square else (f"{long} {short}{n}" for n in "²³")
        notes.insert(0, Label("tau_max", f"T/(c_1{below} {cubed})", formula=True))
        notes.insert(2, Label("J", f"c_2{below} {fourth}", formula=True))
    return notes
