"""What each label's key means, and the legend for labels that found no place in the drawing."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import lru_cache

from problembank.figures.canvas import ROOM, Canvas
from problembank.figures.text import LINE, Label, Text, join, phrase, prose, wrap
from problembank.subjects.sections.keys import SIZES
from problembank.subjects.torsion.mechanics.model import Model

_WIDEST_IN_PLACE = 135.0
_COLUMN_GAP = 18.0
_SYMBOLS = {"G": "G", "yield_stress": "tau_Y", "factor": "K"}
_OWNERS = {
    "torques": "Torque at {}",
    "power": "Power at {}",
    "speed": "Speed at {}",
    "fixed": "Set rotation at {}",
    "wrenches": "Wrench at {}",
    "fillets": "Fillet at {}",
    "couplings": "Coupling at {}",
}
_NAMES = {
    **{key: size.name for key, size in SIZES.items()},
    "G": "",
    "yield_stress": "",
    "factor": "",
    "distributed": "distributed torque",
    "circle": "bolt circle diameter",
    "spacing": "spacing of the forces",
    "arms.1": "arm",
    "arms.2": "second arm",
}


def owner_at(kind: str, station: str) -> str:
    return _OWNERS[kind].format(station)


@lru_cache(maxsize=1024)
def meaning(key: str) -> tuple[str, str]:
    """Whose quantity a key names, and which: ("AB", "length"). Either may go without saying."""
    match key.split("."):
        case ["cut"]:
            return "Internal torque at the cut", ""
        case [name]:
            return "", _NAMES.get(name, name)
        case ["gears", _, station, *_]:
            return f"Gear {station}", ""
        case ["couplings", station, "diameter"]:
            return owner_at("couplings", station), "bolt diameter"
        case [kind, station, *rest] if kind in _OWNERS:
            owner = owner_at(kind, station)
        case [segment, "diameter" | "radius" | "distributed" as name, "1" | "2" as end] if (
            len(segment) == 2
        ):
            return segment, f"{_NAMES.get(name, name)} {{}} at {segment[int(end) - 1]}"
        case [segment, "layers", number, *rest]:
            owner = f"{segment}, member {number}"
        case [segment, "thin_tube", "areas", number]:
            owner, rest = f"{segment}, cell {number}", ["area"]
        case [segment, "thin_tube", "walls", number, *rest]:
            owner = f"{segment}, wall {number}"
        case [segment, "thin_open", number, name]:
            owner, rest = f"{segment}, wall {number}", [name]
        case [owner, "thin_tube" | "thin_open", *rest] | [owner, *rest]:
            pass
    name = ".".join(rest)
    return owner, _NAMES.get(name, name)


class Givens:
    """The labels of one figure. Those that are not marked as printed end up in its legend."""

    def __init__(self, model: Model, labels: Mapping[str, Label]) -> None:
        self.model = model
        self.labels = labels
        self.all = {
            key: _completed(key, label)
            for key, label in labels.items()
            if label.symbol or label.value
        }
        self._waiting = dict(self.all)

    def text(self, key: str, bare: str = "{}", named: str = "{}") -> Text | None:
        """A label that is still to print, unless it is too long to stand in the drawing."""
        label = self._waiting.get(key)
        if label is None:
            return None
        text = phrase(label, bare, named)
        return text if text.width <= _WIDEST_IN_PLACE else None

    def printed(self, *keys: str) -> None:
        for key in keys:
            self._waiting.pop(key, None)

    def take(self, key: str, bare: str = "{}", named: str = "{}") -> Text | None:
        """A label for a place that is sure to be free."""
        text = self.text(key, bare, named)
        if text:
            self.printed(key)
        return text

    def under(self, prefix: str) -> dict[str, Label]:
        return {
            key.removeprefix(prefix): label
            for key, label in self.all.items()
            if key.startswith(prefix)
        }

    def pattern(self, key: str) -> str:
        """The words around a label that stands in a list."""
        kind, _, rest = key.partition(".")
        if kind == "power" and self.model.power.get(rest):
            return "{} in" if self.model.power[rest] > 0 else "{} out"
        if kind == "gears" and rest.endswith(".diameter"):
            return "pitch diameter {}"
        if kind == "gears":
            station = rest.partition(".")[2]
            if not any(m.teeth and station in (m.first, m.second) for m in self.model.gears):
                return "pitch radius {}"
            return "{} teeth"
        name = meaning(key)[1]
        if name == "bolts":
            return "{} bolts"
        return name if "{}" in name else f"{name} {{}}".lstrip()

    def legend(self, notes: Iterable[Label], remarks: Iterable[str] = ()) -> Canvas | None:
        owned: dict[str, list[Text]] = {}
        for key, label in self._waiting.items():
            pattern = self.pattern(key)
            owner = self._owner(key)
            if pattern == "{}" and label.symbol.endswith(f"_{owner}"):
                owner = ""
            owned.setdefault(owner, []).append(phrase(label, pattern, pattern))
        entries = owned.pop("", [])
        entries += [
            join([prose(f"{owner}: "), join(texts, ", ")]) for owner, texts in owned.items()
        ]
        entries += [phrase(note) for note in notes if note.symbol or note.value]
        entries += [prose(remark) for remark in remarks]
        return _columns(entries) if entries else None

    def _owner(self, key: str) -> str:
        """The only segment needs no naming."""
        first, *others = self.model.segments
        segment, *steps = key.split(".")
        if others or segment != first.name:
            return meaning(key)[0]
        match steps:
            case ["layers", number, *_]:
                return f"Member {number}"
            case ["thin_tube", "areas", number]:
                return f"Cell {number}"
            case ["thin_tube", "walls", number, _] | ["thin_open", number, _]:
                return f"Wall {number}"
        return ""


@lru_cache(maxsize=4096)
def _completed(key: str, label: Label) -> Label:
    """A modulus or a factor means nothing without its usual symbol."""
    symbol = "" if label.symbol else _SYMBOLS.get(key.rpartition(".")[2])
    is_station = key.startswith((*_OWNERS, "gears")) and not key.endswith("factor")
    return Label(symbol, label.value) if symbol and not is_station else label


def _columns(entries: list[Text]) -> Canvas:
    """Entries in as few rows as fit, reading down each column."""
    lines = [line for entry in entries for line in wrap(entry, ROOM)]
    for depth in range(1 if len(lines) == len(entries) else len(lines), len(lines) + 1):
        columns = [lines[start : start + depth] for start in range(0, len(lines), depth)]
        widths = [max(line.width for line in column) + _COLUMN_GAP for column in columns]
        if sum(widths) - _COLUMN_GAP <= ROOM:
            break
    canvas = Canvas()
    x = 0.0
    for column, width in zip(columns, widths, strict=True):
        for row, line in enumerate(column):
            canvas.write(line, x, row * (LINE + 1), 1)
        x += width
    return canvas
