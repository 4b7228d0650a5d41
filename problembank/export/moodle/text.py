"""HTML that Moodle shows as it stands.

Moodle and its filters search a question's HTML for blanks, file addresses, emoticons and maths.
A character written as an entity is hidden from all of them. MathJax alone searches the page, where
entities are already decoded, and it takes no delimiter that an element cuts in two.
"""

from __future__ import annotations

import re
from functools import lru_cache

from problembank.content import Picture
from problembank.export.html import ENLARGEMENT, Html, one_line, printable

LONGEST_NAME = 255

Files = list[tuple[str, bytes]]

_EMOTICONS = (
    *(":-)", ":)", ":-D", ";-)", ":-/", "V-.", ":-P", ":-p", "B-)", "^-)", "8-)", ":o)", ":-("),
    *(":(", "8-.", ":-I", ":-X", "8-o", "P-|", "8-[", "xx-P", "|-.", "}-]"),
    *("(grr)", "(h)", "(heart)", "(y)", "(n)", "(martin)", "( )"),
)
_EMOTICON = re.compile("|".join(map(re.escape, _EMOTICONS)))
_REACH = max(map(len, _EMOTICONS))
# Every emoticon holds one of these, which are far quicker to search for.
_HINTS = tuple(map(re.compile, (r"-[])(/.|[DIPXop]", r":[()o]", r"\([ghmny ]")))

_NAMED = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
_SPECIAL_IN_TEXT = re.compile(r'[&<>"{}@$\\]')
# Moodle pairs the braces of maths without regard to a backslash, and escapes the tags between them.
_SPECIAL_IN_MATHS = re.compile(r"[&<>:#@$]|\\[{}()\[\]]")
_WORDS = re.compile(r"\\(?:text(?:rm|normal|up|bf|it)?|mbox)\{(?:[^{}\\]|\\.)*\}")
_IN_WORDS = re.compile(r"\$[^$]*\$|\\(?:textdegree|textmu|l?dots) *|\\.|~")
# MathJax prints these commands, and not what they stand for, where they are inside \text.
_AS_CHARACTERS = {
    **{f"\\{sign}": sign for sign in "%#&_ "},
    **dict.fromkeys(("~", r"\,", r"\:", r"\;"), " "),
    **{r"\textdegree": "°", r"\textmu": "µ", r"\ldots": "…", r"\dots": "…"},
}
_DELIMITER = re.compile("&#(?:36|92);")
_SPECIAL_IN_NAME = re.compile(r"[<>]|&(?=[#\w]+;)|(?<=\$)@|@(?=@)")


class MoodleHtml(Html):
    """Collects the `files` that its markup refers to, and counts its `formulas`."""

    def __init__(self, stem: str = "figure") -> None:
        self.stem = stem
        self.files: Files = []
        self.formulas = 0

    def attribute(self, text: str) -> str:
        return _SPECIAL_IN_TEXT.sub(_entities, printable(text))

    def text(self, text: str) -> str:
        return literal(text)

    def maths(self, latex: str) -> str:
        self.formulas += 1
        return _formula(latex)

    def address(self, picture: Picture) -> str:
        name = f"{self.stem}-{len(self.files) + 1}.svg"
        self.files.append((name, picture.svg.encode()))
        return f"@@PLUGINFILE@@/{name}"

    def size(self, picture: Picture) -> tuple[str, str]:
        return "", f"width: calc({picture.width}pt * {ENLARGEMENT}); "


@lru_cache(maxsize=4096)
def literal(text: str) -> str:
    """Plain text as HTML. Emoticons can span several texts, and are left to `no_emoticons`."""
    html = _SPECIAL_IN_TEXT.sub(_entities, printable(text))
    return _DELIMITER.sub(r'<span class="nolink">\g<0></span>', html).replace("\n", "<br>")


@lru_cache(maxsize=4096)
def _formula(latex: str) -> str:
    latex = _WORDS.sub(lambda words: _plain_words(words[0]), latex)
    gap = " " if latex.endswith("\\") else ""  # or the backslash would join the delimiter
    return rf"\({_SPECIAL_IN_MATHS.sub(_entities, printable(latex))}{gap}\)"


@lru_cache(maxsize=256)
def _plain_words(command: str) -> str:
    def character(found: re.Match[str]) -> str:
        return _AS_CHARACTERS.get(found[0]) or _AS_CHARACTERS.get(found[0].rstrip(), found[0])

    return _IN_WORDS.sub(character, command)


def no_emoticons(html: str) -> str:
    """The same HTML, with an entity for the last character of each emoticon."""
    # An entity ends in ";", which can start another emoticon.
    while _has_emoticon(html):
        html = _EMOTICON.sub(lambda found: f"{found[0][:-1]}&#{ord(found[0][-1])};", html)
    return html


def _has_emoticon(html: str) -> bool:
    places = (found.start() for hint in _HINTS for found in hint.finditer(html))
    return any(_EMOTICON.search(html, max(0, at - _REACH), at + _REACH) for at in places)


def name(text: str, ending: str = "") -> str:
    """The name of a question, a category or a quiz, cut short so that its `ending` fits."""
    text = one_line(text)[:LONGEST_NAME]
    while len(escaped := _SPECIAL_IN_NAME.sub(_entities, text)) + len(ending) >= LONGEST_NAME:
        text = text[:-2] + "…"
    return escaped + ending


def _entities(found: re.Match[str]) -> str:
    return "".join(_NAMED.get(character) or f"&#{ord(character)};" for character in found[0])
