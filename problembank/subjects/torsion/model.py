"""A template's `model`: the values in it, and the solver's model that they make."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from typing import Literal, NamedTuple

from problembank.bank.forms import (
    GearForm,
    LayerForm,
    ModelForm,
    OpenForm,
    SegmentForm,
    ShapeForm,
    TubeForm,
    WrenchForm,
)
from problembank.documents import Document, Form, KeyPath
from problembank.errors import ProblembankError, shorten, suggest
from problembank.subjects.torsion import mechanics
from problembank.units import (
    ANGULAR_SPEED,
    AREA,
    FORCE,
    LENGTH,
    NUMBER,
    POWER,
    STRESS,
    TORQUE,
    Dimension,
)

_SECTIONS = (
    "diameter",
    "radius",
    "rectangle",
    "ellipse",
    "triangle",
    "thin_tube",
    "thin_open",
    "layers",
)
AS_RADIUS = {"diameter": "radius", "bore": "inner_radius"}

# What each key of the model measures, and its symbol in a figure; {} is its segment or station.
_MEASURES: dict[str, tuple[Dimension | Literal["gear"], str]] = {
    "G": (STRESS, "G"),
    "yield_stress": (STRESS, "tau_Y"),
    "length": (LENGTH, "L_{}"),
    "diameter": (LENGTH, "d"),
    "bore": (LENGTH, "d_i"),
    "rectangle": (LENGTH, ""),
    "ellipse": (LENGTH, ""),
    "triangle": (LENGTH, "a"),
    "side": (LENGTH, "a"),
    "width": (LENGTH, "b"),
    "width_2": (LENGTH, "b_2"),
    "height": (LENGTH, "h"),
    "thickness": (LENGTH, "t"),
    "flange": (LENGTH, "t_f"),
    "web": (LENGTH, "t_w"),
    "area": (AREA, "A_m"),
    "areas": (AREA, ""),
    "distributed": (FORCE, "t"),
    "torques": (TORQUE, "T_{}"),
    "power": (POWER, "P_{}"),
    "speed": (ANGULAR_SPEED, "n"),
    "fixed": (NUMBER, "phi_{}"),
    "gears": ("gear", ""),
    "force": (FORCE, "F"),
    "arms": (LENGTH, ""),
    "radius": (LENGTH, "r"),
    "inner_radius": (LENGTH, "r_i"),
    "spacing": (LENGTH, "s"),
    "factor": (NUMBER, "K"),
    "bolts": (NUMBER, "n"),
    "circle": (LENGTH, "D"),
}


class Setting(NamedTuple):
    """One expression in the model. Its `key` is a label's in a figure, as AB.diameter.1."""

    key: str
    path: KeyPath
    text: str
    measure: Dimension | Literal["gear"]
    symbol: str


def settings(form: ModelForm) -> Iterator[Setting]:
    for path, text in _leaves(form, ()):
        if path[0] == "fixed" and not isinstance(form.fixed, dict):
            continue
        steps = [str(step + 1) if isinstance(step, int) else step for step in path]
        measure, symbol = next(_MEASURES[step] for step in reversed(steps) if step in _MEASURES)
        if len(steps) > 1 and steps[0] in _MEASURES:  # a station called G is no modulus
            measure, symbol = _MEASURES[steps[0]]
        if steps[0] == "gears" and steps[-1] == "diameter":
            measure = LENGTH
        if "walls" in steps or "thin_open" in steps:
            symbol = "" if steps[-1] == "length" else symbol
        key = ".".join(steps[1:] if steps[0] == "segments" else steps)
        yield Setting(key, ("model", *path), text, measure, symbol.format(*steps[1:2]))


def _leaves(value: object, path: KeyPath) -> Iterator[tuple[KeyPath, str]]:
    if isinstance(value, str) and path[-1] != "shape":
        yield path, value
    elif isinstance(value, Form | dict | list):
        items = enumerate(value) if isinstance(value, list) else dict(value).items()
        for key, item in items:
            yield from _leaves(item, (*path, key))


def check_structure(form: ModelForm, document: Document) -> None:
    """Refuse what no choice of numbers could make a model of."""
    for name, segment in form.segments.items():
        with document.at("model", "segments", name, about=f"segment {shorten(name)}"):
            _check_segment(name, segment)
    stations = set("".join(form.segments))
    groups = ("torques", "power", "speed", "wrenches", "fillets", "couplings")
    uses: list[tuple[KeyPath, str]] = [
        *(((group, station), station) for group in groups for station in getattr(form, group)),
        *((("fixed", station), station) for station in fixed_stations(form)),
        *((("gears", i), station) for i, mesh in enumerate(form.gears) for station in mesh),
    ]
    for path, station in uses:
        if station not in stations:
            raise ProblembankError(
                f"{path[0]}: no segment has a station {shorten(station)}",
                suggest("", stations),
                document.place("model", *path),
            )
    for index, mesh in enumerate(form.gears):
        if len(mesh) != 2:
            raise ProblembankError(
                "a mesh has two gears",
                "Write each mesh as {B: 40 mm, C: 120 mm}.",
                document.place("model", "gears", index),
            )
    for station, wrench in form.wrenches.items():
        if (wrench.arms is None) == (wrench.spacing is None):
            raise ProblembankError(
                f"the wrench at {station} needs either arms or a spacing",
                "Give arms: [a] or [a, b] from the axis, or spacing: s between two forces.",
                document.place("model", "wrenches", station),
            )


def fixed_stations(form: ModelForm) -> list[str]:
    return [form.fixed] if isinstance(form.fixed, str) else list(form.fixed)


def _check_segment(name: str, form: SegmentForm) -> None:
    if not re.fullmatch("[A-Za-z]{2}", name) or name[0] == name[1]:
        raise ProblembankError("its name is not two different letters", "Name it as in AB.")
    given = [key for key in _SECTIONS if getattr(form, key) is not None]
    if len(given) > 1:
        raise ProblembankError(f"it has two sections, {given[0]} and {given[1]}", "Keep one.")
    _check_round(form)
    for layer in form.layers or ():
        _check_round(layer)
        if layer.diameter is None and layer.radius is None:
            raise ProblembankError("a layer has no diameter", "Add its diameter, or its radius.")
    if isinstance(form.thin_open, OpenForm):
        _check_shape(
            form.thin_open, form.thin_open.shape, *mechanics.OPEN_SHAPES[form.thin_open.shape]
        )
    elif form.thin_tube and form.thin_tube.shape:
        _check_shape(
            form.thin_tube, form.thin_tube.shape, *mechanics.TUBE_SHAPES[form.thin_tube.shape]
        )
    elif form.thin_tube:
        area = "areas" if form.thin_tube.areas else "area"
        _check_shape(form.thin_tube, "thin_tube with no shape", (area, "walls"), ())


def _check_round(form: SegmentForm | LayerForm) -> None:
    for whole_, half in AS_RADIUS.items():
        if getattr(form, whole_) is not None and getattr(form, half) is not None:
            raise ProblembankError(f"it has both {whole_} and {half}", "Keep one.")
    if (form.bore or form.inner_radius) and not (form.diameter or form.radius):
        raise ProblembankError("it has a bore but no diameter", "Add its outer diameter.")


def _check_shape(
    form: ShapeForm, shape: str, required: Sequence[str], optional: Sequence[str]
) -> None:
    given = form.model_fields_set - {"shape"}
    if "radius" in given and "diameter" in {*required} - given:
        given = given - {"radius"} | {"diameter"}
    remedy = f"Give {', '.join(required)}" + "".join(f", and perhaps {key}" for key in optional)
    for key in sorted(given - {*required, *optional}):
        raise ProblembankError(f"a {shape} has no {key}", remedy + ".")
    for key in sorted(set(required) - given):
        raise ProblembankError(f"its {shape} lacks {key}", remedy + ".")


class Builder:
    """Makes the solver's objects. `value` gives a setting's value in SI units, by its key."""

    def __init__(self, form: ModelForm, value: Callable[[str], float]) -> None:
        self.form = form
        self.value = value

    def model(
        self, segments: tuple[mechanics.Segment, ...], teeth: Sequence[bool]
    ) -> mechanics.Model:
        form, value = self.form, self.value
        turned = isinstance(form.fixed, dict)
        return mechanics.Model(
            segments,
            torques={at: value(f"torques.{at}") for at in form.torques},
            power={at: value(f"power.{at}") for at in form.power},
            speed={at: value(f"speed.{at}") for at in form.speed},
            fixed={at: value(f"fixed.{at}") if turned else 0.0 for at in fixed_stations(form)},
            gears=tuple(self._mesh(n, *mesh, teeth=teeth[n]) for n, mesh in enumerate(form.gears)),
            wrenches={at: self._wrench(f"wrenches.{at}", w) for at, w in form.wrenches.items()},
            fillets={
                at: mechanics.Fillet(
                    value(f"fillets.{at}.radius"), self._if(fillet.factor, f"fillets.{at}.factor")
                )
                for at, fillet in form.fillets.items()
            },
            couplings={at: self._coupling(f"couplings.{at}") for at in form.couplings},
        )

    def segment(self, name: str) -> mechanics.Segment:
        form = self.form.segments[name]
        loads = self._each(f"{name}.distributed", form.distributed) if form.distributed else (0.0,)
        return mechanics.Segment(
            name,
            self._if(form.length, f"{name}.length"),
            self._section(name, form),
            self.value(f"{name}.G") if form.G else self._if(self.form.G, "G"),
            self.value(f"{name}.yield_stress")
            if form.yield_stress
            else self._if(self.form.yield_stress, "yield_stress"),
            (loads[0], loads[-1]),
        )

    def _if(self, given: str | None, key: str) -> float | None:
        return None if given is None else self.value(key)

    def _each(self, key: str, given: str | list[str]) -> tuple[float, ...]:
        if isinstance(given, str):
            return (self.value(key),)
        return tuple(self.value(f"{key}.{n}") for n in range(1, len(given) + 1))

    def _mesh(self, index: int, first: str, second: str, *, teeth: bool) -> mechanics.Mesh:
        return mechanics.Mesh(
            first, self._gear(index, first), second, self._gear(index, second), teeth
        )

    def _gear(self, index: int, station: str) -> float:
        """The pitch radius, or the number of teeth."""
        key = f"gears.{index + 1}.{station}"
        if isinstance(self.form.gears[index][station], GearForm):
            return self.value(f"{key}.diameter") / 2
        return self.value(key)

    def _wrench(self, key: str, form: WrenchForm) -> mechanics.Wrench:
        force = self.value(f"{key}.force")
        if form.arms:
            return mechanics.Wrench(force, self._each(f"{key}.arms", form.arms))
        arm = self.value(f"{key}.spacing") / 2
        return mechanics.Wrench(force, (arm, arm))

    def _diameters(self, key: str, form: SegmentForm | LayerForm) -> tuple[float, ...]:
        if form.radius is not None:
            return tuple(2 * radius for radius in self._each(f"{key}.radius", form.radius))
        return () if form.diameter is None else self._each(f"{key}.diameter", form.diameter)

    def _bore(self, key: str, form: SegmentForm | LayerForm) -> float:
        if form.inner_radius is not None:
            return 2 * self.value(f"{key}.inner_radius")
        return self._if(form.bore, f"{key}.bore") or 0.0

    def _coupling(self, key: str) -> mechanics.Coupling:
        bolts = whole(self.value(f"{key}.bolts"), "the number of bolts")
        return mechanics.Coupling(bolts, self.value(f"{key}.diameter"), self.value(f"{key}.circle"))

    def _section(self, name: str, form: SegmentForm) -> mechanics.Section | None:
        if diameters := self._diameters(name, form):
            bore = self._bore(name, form)
            if len(diameters) == 1:
                return mechanics.Round(diameters[0], bore)
            return mechanics.Taper(diameters[0], diameters[1], bore)
        if form.rectangle:
            return mechanics.Rectangle(*self._each(f"{name}.rectangle", form.rectangle))
        if form.ellipse:
            return mechanics.Ellipse(*self._each(f"{name}.ellipse", form.ellipse))
        if form.triangle is not None:
            return mechanics.Triangle(self.value(f"{name}.triangle"))
        if form.thin_tube:
            return self._tube(f"{name}.thin_tube", form.thin_tube)
        if isinstance(form.thin_open, OpenForm):
            sizes = self._sizes(f"{name}.thin_open", form.thin_open)
            return mechanics.thin_open(form.thin_open.shape, **sizes)
        if form.thin_open:
            keys = (f"{name}.thin_open.{n + 1}" for n in range(len(form.thin_open)))
            return mechanics.ThinOpen(tuple(map(self._wall, keys)))
        if form.layers:
            return mechanics.Layers(
                tuple(
                    mechanics.Layer(
                        self._diameters(f"{name}.layers.{n}", layer)[0],
                        self._bore(f"{name}.layers.{n}", layer),
                        self._if(layer.G, f"{name}.layers.{n}.G"),
                        self._if(layer.yield_stress, f"{name}.layers.{n}.yield_stress"),
                    )
                    for n, layer in enumerate(form.layers, 1)
                )
            )
        return None

    def _sizes(self, key: str, form: ShapeForm) -> dict[str, float]:
        names = sorted(form.model_fields_set - {"shape"})
        sizes = {size: self.value(f"{key}.{size}") for size in names}
        if "radius" in sizes:
            sizes["diameter"] = 2 * sizes.pop("radius")
        return sizes

    def _wall(self, key: str, cells: Sequence[int] = (1,), G: str | None = None) -> mechanics.Wall:
        length, thickness = self.value(f"{key}.length"), self.value(f"{key}.thickness")
        return mechanics.Wall(length, thickness, tuple(cells), self._if(G, f"{key}.G"))

    def _tube(self, key: str, form: TubeForm) -> mechanics.ThinTube:
        if form.shape:
            return mechanics.thin_tube(form.shape, **self._sizes(key, form))
        areas = (
            self._each(f"{key}.areas", form.areas) if form.areas else (self.value(f"{key}.area"),)
        )
        walls = enumerate(form.walls or (), 1)
        return mechanics.ThinTube(
            areas, tuple(self._wall(f"{key}.walls.{n}", wall.cells, wall.G) for n, wall in walls)
        )


def whole(value: float, what: str) -> int:
    if abs(value - round(value)) > 1e-9:
        raise ProblembankError(f"{what} is {value:g}", "Make it a whole number.")
    return round(value)
