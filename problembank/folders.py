"""Replaces an output folder whole or not at all, and keeps what the instructor put in it.

The new folder is made beside the old one, given links to the instructor's files, and swapped in.
A list of what we wrote, with checksums, tells their files from ours, and ours that they edited.
"""

from __future__ import annotations

import hashlib
import itertools
import json
import os
import shutil
import sys
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from problembank.errors import Place, ProblembankError

_LIST = ".problembank-files"


@contextmanager
def replacing(
    folder: Path,
    warn: Callable[[str], None] = lambda message: None,
    *,
    to_fill_in: Collection[str] = (),
    keep_if_same: str = "",
    hand_over: Collection[str] = (),
) -> Iterator[Path]:
    """Yield an empty folder, which takes the place of `folder` if the block ends well.

    Where the instructor has edited a file, theirs is renamed; but a file `to_fill_in` stays theirs,
    and ours is renamed. Our earlier files go, unless the one named `keep_if_same` has not changed.
    Files in `hand_over` count as the instructor's from now on.
    """
    target = folder.resolve()
    staging = target.with_name(f".{target.name}.{os.getpid()}.unfinished")
    try:
        _check(folder, target)
        target.parent.mkdir(parents=True, exist_ok=True)
        recover(target)
        staging.mkdir()
        yield staging
        written = {
            name: _checksum(staging / name) for name in _files(staging) if name not in hand_over
        }
        if target.is_dir():
            _carry_over(target, staging, written, warn, to_fill_in, keep_if_same)
        (staging / _LIST).write_bytes(json.dumps(written, indent=0, sort_keys=True).encode())
        _swap(staging, target)
    except OSError as error:
        raise ProblembankError(
            f"the folder cannot be written: {error.strerror or error}. Nothing in it has changed",
            "Close any of its files that are open in Excel or a PDF reader, check that the disk "
            "has room, and try again; or choose another folder with --out.",
            Place(str(folder)),
        ) from error
    finally:
        shutil.rmtree(staging, ignore_errors=True)


def recover(folder: Path) -> None:
    """Tidy up after a run that was killed."""
    target = folder.resolve()
    previous = _previous(target)
    if previous.is_dir() and not target.exists():
        previous.rename(target)
    shutil.rmtree(previous, ignore_errors=True)
    for stale in target.parent.iterdir() if target.parent.is_dir() else ():
        owner = stale.name.removeprefix(f".{target.name}.").removesuffix(".unfinished")
        if owner.isdigit() and stale.name == f".{target.name}.{owner}.unfinished":
            # Should its run still be alive, the rename makes it fail instead of landing in part.
            with suppress(OSError):
                shutil.rmtree(stale.rename(stale.with_name(f".{target.name}.0.unfinished")))


def _previous(target: Path) -> Path:
    return target.with_name(f".{target.name}.previous")


def _check(folder: Path, target: Path) -> None:
    if target.exists() and not target.is_dir():
        cause = "this is a file, where a folder is needed"
    elif Path.cwd().is_relative_to(target):
        cause = "the output folder is replaced as a whole, so it cannot be the one that you are in"
    else:
        return
    raise ProblembankError(
        cause, "Name another with --out, as in --out midterm.", Place(str(folder))
    )


def _files(folder: Path) -> list[str]:
    return sorted(
        path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()
    )


def _checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _listed(folder: Path) -> dict[str, str]:
    try:
        return dict(json.loads((folder / _LIST).read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}


def _carry_over(
    old: Path,
    new: Path,
    written: dict[str, str],
    warn: Callable[[str], None],
    to_fill_in: Collection[str],
    keep_if_same: str,
) -> None:
    ours = _listed(old)
    still_valid = keep_if_same in written and ours.get(keep_if_same) == written[keep_if_same]
    for name in to_fill_in:
        known = ours.get(name), written[name]
        if (old / name).is_file() and _checksum(old / name) not in known:
            fresh = (new / name).rename((new / name).with_stem(f"{Path(name).stem}-blank"))
            written[fresh.name] = written.pop(name)
            warn(f"{name} has been filled in, so it is kept; the new empty one is {fresh.name}.")
    for source in sorted(old.rglob("*")):
        name = source.relative_to(old).as_posix()
        copy = new / name
        if source.is_dir() and not source.is_symlink():
            if not any(source.iterdir()):
                copy.mkdir(parents=True, exist_ok=True)
            continue
        checksum = (
            _checksum(source) if source.is_file() and (name in ours or name in written) else ""
        )
        if name == _LIST or checksum == written.get(name):
            continue
        if checksum == ours.get(name):
            if name in written or not still_valid:
                continue
            written[name] = checksum
        elif copy.exists():
            copy = free_name(f"{copy.stem}-yours", copy.suffix, copy.parent, source.parent)
            warn(f"{name} is not as problembank wrote it, so it is kept as {copy.name}.")
        _link(source, copy)


def free_name(stem: str, suffix: str, folder: Path, *others: Path) -> Path:
    """A numbered file in `folder` whose name none of the folders has."""
    names = (f"{stem}-{number}{suffix}" for number in itertools.count(1))
    return folder / next(n for n in names if not any((f / n).exists() for f in (folder, *others)))


def _link(source: Path, copy: Path) -> None:
    copy.parent.mkdir(parents=True, exist_ok=True)
    if not source.is_symlink():
        with suppress(OSError):  # memory sticks and some network drives have no links
            os.link(source, copy)
            return
    shutil.copy2(source, copy, follow_symlinks=False)


def _swap(staging: Path, target: Path) -> None:
    if not target.exists():
        staging.rename(target)
        return
    shutil.copymode(target, staging)
    if _exchange(staging, target):
        return
    previous = target.rename(_previous(target))  # `recover` undoes this if we get no further
    try:
        staging.rename(target)
    except BaseException:
        previous.rename(target)
        raise
    shutil.rmtree(previous, ignore_errors=True)


def _exchange(first: Path, second: Path) -> bool:
    """Swap two folders in one step, where the system can."""
    if sys.platform not in ("linux", "darwin"):
        return False
    import ctypes

    system, here, swap = ctypes.CDLL(None), -100, 2
    one, other = os.fsencode(first), os.fsencode(second)
    if hasattr(system, "renameat2"):
        return bool(system.renameat2(here, one, here, other, swap) == 0)
    return hasattr(system, "renamex_np") and bool(system.renamex_np(one, other, swap) == 0)
