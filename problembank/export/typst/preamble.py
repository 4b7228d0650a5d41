"""The layouts that stand before a document's code, and what to say when Typst refuses one."""

from __future__ import annotations

import re
from dataclasses import dataclass

from problembank.errors import Place, ProblembankError, shorten
from problembank.export.layouts import Layouts
from problembank.resources import LAYOUTS

STYLE = "style.typ"
# Every way in which Typst code could come to fetch a package or run a program.
_REACHING_OUT = re.compile(
    r"(?<![A-Za-z])(import|include|eval|std|bibliography|plugin)(?![A-Za-z])"
)
_LINE = re.compile(r"┌─ .*?:(\d+):\d+")
_REMEDY = "Correct it, or delete it to use the standard layout."


@dataclass(frozen=True)
class Layout:
    file: str
    code: str
    standard: bool


@dataclass(frozen=True)
class Preamble:
    layouts: tuple[Layout, ...] = ()

    @classmethod
    def load(cls, layouts: Layouts, name: str, paper_size: str) -> Preamble:
        """The shared style, and then the layout `name`."""
        paths = {each: layouts.path(each) for each in (STYLE, name)}
        paper = "us-letter" if paper_size == "letter" else "a4"
        return cls(
            tuple(
                Layout(str(path), layouts.render(each, paper=paper) + "\n", path == LAYOUTS / each)
                for each, path in paths.items()
            )
        )

    @property
    def code(self) -> str:
        # With its first letter escaped, a word prints as before but can no longer be code.
        return _REACHING_OUT.sub(
            lambda word: f"\\u{{{ord(word[0][0]):x}}}{word[0][1:]}",
            "".join(layout.code for layout in self.layouts),
        )

    def explain(self, message: str, diagnostic: str) -> ProblembankError:
        places = [self._place(int(line)) for line in _LINE.findall(diagnostic)]
        message = message.partition("\n")[0]
        if "SVG" in message or "image" in message:
            return ProblembankError(
                f"a picture cannot be drawn: {shorten(message, 200)}",
                "Check that it opens in a browser and needs no other file, and save it again.",
            )
        own = [layout.file for layout in self.layouts if not layout.standard]
        if not own:
            return ProblembankError(f"the pages cannot be typeset: {shorten(message, 200)}")
        place = next((place for place in places if place and place.file in own), Place(own[-1]))
        if word := _REACHING_OUT.search(place.excerpt):
            message = f"{word[0]} is not available, since layouts use no packages or other files"
        return ProblembankError(f"this layout does not typeset: {message}", _REMEDY, place)

    def _place(self, line: int) -> Place | None:
        for layout in self.layouts:
            lines = layout.code.split("\n")[:-1]
            if line <= len(lines):
                return Place(layout.file, line, lines[line - 1])
            line -= len(lines)
        return None
