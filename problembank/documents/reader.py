"""Reads YAML into dictionaries, lists and texts.

Every scalar stays the text that was typed: YAML's own guesses make 8 of 010 and False of no.
"""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

from problembank import limits
from problembank.documents import traps
from problembank.documents.document import Document, KeyPath
from problembank.errors import ProblembankError, shorten
from problembank.text_files import read_text

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


class EmptyFileError(ProblembankError):
    """It holds nothing but blank lines and comments."""


def read_document(path: Path, text: str | None = None) -> Document:
    warnings: list[str] = []
    text = read_text(path, warnings.append) if text is None else text
    document = Document(path, text, warnings=warnings)
    traps.check_characters(document)
    try:
        _DataBuilder(document).build()
    except yaml.YAMLError as error:
        raise traps.explain(error, document) from None
    remedy = "Write lines such as title: Midterm. problembank init makes examples."
    if document.data is None:
        raise EmptyFileError("the file is empty", remedy, document.place())
    if not isinstance(document.data, dict):
        raise ProblembankError("the file holds no settings", remedy, document.place())
    return document


class _DataBuilder:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.events: Iterator[Any] = yaml.parse(document.text, Loader=_LOADER)
        self.anchors: dict[str, tuple[Any, int]] = {}
        self.size = 0

    def build(self) -> None:
        for event in self.events:
            if isinstance(event, yaml.NodeEvent):
                value = self.value(event, ())
                if self.document.data is None:
                    self.document.data = value
                elif value is not None:
                    raise self.error(event, "a second document starts here", "Remove the --- line.")

    def error(self, event: Any, cause: str, remedy: str) -> ProblembankError:
        return ProblembankError(cause, remedy, self.document.line(event.start_mark.line + 1))

    def value(self, event: Any, path: KeyPath) -> Any:
        if len(path) > limits.YAML_DEPTH:
            raise self.error(event, *traps.TOO_DEEP)
        if isinstance(event, yaml.AliasEvent):
            return self.alias(event)
        if event.tag not in (None, "tag:yaml.org,2002:str"):
            cause = f"YAML tags such as {shorten(event.tag)} are not allowed"
            raise self.error(event, cause, "Remove it, or put text that starts with ! in quotes.")
        before = self.size
        value: Any
        if isinstance(event, yaml.ScalarEvent):
            self.grow(event, 1 + len(event.value) // 100)
            traps.check_scalar(event, path, self.document)
            empty = not event.style and event.value in ("", "~", "null")
            value = None if empty else event.value
        else:
            self.grow(event, 1)
            is_list = isinstance(event, yaml.SequenceStartEvent)
            value = self.sequence(path) if is_list else self.mapping(path)
        if event.anchor:
            self.anchors[event.anchor] = value, self.size - before
        return value

    def grow(self, event: Any, size: int) -> None:
        self.size += size
        if self.size > limits.YAML_VALUES:
            cause = f"with its aliases written out, the file has over {limits.YAML_VALUES} values"
            raise self.error(event, cause, "Use fewer aliases, or split the file.")

    def alias(self, event: Any) -> Any:
        if event.anchor not in self.anchors:
            cause = f"*{shorten(event.anchor)} is an alias of nothing that is complete above it"
            raise self.error(event, cause, "Put text that starts with * in quotes.")
        value, size = self.anchors[event.anchor]
        self.grow(event, size)
        return value

    def sequence(self, path: KeyPath) -> list[Any]:
        items: list[Any] = []
        events = []
        while not isinstance(event := next(self.events), yaml.SequenceEndEvent):
            self.document.lines[*path, len(items)] = event.start_mark.line + 1
            items.append(self.value(event, (*path, len(items))))
            events.append(event)
        traps.check_list(events, self.document)
        return items

    def mapping(self, path: KeyPath) -> dict[str, Any]:
        entries: dict[str, Any] = {}
        inherited: dict[str, Any] = {}
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            if not isinstance(event, yaml.ScalarEvent):
                cause = "a value starts with a bracket, so it is not read as text"
                raise self.error(event, cause, traps.QUOTE_IT)
            key, following = event.value.strip(), next(self.events)
            traps.check_entry(event, following, self.document)
            if key in entries:
                cause = f"{shorten(key)} is given twice, first on line "
                first = self.document.lines[*path, key]
                raise self.error(event, cause + str(first), "Keep one, or rename the other.")
            self.document.lines[*path, key] = (event.start_mark.line if event.start_mark else 0) + 1
            value = self.value(following, (*path, key))
            if key == "<<" and isinstance(value, dict):
                inherited |= value
            else:
                entries[key] = value
        return inherited | entries
