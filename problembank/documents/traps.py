"""The places where YAML reads something other than what its writer meant."""

from __future__ import annotations

import itertools
import re
from typing import Any

import yaml

from problembank import limits
from problembank.documents.document import Document, KeyPath
from problembank.errors import ProblembankError, shorten

QUOTE_IT = "Put the whole value in single quotes: 'like this'."
TOO_DEEP = (
    f"values are nested more than {limits.YAML_DEPTH} deep",
    "Check the brackets and the indentation.",
)

_POINT = "Write decimals with a point, and a space after each comma that parts two values."
_PROSE = frozenset(
    {
        "title",
        "course",
        "date",
        "duration",
        "instructions",
        "statement",
        "ask",
        "feedback",
        "alt",
        "why",
    }
)
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")
_ODD_SPACE = re.compile(
    "^ *[\u00a0\u2000-\u200b\u202f\u3000\ufeff]|^ *(?:[\\w-]+:|-)[\u00a0\u202f\u3000]"
)
_ESCAPE = re.compile(r"\\(?:\\|x[0-9A-F]{2}|u[0-9A-Fa-f]{4}|([A-Za-z]{2,}))")


def check_characters(document: Document) -> None:
    for number, row in enumerate(document.rows, 1):
        if found := _CONTROL.search(row):
            raise ProblembankError(
                f"the line holds the invisible control character U+{ord(found[0]):04X}",
                "Type the line again, and save the file as UTF-8.",
                document.line(number),
            )
        if _ODD_SPACE.match(row) and row.strip():
            raise ProblembankError(
                "the line is laid out with non-breaking spaces, as text pasted from a web page is",
                "Replace them with ordinary spaces.",
                document.line(number),
            )


def check_scalar(event: Any, path: KeyPath, document: Document) -> None:
    start, end = event.start_mark, event.end_mark
    place = document.line(start.line + 1)
    if event.style == '"':
        typed = document.text[start.index : end.index]
        words = (word for maths in typed.split("$")[1::2] for word in _ESCAPE.findall(maths))
        lost = any(word[:1] not in ("", "n") or word in ("nu", "ne", "neq") for word in words)
        if lost or _CONTROL.search(event.value.replace("\r", "")):
            cause = "between double quotes YAML takes a backslash for a control character"
            raise ProblembankError(cause, QUOTE_IT, place)
    elif not event.style and path and path[-1] in _PROSE and end.line < len(document.rows):
        rest = document.rows[end.line][end.column :]
        if re.match(r" ?#\S", rest):
            cause = f"YAML takes {shorten(rest.strip())} for a comment, and would drop it"
            raise ProblembankError(cause, QUOTE_IT, place)


def check_entry(key: Any, value: Any, document: Document) -> None:
    """In {min: 0,5} and {answer: max(a, b)} a comma starts a key that has no value."""
    row = document.rows[min(key.start_mark.line, len(document.rows) - 1)]
    empty = isinstance(value, yaml.ScalarEvent) and not value.value and not value.style
    if empty and row[: key.start_mark.column].rstrip().endswith(","):
        place = document.line(key.start_mark.line + 1)
        if re.search(r"[0-9],$", row[: key.start_mark.column]) and key.value[:1].isdigit():
            raise ProblembankError("a number has a decimal comma in it", _POINT, place)
        if ":" not in key.value and not row[key.end_mark.column :].startswith(":"):
            cause = f"between braces a comma ends a value, which cuts off {shorten(key.value)!r}"
            raise ProblembankError(cause, QUOTE_IT, place)


def check_list(events: list[Any], document: Document) -> None:
    """[0,5, 1,5] is four numbers to YAML. Mixed spacing shows that two were meant."""
    if not all(isinstance(event, yaml.ScalarEvent) for event in events):
        return
    pairs = list(itertools.pairwise(events))
    tight = [
        first
        for first, second in pairs
        if second.start_mark.index - first.end_mark.index == 1
        and not (first.style or second.style)
        and first.value[-1:].isdigit()
        and second.value[:1].isdigit()
    ]
    if tight and len(tight) < len(pairs):
        place = document.line(tight[0].start_mark.line + 1)
        raise ProblembankError("a number in this list seems to have a decimal comma", _POINT, place)


def explain(error: yaml.YAMLError, document: Document) -> ProblembankError:
    """PyYAML's complaint, in terms of what was probably typed."""
    problem = getattr(error, "problem", "") or ""
    context = getattr(error, "context", "") or ""
    mark = getattr(error, "problem_mark", None)
    if "flow" in context or "quoted" in context or "simple key" in context:
        mark = getattr(error, "context_mark", None) or mark
    place = document.line(mark.line + 1 if mark else 1)
    row = place.excerpt
    if "\t" in row[: len(row) - len(row.lstrip())] or "tab" in problem or "'\\t'" in problem:
        cause, remedy = "the line is laid out with a tab", "Use spaces: two for each level."
    elif row.startswith("```"):
        cause, remedy = "the line is a Markdown code fence, not YAML", "Remove both ``` lines."
    elif "nesting" in problem:
        cause, remedy = TOO_DEEP
    elif "escape" in problem or "hexdecimal" in problem:
        cause, remedy = "between double quotes YAML gives a backslash a meaning", QUOTE_IT
    elif "quoted" in context:
        cause, remedy = "a quotation mark is never closed", "Close it with the same straight mark."
    elif re.search(r"^\s*(?:-|\w+:)\s+(?:[\"'`%@*&]|\{\{)", row):
        cause, remedy = "the value starts with a character that YAML gives a meaning", QUOTE_IT
    elif "flow" in context:
        cause = "a bracket is not closed, or a value inside it holds a colon or a bracket"
        remedy = "Close the bracket, and put any such value in single quotes."
    elif "mapping values" in problem and row.count(": ") > 1:
        cause = "the value holds a colon"
        remedy = QUOTE_IT + (" Curly quotes do not count." if re.search("[“‘„]", row) else "")
    else:
        cause = f"the layout is not valid YAML here ({problem or 'unreadable text'})"
        remedy = "Line it up with its neighbours, and put a colon and a space after each name."
    return ProblembankError(cause, remedy, place)
