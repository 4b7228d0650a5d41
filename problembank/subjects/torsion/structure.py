"""Refuses a `model` that no choice of numbers could make a shaft of."""

from __future__ import annotations

import re

from problembank.documents import Document, KeyPath
from problembank.errors import ProblembankError, shorten, suggest
from problembank.subjects.sections.reading import check_section
from problembank.subjects.torsion.form import (
    ModelForm,
    SegmentForm,
)


def check_structure(form: ModelForm, document: Document) -> None:
    for name, segment in form.segments.items():
        with document.at("model", "segments", name, about=f"segment {shorten(name)}"):
            _check_segment(name, segment)
    stations = set("".join(form.segments))
    groups = ("torques", "power", "speed", "wrenches", "fillets", "couplings")
    uses: list[tuple[KeyPath, str]] = [
        *(((group, station), station) for group in groups for station in getattr(form, group)),
        *((("fixed", station), station) for station in form.fixed_stations()),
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


def _check_segment(name: str, form: SegmentForm) -> None:
    if not re.fullmatch("[A-Za-z]{2}", name) or name[0] == name[1]:
        raise ProblembankError("its name is not two different letters", "Name it as in AB.")
    check_section(form)
