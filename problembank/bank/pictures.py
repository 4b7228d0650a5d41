"""An author's own figure: a PNG or JPEG file, or an SVG with `{{ values }}` in it."""

from __future__ import annotations

import base64
import re
from dataclasses import dataclass, replace
from html import escape
from pathlib import Path, PureWindowsPath
from xml.etree import ElementTree

from problembank import limits
from problembank.bank.formulas import Vocabulary
from problembank.bank.passages import Passage, Values
from problembank.bank.tags import ValueTag
from problembank.content import Picture
from problembank.documents import Document
from problembank.errors import Place, ProblembankError, shorten
from problembank.text_files import read_bytes, read_text

_SVG = "http://www.w3.org/2000/svg"
_WIDEST, _TALLEST = 440.0, 300.0
_POINTS = {"": 0.75, "px": 0.75, "pt": 1.0, "mm": 72 / 25.4, "cm": 72 / 2.54, "in": 72.0}
_ACTIVE = frozenset({"script", "foreignobject", "iframe", "set", "animate"})
_OUTSIDE = re.compile(r"@import|url\(\s*(?![\s\"']*(?:#|data:))", re.IGNORECASE)
_EMBEDDED = re.compile(r"#|data:image/(?:png|jpeg|gif);")


@dataclass(frozen=True)
class AuthorPicture:
    """`drawing` is an SVG's text with its values; a bitmap is already `wrapped` in an SVG."""

    alt: str
    place: Place
    drawing: Passage | None = None
    wrapped: Picture | None = None

    def printed_tags(self) -> list[ValueTag]:
        """The values that stand in its text, and not in its coordinates."""
        fragments = self.drawing.fragments if self.drawing else ()
        hidden, in_tag = set(), False
        for fragment in fragments:
            if isinstance(fragment, str):
                in_tag = _ends_in_tag(fragment, in_tag)
            elif in_tag:
                hidden.add(fragment)
        return [tag for tag in self.drawing.tags if tag not in hidden] if self.drawing else []

    def picture(self, variant: Values) -> Picture:
        if self.drawing is None:
            assert self.wrapped is not None
            return self.wrapped
        svg, in_tag = [], False
        for fragment in self.drawing.chosen(variant):
            if isinstance(fragment, str):
                svg.append(fragment)
                in_tag = _ends_in_tag(fragment, in_tag)
            elif in_tag:
                amount = self.drawing.quantity(fragment, variant)[0].amount
                svg.append(escape(amount) if isinstance(amount, str) else f"{amount:.6g}")
            else:
                svg.append(escape(self.drawing.as_text(fragment, variant)))
        try:
            return _svg_picture("".join(svg), self.alt)
        except ProblembankError as error:
            raise error.at(self.place, "figure") from None


def _ends_in_tag(text: str, in_tag: bool) -> bool:
    opened, closed = text.rfind("<"), text.rfind(">")
    return in_tag if opened == closed else opened > closed


def load_picture(
    source: str, alt: str, document: Document, vocabulary: Vocabulary
) -> AuthorPicture:
    """`source` is an SVG's own text, or the name of a file beside the template."""
    place = document.place("figure")
    if source.lstrip().startswith("<"):
        drawing = Passage(
            source, vocabulary, lambda fragment: document.find(fragment, "figure"), "figure"
        )
        return AuthorPicture(alt, place, drawing)
    path = _inside(document.path.parent, source)
    if path.suffix.lower() != ".svg":
        return AuthorPicture(alt, place, wrapped=_bitmap(read_bytes(path, limits.IMAGE_BYTES), alt))
    file = Document(path, read_text(path, document.warnings.append))
    if "{{" not in file.text and "{%" not in file.text:
        return AuthorPicture(alt, place, wrapped=replace(_svg_picture(file.text, alt), fixed=True))
    return AuthorPicture(alt, place, Passage(file.text, vocabulary, file.find, "figure"))


def _inside(folder: Path, name: str) -> Path:
    """Templates come from colleagues, so they reach no file outside their own folder."""
    # An anchor is refused unresolved: merely resolving \\host\share would contact the host.
    if not PureWindowsPath(name).anchor:
        path = folder / name.replace("\\", "/")
        try:
            if path.resolve().is_relative_to(folder.resolve()):
                if path.is_file():
                    return path
                raise ProblembankError(
                    f"there is no file {shorten(name)} beside the template",
                    "Copy it there, or write figure: none.",
                )
        except (OSError, RuntimeError) as error:
            raise ProblembankError(
                f"{shorten(name)} cannot be opened", "Check its name."
            ) from error
    raise ProblembankError(
        f"{shorten(name)} lies outside the template's folder",
        "Copy the picture beside the template, and give just its name.",
    )


def _svg_picture(svg: str, alt: str) -> Picture:
    start = svg.find("<svg")
    if start < 0 or "<!ENTITY" in svg:
        raise ProblembankError("it is not a plain SVG drawing", "Save it again as plain SVG.")
    svg = svg[start:]
    if "xmlns=" not in svg.partition(">")[0]:
        svg = svg.replace("<svg", f'<svg xmlns="{_SVG}"', 1)
    try:
        root = ElementTree.fromstring(svg)
    except ElementTree.ParseError as error:
        raise ProblembankError(f"the SVG is faulty: {error}", "Correct it there.") from None
    if "<?" in svg or not all(map(_is_passive, root.iter())):
        raise ProblembankError(
            "the SVG holds a script, or links to something outside itself",
            "Remove that, or embed the picture that it links to.",
        )
    return Picture(svg, alt, *_fitted(*_svg_size(root)))


def _is_passive(element: ElementTree.Element) -> bool:
    if element.tag.rpartition("}")[2].lower() in _ACTIVE or _OUTSIDE.search(element.text or ""):
        return False
    for attribute, value in element.attrib.items():
        name = attribute.rpartition("}")[2].lower()
        linked = name in ("href", "src") and not _EMBEDDED.match(value)
        if linked or name.startswith("on") or _OUTSIDE.search(value):
            return False
    return True


def _svg_size(root: ElementTree.Element) -> tuple[float, float]:
    number = r"[0-9]{0,9}\.?[0-9]{1,20}"
    sizes = [
        re.fullmatch(rf"({number})\s*(px|pt|mm|cm|in|)", root.get(side, "").strip())
        for side in ("width", "height")
    ]
    box = re.findall(number, root.get("viewBox", ""))
    if sizes[0] and sizes[1]:
        width, height = (float(size[1]) * _POINTS[size[2]] for size in sizes if size)
        return width, height
    if len(box) == 4:
        return 0.75 * float(box[2]), 0.75 * float(box[3])
    raise ProblembankError("the SVG has no size", "Give it a viewBox, or a width and a height.")


def _fitted(width: float, height: float) -> tuple[float, float]:
    if min(width, height) <= 0:
        raise ProblembankError("the picture has no width or no height", "Save it again.")
    scale = min(1.0, _WIDEST / width, _TALLEST / height)
    return round(width * scale, 1), round(height * scale, 1)


def _bitmap(data: bytes, alt: str) -> Picture:
    kind, *pixels = _bitmap_size(data)
    if pixels[0] * pixels[1] > limits.IMAGE_PIXELS:
        cause = f"the picture has more than {limits.IMAGE_PIXELS // 10**6} million pixels"
        raise ProblembankError(cause, "Scale it down.")
    width, height = _fitted(0.75 * pixels[0], 0.75 * pixels[1])
    size = f'width="{width:g}" height="{height:g}"'
    svg = (
        f'<svg xmlns="{_SVG}" viewBox="0 0 {width:g} {height:g}" {size}><image {size} '
        f'href="data:image/{kind};base64,{base64.b64encode(data).decode()}"/></svg>'
    )
    return Picture(svg, alt, width, height, fixed=True)


def _bitmap_size(data: bytes) -> tuple[str, int, int]:
    if data.startswith(b"\x89PNG\r\n\x1a\n") and b"IEND" in data:
        return "png", int.from_bytes(data[16:20]), int.from_bytes(data[20:24])
    at = 2
    while data.startswith(b"\xff\xd8") and at + 9 < len(data) and data[at] == 0xFF:
        if data[at + 1] in (0xC0, 0xC1, 0xC2):  # the start of a frame, which holds its size
            return (
                "jpeg",
                int.from_bytes(data[at + 7 : at + 9]),
                int.from_bytes(data[at + 5 : at + 7]),
            )
        at += 2 + int.from_bytes(data[at + 2 : at + 4])
    raise ProblembankError("it is not a whole PNG, JPEG or SVG picture", "Save it as one of those.")
