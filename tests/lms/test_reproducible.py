import zipfile

import pytest

from problembank.export.canvas import package
from problembank.export.moodle import backup, question_bank
from problembank.workers import Workers
from tests.lms.helpers import build, pooled_exam


@pytest.mark.parametrize("module", [question_bank, backup, package])
def test_workers_change_no_byte(module, tmp_path, monkeypatch):
    alone, _ = build(module, pooled_exam(), tmp_path / "alone")
    in_batches = Workers.map
    monkeypatch.setattr(Workers, "map", lambda *given, least: in_batches(*given))
    monkeypatch.setenv("PROBLEMBANK_START_METHOD", "spawn")
    together, _ = build(module, pooled_exam(), tmp_path / "together", workers=Workers(2))
    assert together.read_bytes() == alone.read_bytes()


@pytest.mark.parametrize("module", [backup, package])
def test_a_zip_holds_no_trace_of_the_clock_or_the_system(module, tmp_path):
    with zipfile.ZipFile(build(module, pooled_exam(), tmp_path)[0]) as file:
        traces = {(entry.date_time, entry.create_system) for entry in file.infolist()}
    assert traces == {((1980, 1, 1, 0, 0, 0), 3)}
