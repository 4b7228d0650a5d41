"""The figure of a problem, and the free body on one side of a cut."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from problembank.content import Picture
from problembank.errors import ProblembankError, suggest
from problembank.figures.canvas import ROOM, Canvas, Drawing, compose
from problembank.figures.text import Label
from problembank.subjects.sections.round import Taper
from problembank.subjects.torsion.figures.annotate import AXIS, annotate, draw_axis
from problembank.subjects.torsion.figures.describe import describe, facts_of, overview, sense
from problembank.subjects.torsion.figures.details import details
from problembank.subjects.torsion.figures.elevation import Elevation
from problembank.subjects.torsion.figures.fittings import PROPS
from problembank.subjects.torsion.figures.givens import Givens
from problembank.subjects.torsion.figures.placement import (
    CUT,
    DrawnTrain,
    meshes_not_shown,
    place_shafts,
    shafts_of,
)
from problembank.subjects.torsion.mechanics.model import Model, Segment

_OVERHANG = 48.0  # the most that a prop or an arrow stands out beyond a shaft's end
_USUAL_LENGTHS = (190.0, 260.0, 310.0)  # of a shaft of one, two and more segments
_FREE_BODY = {
    "left": "Free body of the shaft to the left of a cut through {segment}",
    "right": "Free body of the shaft to the right of a cut through {segment}",
}


def draw_model(
    model: Model,
    labels: Mapping[str, Label],
    *,
    props: Mapping[str, str] | None = None,
    bearings: Collection[str] | None = None,
    notes: Iterable[Label] = (),
    show_axis: bool = False,
) -> Drawing:
    """Draw a model with every one of `labels`, each in its place or else in a legend.

    `props` maps stations to names in `PROPS`. Without `bearings`, shafts that no wall holds are
    given some. `notes` join the legend, and `show_axis` adds +x for a signed answer.
    """
    notes = tuple(notes)
    givens = Givens(model, labels)
    props = _props(model, props or {})
    insets = details(model, givens)
    axis_width = AXIS if show_axis else 0.0
    room = ROOM - 2 * _OVERHANG - axis_width
    trains = place_shafts(
        model, _needs(model, props, givens), room, _usual(model, insets, axis_width)
    )
    views = [
        _side_view(train, Elevation(Canvas(), model, props, bearings, show_axis), givens)
        for train in trains
    ]
    remarks = [
        f"Gear {mesh.first} meshes with gear {mesh.second}."
        for mesh in meshes_not_shown(model, trains)
    ]
    shafts = [[at.name for at in shaft.stations] for train in trains for shaft in train.shafts]
    opening = list(overview(model, shafts, props, any(view.has_bearings for view in views)))
    if show_axis:
        opening.append("The +x axis points to the right")
    alt = describe(opening, facts_of(model), givens, notes)
    groups = []
    for train, view in zip(trains, views, strict=True):
        own = {at.name for at in train.stations}
        groups.append([view.canvas, *[inset for station, inset in insets if station in own]])
    return compose(groups, alt, givens.legend(notes, remarks))


def cut_diagram(model: Model, segment: str, side: str, labels: Mapping[str, Label]) -> Picture:
    """The free body to the "left" or "right" of a cut, with the internal torque drawn positive.

    `model.torques` holds whatever acts on it, reactions and the torques of gears included.
    """
    return free_body(model, segment, side, labels).picture


def free_body(model: Model, segment: str, side: str, labels: Mapping[str, Label]) -> Drawing:
    if side not in ("left", "right"):
        raise ValueError(f"side is 'left' or 'right', not {side!r}")
    chain = next((c for c in shafts_of(model.segments) if segment in [s.name for s in c]), None)
    if chain is None:
        raise ValueError(f"the model has no segment {segment}")
    index = [each.name for each in chain].index(segment)
    stub = _half(chain[index], side)
    kept = (*chain[:index], stub) if side == "left" else (stub, *chain[index + 1 :])
    names = [name for name in (kept[0].name[0], *[s.name[1] for s in kept]) if name != CUT]
    loads = Model(kept, {name: model.torques[name] for name in names if name in model.torques})
    # A positive internal torque points out of the cut face, by the right-hand rule.
    internal = 1.0 if side == "left" else -1.0
    body = replace(loads, torques={**loads.torques, CUT: internal})
    props = {at: "gear" for mesh in model.gears for at in (mesh.first, mesh.second) if at in names}
    givens = Givens(body, labels)
    needs = dict.fromkeys([each.name for each in kept], 72.0)
    [train] = place_shafts(
        body, needs, ROOM - 2 * _OVERHANG - AXIS, min(30 + 70.0 * len(kept), 260), slender=True
    )
    view = Elevation(Canvas(), body, props, (), signed=True)
    _side_view(train, view, givens, {f"{stub.name}.distributed": f"{segment}.distributed"})
    whole = [s for s in kept if s is not stub]
    facts = facts_of(replace(loads, segments=(*whole, chain[index])))
    facts["Internal torque at the cut"] = f"drawn in its positive sense, {sense(internal)}"
    opening = [_FREE_BODY[side].format(segment=segment)]
    return compose([[view.canvas]], describe(opening, facts, givens), givens.legend(()))


def _half(segment: Segment, side: str) -> Segment:
    def halved(start: float, end: float) -> tuple[float, float]:
        return (start, (start + end) / 2) if side == "left" else ((start + end) / 2, end)

    section = segment.section
    if isinstance(section, Taper):
        section = Taper(*halved(section.start_diameter, section.end_diameter), section.bore)
    return replace(
        segment,
        name=segment.name[0] + CUT if side == "left" else CUT + segment.name[1],
        length=segment.length and segment.length / 2,
        section=section,
        distributed=halved(*segment.distributed),
    )


def _side_view(
    train: DrawnTrain,
    view: Elevation,
    givens: Givens,
    renamed: Mapping[str, str] | None = None,
) -> Elevation:
    canvas = view.canvas
    for shaft in train.shafts:
        view.paint(shaft)
    if view.signed:
        draw_axis(canvas, train)
    left, _, right, _ = canvas.bounds()
    spare = max(ROOM - (right - left), 0.0) / 2
    canvas.left, canvas.right = left - spare, right + spare
    anchors = view.anchors
    if renamed:
        anchors = {renamed.get(key, key): places for key, places in anchors.items()}
    annotate(canvas, train, anchors, givens)
    return view


def _props(model: Model, chosen: Mapping[str, str]) -> dict[str, str]:
    """The author's props, and those that the loads call for.

    Power passes through a pulley. A set rotation that is the only load is applied by a disc.
    """
    for name in chosen.values():
        if name not in PROPS:
            raise ProblembankError(f"a figure has no prop called {name}", suggest(name, PROPS))
    geared = {station for mesh in model.gears for station in (mesh.first, mesh.second)}
    props = dict.fromkeys(model.power, "pulley")
    loaded = model.torques or model.power or model.wrenches
    if not loaded and not any(any(segment.distributed) for segment in model.segments):
        props |= {station: "disc" for station, turn in model.fixed.items() if turn}
    props |= chosen
    taken = {*geared, *model.couplings, *model.wrenches}
    return {station: prop for station, prop in props.items() if station not in taken}


def _needs(model: Model, props: Mapping[str, str], givens: Givens) -> dict[str, float]:
    """The width that each segment needs for its length and for what stands at its ends."""
    busy = [*props, *model.couplings, *model.wrenches, *model.speed, *model.fillets]
    busy += [station for station, turn in model.fixed.items() if turn]
    busy += [station for mesh in model.gears for station in (mesh.first, mesh.second)]
    needs = {}
    for segment in model.segments:
        name = segment.name
        text = givens.text(f"{name}.length")
        crowd = 50.0 + 17 * (busy.count(name[0]) + busy.count(name[1]))
        if any(segment.distributed):
            crowd += 40
        # A diameter's leader has to pass between the labels of the torques at the two ends.
        torques = filter(None, [givens.text(f"torques.{station}") for station in name])
        crowd = max(crowd, min(24 + sum([text.width for text in torques]) / 2, 85.0))
        needs[name] = max(crowd, min(text.width + 19, 80.0)) if text else crowd
    return needs


def _usual(model: Model, insets: list[tuple[str, Canvas]], axis_width: float) -> float:
    """How long to draw the longest shaft: shorter, if each then has its one detail beside it."""
    if model.gears:
        return 175.0
    chains = shafts_of(model.segments)
    usual = _USUAL_LENGTHS[min(max(map(len, chains)), len(_USUAL_LENGTHS)) - 1]
    if 0 < len(insets) <= len(chains):
        boxes = [inset.bounds() for _, inset in insets]
        beside = ROOM - max(box[2] - box[0] for box in boxes) - 78 - axis_width
        if beside >= 0.6 * usual:
            return min(usual, beside)
    return usual
