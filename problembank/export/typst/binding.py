"""Writes pages of stamps as a PDF, a batch at a time, so that memory does not grow with them."""

from __future__ import annotations

import hashlib
import re
from array import array
from collections.abc import Iterable
from typing import BinaryIO

from problembank.export.typst.flow import Placed
from problembank.export.typst.reading import REFERENCE, Object, Stamp

_CATALOGUE, _PAGES, _OUTLINE, _INFO = 1, 2, 3, 4
_OVERHANG = 200  # points by which a stamp's ink may pass its edges
_FORM = b"<</Subtype/Form/BBox[%d %d %d %d]/Resources %d 0 R/Filter/FlateDecode/Length %d>>"
_PAGE = b"<</Type/Page/Parent 0 0 R/MediaBox[0 0 %g %g]/Contents %d 0 R/Resources<</XObject%b>>>>"


class Gathering:
    """The pages of one batch, with only the objects that they use. Object 0 is their tree."""

    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self.objects: list[Object] = [Object(b"")]
        self.pages: list[int] = []
        self.bookmarks: list[tuple[str, int]] = []
        self._forms: dict[Stamp, int] = {}
        self._copies: dict[tuple[int, int], int] = {}

    def __getstate__(self) -> dict[str, object]:
        return vars(self) | {"_forms": {}, "_copies": {}}

    def add_page(self, stamps: Iterable[Placed], left: float, top: float, mark: str = "") -> None:
        """Draw the stamps, measured from a point of the page. `mark` names a bookmark to it."""
        commands, names = [], {}
        for stamp, x, y in stamps:
            form = self._forms.get(stamp) or self._form(stamp)
            names[form] = b"/x%d %d 0 R" % (form, form)
            up = self.height - top - y - stamp.height
            commands.append(b"q 1 0 0 1 %.2f %.2f cm/x%d Do Q\n" % (left + x, up, form))
        stream = b"".join(commands)
        contents = self._add(Object(b"<</Length %d>>" % len(stream), stream))
        page = _PAGE % (self.width, self.height, contents, b"<<%b>>" % b"".join(names.values()))
        self.pages.append(self._add(Object(page)))
        if mark:
            self.bookmarks.append((mark, self.pages[-1]))

    def _add(self, new: Object) -> int:
        self.objects.append(new)
        return len(self.objects) - 1

    def _form(self, stamp: Stamp) -> int:
        box = -_OVERHANG, -_OVERHANG, stamp.width + _OVERHANG, stamp.height + _OVERHANG
        resources = self._copy(stamp.objects, stamp.resources)
        head = _FORM % (*box, resources, len(stamp.compressed))
        self._forms[stamp] = number = self._add(Object(head, stamp.compressed))
        return number

    def _copy(self, objects: dict[int, Object], number: int) -> int:
        def follow(reference: re.Match[bytes]) -> bytes:
            return b"%d 0 R" % self._copy(objects, int(reference[1]))

        key = id(objects), number
        if key not in self._copies:
            head, stream = objects[number]
            self._copies[key] = copy = self._add(objects[number])
            self.objects[copy] = Object(REFERENCE.sub(follow, head), stream)
        return self._copies[key]


class Book:
    """Call `add` for each gathering, then `finish`."""

    def __init__(self, file: BinaryIO, title: str) -> None:
        self._file = file
        self._title = title
        self._digest = hashlib.sha256()
        self._position = 0
        self._offsets = array("Q", [0] * (_INFO + 1))
        self._trees: list[int] = []
        self._bookmarks: list[tuple[str, int]] = []
        self._pages = 0
        self._emit(b"%PDF-1.7\n%\x80\x80\x80\x80\n")

    def add(self, gathering: Gathering) -> None:
        shift = len(self._offsets)
        self._trees.append(shift)
        self._pages += len(gathering.pages)
        self._bookmarks += [(name, page + shift) for name, page in gathering.bookmarks]
        kids = _references(page + shift for page in gathering.pages)
        count = len(gathering.pages)
        self._append(b"<</Type/Pages/Parent %d 0 R/Count %d/Kids[%b]>>" % (_PAGES, count, kids))
        for head, stream in gathering.objects[1:]:
            parts = REFERENCE.split(head)
            parts[1::2] = [b"%d 0 R" % (int(number) + shift) for number in parts[1::2]]
            body = b"".join(parts)
            self._append(body if stream is None else b"%b\nstream\n%b\nendstream" % (body, stream))

    def finish(self) -> None:
        kids = _references(self._trees)
        self._write(_PAGES, b"<</Type/Pages/Count %d/Kids[%b]>>" % (self._pages, kids))
        self._write(_OUTLINE, self._outline())
        self._write(_INFO, b"<</Title%b/Creator(problembank)>>" % _text(self._title))
        self._write(
            _CATALOGUE, b"<</Type/Catalog/Pages %d 0 R/Outlines %d 0 R>>" % (_PAGES, _OUTLINE)
        )
        start, size = self._position, len(self._offsets)
        name = self._digest.hexdigest()[:32].encode()
        self._emit(b"xref\n0 %d\n0000000000 65535 f\r\n" % size)
        self._file.writelines(b"%010d 00000 n\r\n" % offset for offset in self._offsets[1:])
        self._emit(
            b"trailer\n<</Size %d/Root %d 0 R/Info %d 0 R/ID[<%b><%b>]>>\nstartxref\n%d\n%%%%EOF\n"
            % (size, _CATALOGUE, _INFO, name, name, start)
        )

    def _outline(self) -> bytes:
        first = len(self._offsets)
        last = first + len(self._bookmarks) - 1
        for number, (name, page) in enumerate(self._bookmarks, first):
            before = b"/Prev %d 0 R" % (number - 1) if number > first else b""
            after = b"/Next %d 0 R" % (number + 1) if number < last else b""
            target = b"/Title%b/Dest[%d 0 R/Fit]" % (_text(name), page)
            self._append(b"<</Parent %d 0 R%b%b%b>>" % (_OUTLINE, before, after, target))
        ends = b"/First %d 0 R/Last %d 0 R/Count %d" % (first, last, len(self._bookmarks))
        return b"<</Type/Outlines%b>>" % (ends if self._bookmarks else b"")

    def _append(self, body: bytes) -> None:
        self._offsets.append(0)
        self._write(len(self._offsets) - 1, body)

    def _write(self, number: int, body: bytes) -> None:
        self._offsets[number] = self._position
        self._emit(b"%d 0 obj\n%b\nendobj\n" % (number, body))

    def _emit(self, data: bytes) -> None:
        self._file.write(data)
        self._digest.update(data)
        self._position += len(data)


def _references(numbers: Iterable[int]) -> bytes:
    return b" ".join(b"%d 0 R" % number for number in numbers)


def _text(text: str) -> bytes:
    return b"<FEFF%b>" % text.encode("utf-16-be", "replace").hex().encode()
