"""Joins PDFs that Typst wrote, one at a time, so that memory does not grow with their number.

A general PDF library holds every page until it saves. Typst's files are plain (one table of
objects, none packed in a stream), so here it is enough to renumber the objects and copy them.
"""

from __future__ import annotations

import hashlib
import re
from array import array
from itertools import pairwise
from typing import BinaryIO

_CATALOGUE, _PAGES, _OUTLINE, _INFO = 1, 2, 3, 4
_REFERENCE_OR_STRING = re.compile(rb"(\d+) 0 R|\\.|[()]", re.DOTALL)
_BOOKMARK = re.compile(rb"/Title[(<].*/Dest \d+ 0 R", re.DOTALL)
_STREAM = b">>\nstream\n"


class Joiner:
    """Call `add` for each PDF, then `finish`. Top-level bookmarks are kept; tags are not."""

    def __init__(self, file: BinaryIO, title: str) -> None:
        self._file = file
        self._title = title
        self._digest = hashlib.sha256()
        self._position = 0
        self._offsets = array("Q", [0] * (_INFO + 1))
        self._trees: list[int] = []
        self._bookmarks: list[bytes] = []
        self._pages = 0
        self._emit(b"%PDF-1.7\n%\x80\x80\x80\x80\n")

    def add(self, pdf: bytes) -> None:
        objects, trailer = _objects(pdf)
        shift = len(self._offsets) - 1
        root = _entry(trailer, b"Root")
        catalogue = objects[root]
        tree = _entry(catalogue, b"Pages")
        self._trees.append(tree + shift)
        self._pages += _entry(objects[tree], b"Count")
        bookmark = _entry(objects.get(_entry(catalogue, b"Outlines"), b""), b"First")
        while bookmark:
            links = objects[bookmark].partition(b"/Title")[0]
            if found := _BOOKMARK.search(objects[bookmark]):
                self._bookmarks.append(_renumbered(found[0], shift))
            objects[bookmark], bookmark = b"null", _entry(links, b"Next")
        for unused in (root, _entry(catalogue, b"Metadata"), _entry(trailer, b"Info")):
            if unused:
                objects[unused] = b"null"
        for number in range(1, len(objects) + 1):
            head, keyword, stream = objects[number].partition(_STREAM)
            head = _renumbered(head, shift)
            if number == tree:
                head = b"<</Parent %d 0 R%b" % (_PAGES, head[2:])
            self._append(head + keyword + stream)

    def finish(self) -> None:
        kids = b" ".join(b"%d 0 R" % tree for tree in self._trees)
        title = self._title.encode("utf-16-be", "replace").hex().encode()
        self._write(_PAGES, b"<</Type/Pages/Count %d/Kids[%b]>>" % (self._pages, kids))
        self._write(_OUTLINE, self._outline())
        self._write(_INFO, b"<</Title<FEFF%b>/Creator(problembank)>>" % title)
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
        for number, bookmark in enumerate(self._bookmarks, first):
            before = b"/Prev %d 0 R" % (number - 1) if number > first else b""
            after = b"/Next %d 0 R" % (number + 1) if number < last else b""
            self._append(b"<</Parent %d 0 R%b%b%b>>" % (_OUTLINE, before, after, bookmark))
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


def _objects(pdf: bytes) -> tuple[dict[int, bytes], bytes]:
    """Each object's body by its number, and the trailer."""
    start = int(pdf[pdf.rindex(b"startxref") :].split()[1])
    table, _, trailer = pdf[start:].partition(b"trailer")
    offsets = sorted(map(int, re.findall(rb"(\d{10}) 00000 n", table)))
    objects = {}
    for begin, end in pairwise([*offsets, start]):
        number, _, body = pdf[begin:end].partition(b" 0 obj\n")
        objects[int(number)] = body[: body.rindex(b"\nendobj")]
    return objects, trailer


def _entry(dictionary: bytes, key: bytes) -> int:
    """The number, or the number of the object, that a key has; 0 if it is absent."""
    found = re.search(rb"/%b (\d+)" % key, dictionary)
    return int(found[1]) if found else 0


def _renumbered(head: bytes, shift: int) -> bytes:
    """What looks like a reference inside a string, such as a student's name, is left alone."""
    depth = 0

    def replace(token: re.Match[bytes]) -> bytes:
        nonlocal depth
        if token[1] and not depth:
            return b"%d 0 R" % (int(token[1]) + shift)
        depth += (token[0] == b"(") - (token[0] == b")")
        return token[0]

    return _REFERENCE_OR_STRING.sub(replace, head)
