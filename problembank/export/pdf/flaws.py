"""What is amiss with PDFs that were written all the same, and the warnings that say so."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from problembank.errors import Place, describe, shorten

_MOST_NAMED = 8


@dataclass(frozen=True)
class MissingCharacter:
    character: str


@dataclass(frozen=True)
class MissingFont:
    family: str


@dataclass(frozen=True)
class NotAccessible:
    """Typst's reason for refusing PDF/UA-1, and the line of a course's layout that is to blame."""

    reason: str
    place: Place | None


Flaw = MissingCharacter | MissingFont | NotAccessible


def warn_of(flaws: Iterable[Flaw], warn: Callable[[str], None]) -> None:
    """Warn of each once, however many files have it."""
    characters = []
    for flaw in sorted(set(flaws), key=repr):
        match flaw:
            case MissingCharacter(character):
                characters.append(character)
            case MissingFont(family):
                warn(f"the layout asks for the font {shorten(family)}, which this computer lacks")
            case NotAccessible():
                warn(_not_accessible(flaw))
    if characters:
        warn(_missing_characters(sorted(characters)))


def _missing_characters(characters: list[str]) -> str:
    named = ", ".join(f"{each} (U+{ord(each):04X})" for each in characters[:_MOST_NAMED])
    if len(characters) > _MOST_NAMED:
        named += " and more"
    return (
        f"no font on this computer has {named}, so the PDF shows a box in its place. "
        "Install a font for that script, such as one of the Noto family, and run this again."
    )


def _not_accessible(flaw: NotAccessible) -> str:
    cause = (
        f"a student's PDF does not meet PDF/UA-1, the standard for screen readers: {flaw.reason}"
    )
    remedy = "It was written, and prints as usual."
    if flaw.place:
        remedy += (
            ' In a layout, give every image and equation alt text, as in image(…, alt: "Logo"),'
            " and skip no level of heading."
        )
    return describe(cause, remedy, flaw.place)
