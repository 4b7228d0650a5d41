"""Gives a new file or folder the permissions of the one that it replaces."""

from __future__ import annotations

import os
import stat
import sys
from contextlib import suppress
from pathlib import Path


def copy_permissions(old: Path, new: Path, *, add: int = 0) -> None:
    """The owner, group, access list and mode, as far as the drive has them. `add` is mode bits."""
    status = old.stat()
    if sys.platform == "win32":
        _copy_windows_list(old, new)
    else:
        for owner, group in ((-1, status.st_gid), (status.st_uid, -1)):
            with suppress(OSError):  # only an administrator can give a file away
                os.chown(new, owner, group)
    if sys.platform == "linux":
        for name in ("system.posix_acl_access", "system.posix_acl_default"):
            with suppress(OSError):  # one that it inherited
                os.removexattr(new, name)
            with suppress(OSError):
                os.setxattr(new, name, os.getxattr(old, name))
    mode = stat.S_IMODE(status.st_mode) | add
    if mode != stat.S_IMODE(new.stat().st_mode):  # a memory stick refuses any change
        new.chmod(mode)


def _copy_windows_list(old: Path, new: Path) -> None:
    if sys.platform == "win32":
        import ctypes

        system, access_list, size = ctypes.WinDLL("advapi32"), 4, ctypes.c_ulong()
        system.GetFileSecurityW(str(old), access_list, None, 0, ctypes.byref(size))
        found = ctypes.create_string_buffer(size.value)
        if system.GetFileSecurityW(str(old), access_list, found, size, ctypes.byref(size)):
            system.SetFileSecurityW(str(new), access_list, found)
