"""Writes zip files whose bytes depend on nothing but their contents."""

from __future__ import annotations

import shutil
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

_UNIX = 3
_READABLE_FILE = 0o100644


class Archive:
    def __init__(self, file: zipfile.ZipFile) -> None:
        self._file = file
        self._names: set[str] = set()

    def add(self, name: str, data: bytes | str) -> None:
        """Add a file, unless one of that name is there: pictures are named by their contents."""
        if name not in self._names:
            self._names.add(name)
            self._file.writestr(_entry(name), data)

    @contextmanager
    def stream(self, name: str, opening: str, closing: str) -> Iterator[IO[bytes]]:
        """A long file. It waits on disk, because a zip takes only one file at a time."""
        with tempfile.TemporaryFile() as waiting:
            waiting.write(opening.encode())
            yield waiting
            waiting.write(closing.encode())
            entry = _entry(name)
            entry.file_size = waiting.tell()
            waiting.seek(0)
            with self._file.open(entry, "w") as member:
                shutil.copyfileobj(waiting, member)


@contextmanager
def create(path: Path) -> Iterator[Archive]:
    with zipfile.ZipFile(path, "w") as file:
        yield Archive(file)


def _entry(name: str) -> zipfile.ZipInfo:
    entry = zipfile.ZipInfo(name, date_time=(1980, 1, 1, 0, 0, 0))
    entry.compress_type = zipfile.ZIP_STORED if name.endswith(".png") else zipfile.ZIP_DEFLATED
    entry.create_system = _UNIX
    entry.external_attr = _READABLE_FILE << 16
    return entry
