"""Takes apart a PDF that Typst wrote. Its files are plain: no object is packed inside a stream."""

from __future__ import annotations

import re
import zlib
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

REFERENCE = re.compile(rb"\b(\d+) 0 R")


class Object(NamedTuple):
    """A PDF object: its value or dictionary, and its stream if it has one."""

    head: bytes
    stream: bytes | None = None


@dataclass(frozen=True, eq=False, slots=True)
class Stamp:
    """A typeset page, to be drawn on others. `resources` is a number among its file's `objects`."""

    width: float
    height: float
    compressed: bytes
    resources: int
    objects: dict[int, Object]

    def commands(self) -> bytes:
        return zlib.decompress(self.compressed)

    def fonts(self) -> dict[bytes, int]:
        """The object that each font's name in the commands stands for."""
        names = re.findall(rb"/(f\d+) (\d+) 0 R", self.objects[self.resources].head)
        return {name: int(number) for name, number in names}


def read_pages(pdf: bytes) -> list[Stamp]:
    objects = _objects(pdf)
    tree = objects[_entry(objects[_entry(pdf[pdf.rindex(b"trailer") :], b"Root")].head, b"Pages")]
    stamps = []
    for number in REFERENCE.findall(tree.head):
        page = objects[int(number)].head
        _, _, width, height = page.partition(b"/MediaBox[")[2].partition(b"]")[0].split()
        commands = objects.pop(_entry(page, b"Contents")).stream
        assert commands is not None
        resources = _entry(page, b"Resources")
        stamps.append(Stamp(float(width), float(height), commands, resources, objects))
    return stamps


def _objects(pdf: bytes) -> dict[int, Object]:
    table = int(pdf[pdf.rindex(b"startxref") :].split()[1])
    offsets = sorted(map(int, re.findall(rb"(\d{10}) 00000 n", pdf[table:])))
    objects = {}
    for start, end in pairwise([*offsets, table]):
        number, _, body = pdf[start : pdf.rindex(b"\nendobj", start, end)].partition(b" 0 obj\n")
        head, found, stream = body.partition(b"\nstream\n")
        objects[int(number)] = Object(head, stream.removesuffix(b"\nendstream") if found else None)
    return objects


def _entry(dictionary: bytes, key: bytes) -> int:
    """The number of the object that a key refers to."""
    return int(dictionary.partition(b"/%b " % key)[2].split(maxsplit=1)[0])
