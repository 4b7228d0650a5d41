"""Runs Typst, with its own fonts, no network and no files but ours."""

from __future__ import annotations

import os
import re
import threading
from collections.abc import Callable, Iterable
from functools import cache
from typing import TYPE_CHECKING, Literal, NamedTuple

from problembank.errors import ProblembankError, shorten
from problembank.export.typst.preamble import Preamble
from problembank.resources import LAYOUTS

if TYPE_CHECKING:
    import typst

# Any character but those that every one of Typst's text fonts is known to have.
_UNUSUAL = re.compile("[^\x00-\x7f\xa0-\u017f\u200b\u2013\u2014\u2018-\u201e\u2212]")
_IN_SVG = re.compile(r"&#(x[0-9a-fA-F]{2,5}|[0-9]{3,6});")
_IN_MATHS = re.compile(r"\\u\{([0-9a-f]{3,5})\}")
_NOT_SHOWN = re.compile(r'the text `"(.+?)"` could not be displayed')
_NO_FAMILY = "unknown font family: "


class Output(NamedTuple):
    """`lacking` has the characters that no font has, and the names of fonts that were not found."""

    data: bytes
    lacking: frozenset[str]


def typeset(
    preamble: Preamble,
    code: str,
    kind: Literal["pdf", "png"] = "pdf",
    *,
    tagged: bool = False,
    ppi: float | None = None,
) -> Output:
    """`tagged` adds the structure that screen readers use, which joining PDFs would lose."""
    import typst

    source = preamble.code + code
    lacking = _lacking(_characters(source), system_fonts=False)
    for system_fonts in (bool(lacking), True):
        try:
            data, notes = _compiler(system_fonts).compile_with_warnings(
                source.encode(), format=kind, ppi=ppi, pdf_tags=tagged
            )
        except typst.TypstError as error:
            raise preamble.explain(error.message, error.diagnostic) from None
        families = [note.message for note in notes if note.message.startswith(_NO_FAMILY)]
        if system_fonts or not families:
            break
    if not isinstance(data, bytes):
        raise ProblembankError("the picture does not fit on one page", "Make it smaller.")
    return Output(data, _lacking(lacking, system_fonts=True).union(families))


def report(lacking: Iterable[str], warn: Callable[[str], None] | None) -> None:
    """Warn once of all that the outputs lack."""
    if warn is None:
        return
    entries = sorted(lacking)
    for family in (each.removeprefix(_NO_FAMILY) for each in entries if len(each) > 1):
        warn(f"the layout asks for the font {shorten(family)}, which this computer lacks")
    if characters := [f"{each} (U+{ord(each):04X})" for each in entries if len(each) == 1]:
        named = ", ".join(characters[:8]) + (" and more" if len(characters) > 8 else "")
        warn(
            f"no font on this computer has {named}, so the PDF shows a box in its place. "
            "Install a font for that script, such as one of the Noto family, and run this again."
        )


def forget() -> None:
    """Free what Typst keeps of each document, which it does only ten documents later."""
    for _ in range(11):
        _compiler(False).compile(b"")


@cache
def _compiler(system_fonts: bool) -> typst.Compiler:
    import typst

    _note_threads()
    return typst.Compiler(root=LAYOUTS, font_paths=typst.Fonts(include_system_fonts=system_fonts))


@cache
def _note_threads() -> None:
    """Typst starts threads that Python cannot see, and a process forked from then on would hang.

    One idle thread that Python can see makes `Workers` start its processes afresh.
    """
    os.environ.setdefault("RAYON_NUM_THREADS", "1")  # the workers already fill the cores
    threading.Thread(target=threading.Event().wait, name="typst", daemon=True).start()


def _characters(source: str) -> frozenset[str]:
    """The unusual characters of the source, whether typed out or given by their numbers."""
    codes = [int(digits, 16) for digits in set(_IN_MATHS.findall(source))]
    for digits in set(_IN_SVG.findall(source)):
        codes.append(int(digits[1:], 16) if digits[0] == "x" else int(digits))
    by_number = "".join(chr(code) for code in codes if not 0xD800 <= code <= 0xDFFF)
    return frozenset(_UNUSUAL.findall(source) + _UNUSUAL.findall(by_number))


_shown: dict[bool, dict[str, bool]] = {False: {}, True: {}}


def _lacking(characters: frozenset[str], *, system_fonts: bool) -> frozenset[str]:
    """Typst prints a box for a character that no font has, and says so only in a PDF/A."""
    shown = _shown[system_fonts]
    if new := sorted(characters - shown.keys()):
        missing = _probe(new, system_fonts)
        shown.update((character, character not in missing) for character in new)
    return frozenset(character for character in characters if not shown[character])


def _probe(characters: Iterable[str], system_fonts: bool) -> str:
    import typst

    text = " ".join(f"\\u{{{ord(character):x}}}" for character in characters)
    source = f"#set document(date: datetime(year: 2000, month: 1, day: 1))\n{text}"
    try:
        _compiler(system_fonts).compile(source.encode(), pdf_standards="a-2b", pdf_tags=False)
    except typst.TypstError as error:
        named = "".join(_NOT_SHOWN.findall(error.diagnostic))
        return re.sub(r"\\u\{(\w+)\}", lambda code: chr(int(code[1], 16)), named)
    return ""
