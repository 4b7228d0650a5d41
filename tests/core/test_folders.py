import errno
import os
import stat
import struct
import sys
from pathlib import Path

import pytest

from problembank import folders
from problembank.errors import ProblembankError
from problembank.folders import recover, replacing
from tests.helpers import contents, write


@pytest.fixture(params=["in one step", "in two renames"], autouse=True)
def swap(request, monkeypatch):
    if request.param == "in two renames":  # as on Windows
        monkeypatch.setattr(folders, "_exchange", lambda *_: False)


def fill(folder, files, warn=lambda _: None, **options):
    with replacing(folder, warn, **options) as staging:
        for name, text in files.items():
            write(staging, name, text)


def texts(folder):
    return {name: data.decode() for name, data in contents(folder).items() if name[0] != "."}


def test_our_old_files_go_and_theirs_stay(tmp_path):
    out = tmp_path / "out"
    fill(out, {"a.txt": "old", "sub/gone.txt": "old"})
    write(out, "notes.txt", "mine")
    write(out, "sub/deep/scan.txt", "mine too")
    (out / "empty").mkdir()
    fill(out, {"a.txt": "new"})
    assert texts(out) == {"a.txt": "new", "notes.txt": "mine", "sub/deep/scan.txt": "mine too"}
    assert (out / "empty").is_dir()
    assert list(tmp_path.iterdir()) == [out]


def test_a_file_that_they_edited_is_never_lost(tmp_path):
    out, warnings = tmp_path / "out", []
    fill(out, {"key.csv": "1", "answers.csv": "blank"})
    write(out, "key.csv", "annotated")
    write(out, "answers.csv", "typed in")
    for _ in range(2):
        fill(
            out,
            {"key.csv": "2", "answers.csv": "blank"},
            warnings.append,
            to_fill_in=["answers.csv"],
        )
        assert texts(out) == {
            "key.csv": "2",
            "key-yours-1.csv": "annotated",
            "answers.csv": "typed in",
            "answers-blank.csv": "blank",
        }
    assert "key-yours-1.csv" in warnings[1]


def test_nor_is_a_second_sheet_that_they_filled_in(tmp_path):
    out = tmp_path / "out"
    for name in ("answers.csv", "answers-blank.csv", "notes.txt"):
        fill(out, {"answers.csv": "blank"}, to_fill_in=["answers.csv"])
        write(out, name, f"typed into {name}")
    assert texts(out)["answers.csv"] == "typed into answers.csv"
    assert texts(out)["answers-blank-yours-1.csv"] == "typed into answers-blank.csv"


def test_files_of_other_formats_stay_only_while_the_key_does(tmp_path):
    out = tmp_path / "out"
    fill(out, {"key": "1", "papers": "p"})
    fill(out, {"key": "1", "moodle": "m"}, keep_if_same="key")
    assert texts(out) == {"key": "1", "papers": "p", "moodle": "m"}
    fill(out, {"key": "2"}, keep_if_same="key")
    assert texts(out) == {"key": "2"}


def test_a_full_disk_changes_nothing(tmp_path):
    out = tmp_path / "out"
    fill(out, {"a.txt": "old"})
    with pytest.raises(ProblembankError, match="No space left"), replacing(out) as staging:
        write(staging, "a.txt", "ne")
        raise OSError(errno.ENOSPC, "No space left on device")
    assert texts(out) == {"a.txt": "old"}
    assert list(tmp_path.iterdir()) == [out]


def test_a_folder_that_windows_holds_open_is_left_as_it_is(tmp_path, monkeypatch):
    out = tmp_path / "out"
    fill(out, {"a.txt": "old"})

    def refuse(*_):
        raise PermissionError(errno.EACCES, "Access is denied")

    monkeypatch.setattr(folders, "_exchange", lambda *_: False)
    monkeypatch.setattr(Path, "rename", refuse)
    with pytest.raises(ProblembankError, match="open in Excel"):
        fill(out, {"a.txt": "new"})
    assert texts(out) == {"a.txt": "old"}


def test_a_run_killed_between_the_two_renames_is_undone(tmp_path):
    out = tmp_path / "out"
    fill(out, {"a.txt": "old"})
    out.rename(tmp_path / ".out.previous")
    write(tmp_path, ".out.123.unfinished/a.txt", "new")
    recover(out)
    assert texts(out) == {"a.txt": "old"}
    assert list(tmp_path.iterdir()) == [out]


posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX permissions")


@posix
def test_what_was_private_stays_private(tmp_path):
    out, ours = tmp_path / "out", {"key": "1", "papers/a": "1"}
    fill(out, ours)
    write(out, "scans/deep/scan.txt", "mine")
    (out / "empty").mkdir()
    modes = {".": 0o2750, "key": 0o600, "papers": 0o700, "empty": 0o711, "scans": 0o500}
    modes |= {"scans/deep": 0o770, "scans/deep/scan.txt": 0o400}
    for name, mode in modes.items():
        (out / name).chmod(mode)
    with replacing(out) as staging:
        assert stat.S_IMODE(staging.stat().st_mode) == 0o2750
        for name in ours:
            write(staging, name, "2")
    assert {name: stat.S_IMODE((out / name).stat().st_mode) for name in modes} == modes
    assert texts(out) == {"key": "2", "papers/a": "2", "scans/deep/scan.txt": "mine"}
    assert list(tmp_path.iterdir()) == [out]


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's access lists")
def test_a_subfolder_keeps_its_group_and_its_access_list(tmp_path):
    out, name = tmp_path / "out", "system.posix_acl_access"
    fill(out, {"papers/a": "1"})
    entries = [(1, 7, -1), (2, 5, 4321), (4, 0, -1), (16, 5, -1), (32, 0, -1)]  # user 4321 may read
    access = struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries)
    group = 4321 if os.getuid() == 0 else max(os.getgroups(), default=os.getgid())
    try:
        os.chown(out / "papers", -1, group)
        os.setxattr(out / "papers", name, access)
    except OSError:
        pytest.skip("this drive has no access lists")
    fill(out, {"papers/a": "2"})
    assert (os.getxattr(out / "papers", name), (out / "papers").stat().st_gid) == (access, group)


@pytest.mark.parametrize(
    ("mounted", "message"),
    [("out", "a drive's root or a mount point"), ("out/stick", "mounted at")],
)
def test_a_mounted_drive_is_refused_and_left_alone(tmp_path, monkeypatch, mounted, message):
    write(tmp_path, "out/stick/notes.txt", "mine")
    monkeypatch.setattr(os.path, "ismount", lambda path: Path(path) == tmp_path / mounted)
    with pytest.raises(ProblembankError, match=message):
        fill(tmp_path / "out", {"a.txt": "new"})
    assert texts(tmp_path) == {"out/stick/notes.txt": "mine"}


def test_a_mount_point_that_only_the_rename_reveals_is_named(tmp_path, monkeypatch):
    out = tmp_path / "out"
    fill(out, {"a.txt": "old"})

    def refuse(path, _):
        raise OSError(errno.EBUSY, "Device or resource busy", str(path))

    monkeypatch.setattr(folders, "_exchange", lambda *_: False)
    monkeypatch.setattr(Path, "rename", refuse)
    with pytest.raises(ProblembankError, match="mount point"):
        fill(out, {"a.txt": "new"})
    assert texts(out) == {"a.txt": "old"}


def test_a_drives_root_is_refused(tmp_path):
    with pytest.raises(ProblembankError, match="drive's root") as caught:
        folders.check_replaceable(Path(tmp_path.anchor))
    assert f"--out {tmp_path.anchor}midterm" in caught.value.remedy
