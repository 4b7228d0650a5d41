"""Figures and tables in large print, which the page may keep from growing with the type."""

from __future__ import annotations

from problembank.content import Block, Picture, Table
from problembank.export.pdf.engine import metadata
from problembank.export.pdf.flaws import Flaw, SmallPrint
from problembank.export.pdf.preamble import Preamble
from problembank.export.pdf.sizes import TypeSize
from problembank.export.pdf.source import Source, record, string
from problembank.export.pdf.tables import needed_width

_LABEL_POINTS = 9.0  # in a figure of ordinary size
_WELL_BELOW = 0.7  # of the size that was asked for


def enlargeable(source: Source, block: Block, section: str, position: int) -> str | None:
    """The block as an item for large-print.typ, if it is a figure or a table in large print.

    `section` is the number of its problem, or the name of another part of the paper.
    """
    size = source.size
    if not size.is_large or not isinstance(block, Picture | Table):
        return None
    if isinstance(block, Picture):
        fields = {
            "kind": string("figure"),
            "width": f"{block.width * size.scale:.2f}pt",
            "height": f"{block.height * size.scale:.2f}pt",
            "body": source.drawing(block),
            "upright": source.block(block),
        }
    else:
        ems = max(needed_width(block), 1.0)
        fields = {
            "kind": string("table"),
            "width": f"{ems * size.points:.2f}pt",
            "body": source.full_size_table(block),
            "upright": f"{min(1.0, size.line / ems):.3f}",
        }
    number = string(section if section.isdigit() else "")
    return source.bind(record(id=string(f"{section}-{position}"), number=number, **fields))


def small_print(preamble: Preamble, code: str, size: TypeSize) -> set[Flaw]:
    """The figures and tables that stay well below the size of the type, even when turned."""
    flaws: set[Flaw] = set()
    for item in metadata(preamble, code, "<problembank-reached>"):
        full = _LABEL_POINTS * size.scale if item["kind"] == "figure" else size.points
        points = full * item["factor"]
        if points < _WELL_BELOW * size.points:
            flaws.add(SmallPrint(item["kind"], int(item["number"] or 0), round(points)))
    return flaws
