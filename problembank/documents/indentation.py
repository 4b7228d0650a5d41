"""Explains a key that is right in itself, but is indented too far."""

from __future__ import annotations

import difflib
from collections.abc import Callable, Collection

from problembank.documents.document import Document, KeyPath
from problembank.errors import ProblembankError


def over_indented(
    path: KeyPath, keys_at: Callable[[KeyPath], Collection[str]], document: Document
) -> ProblembankError | None:
    """The first key on the way to a fault that belongs further out, as torques within segments.

    `keys_at` gives the keys that can stand at a path, and none where names are the user's own.
    """
    for depth, key in enumerate(path):
        here = keys_at(path[:depth])
        # A near spelling of a key that could stand here, as units for unit, is the likelier slip.
        is_known = difflib.get_close_matches(str(key)[:80], here, n=1, cutoff=0.8)
        if is_known or not _starts_its_line(key, path[: depth + 1], document):
            continue
        for level in reversed(range(depth)):
            if key in keys_at(path[:level]) and (*path[:level], key) not in document.lines:
                return ProblembankError(
                    f"{key} is indented too far, so it is read as a part of {path[level]}",
                    f"Move it left, with the lines under it, until it lines up with {path[level]}.",
                    document.place(*path[: depth + 1]),
                )
    return None


def _starts_its_line(key: str | int, path: KeyPath, document: Document) -> bool:
    return document.place(*path).excerpt.lstrip().startswith(f"{key}:")
