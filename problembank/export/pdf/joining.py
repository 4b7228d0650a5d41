"""Joins the PDFs of the batches into one, with a bookmark for each paper."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import pikepdf
from pikepdf import Name

from problembank.export.pdf.source import printable

_FIRST_PAGE = "problembank-first-page"  # the bookmark that pages.typ gives to each paper


def join(batches: Iterable[Path], target: Path, title: str, bookmarks: Sequence[str]) -> None:
    """`bookmarks` has a name for each paper in the batches, or none for the key."""
    pages: list[pikepdf.Object] = []
    first_pages: list[pikepdf.Object] = []
    images: dict[bytes, pikepdf.Object] = {}
    with pikepdf.new() as joined:
        for path in batches:
            with pikepdf.open(path) as batch:
                copies = [joined.copy_foreign(page.obj) for page in batch.pages]
                first_pages += [joined.copy_foreign(page) for page in _first_pages(batch)]
                joined.Root.Lang = str(batch.Root.Lang)
            _share_images(copies, images)
            pages += copies
        _set_pages(joined, pages)
        with joined.open_outline() as outline:
            for name, page in zip(bookmarks, first_pages, strict=True):
                destination = pikepdf.Array([page, Name.Fit])
                outline.root.append(pikepdf.OutlineItem(printable(name), destination))
        joined.docinfo[Name.Title] = printable(title)
        joined.docinfo[Name.Creator] = "problembank"
        joined.save(
            target,
            min_version="1.7",
            object_stream_mode=pikepdf.ObjectStreamMode.generate,
            deterministic_id=True,
        )


def _first_pages(batch: pikepdf.Pdf) -> Iterator[pikepdf.Object]:
    for item in batch.open_outline().root:
        if item.title == _FIRST_PAGE:
            assert isinstance(item.destination, pikepdf.Array)
            yield item.destination[0]


def _set_pages(joined: pikepdf.Pdf, pages: list[pikepdf.Object]) -> None:
    """All at once: appending them one by one takes a time that grows with their number squared."""
    tree = joined.Root.Pages
    for page in pages:
        page.Parent = tree
    tree.Kids = pikepdf.Array(pages)
    tree.Count = len(pages)


def _share_images(pages: list[pikepdf.Object], known: dict[bytes, pikepdf.Object]) -> None:
    """Every batch brings its own copy of a photograph. Let the pages use the first one instead."""
    uses = [use for page in pages for use in _image_uses(page)]
    images = {holder[name].objgen: holder[name] for holder, name in uses}
    firsts = {number: known.setdefault(_digest(image), image) for number, image in images.items()}
    for holder, name in uses:
        holder[name] = firsts[holder[name].objgen]
    for number, image in images.items():
        if firsts[number].objgen != number:
            image.write(b"")  # it will not be saved, but would stay in memory


def _image_uses(drawing: pikepdf.Object) -> Iterator[tuple[pikepdf.Object, str]]:
    """Each dictionary of a page, or of a group on it, that holds an image, and the image's name."""
    if "/Resources" in drawing and "/XObject" in drawing.Resources:
        holder = drawing.Resources.XObject
        for name, drawn in holder.items():
            if drawn.Subtype == Name.Image:
                yield holder, name
            else:
                yield from _image_uses(drawn)


def _digest(value: object) -> bytes:
    """The same for objects of the same content, whichever batch they came from."""
    if isinstance(value, pikepdf.Stream):
        content = _digest(value.stream_dict) + value.read_raw_bytes()
    elif isinstance(value, pikepdf.Dictionary):
        content = b"".join(key.encode() + _digest(value[key]) for key in sorted(value.keys()))
    elif isinstance(value, pikepdf.Array):
        content = b"".join(map(_digest, value))
    else:
        content = repr(value).encode()
    return hashlib.sha256(content).digest()
