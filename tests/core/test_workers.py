import os
import pickle
import subprocess
import sys

import pytest

from problembank.errors import Place, ProblembankError
from problembank.workers import Workers
from tests.helpers import ROOT


@pytest.mark.parametrize("count", [1, 2])
def test_results_keep_their_order_and_progress_is_told(count):
    told = []
    workers = Workers(count, lambda *progress: told.append(progress))
    assert list(workers.map("Powers", pow, 2, iter(range(9)), expected=9)) == [
        2**n for n in range(9)
    ]
    assert told == [("Powers", done, 9) for done in range(10)]


def test_an_error_comes_back_whole():
    error = pickle.loads(pickle.dumps(ProblembankError("cause", "remedy", Place("f.yaml", 3))))
    assert str(error) == "f.yaml:3: cause\n  remedy"


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("method", ["fork", "spawn"] if hasattr(os, "fork") else ["spawn"])
def test_a_task_done_meanwhile_is_done_or_fails_here(tmp_path, monkeypatch, method):
    monkeypatch.setattr("problembank.workers._start_method", lambda: method)
    with Workers(2).meanwhile((tmp_path / "done").touch):
        pass
    assert (tmp_path / "done").exists()
    with pytest.raises(FileNotFoundError), Workers(2).meanwhile((tmp_path / "no" / "way").touch):
        pass


TWICE = """
import multiprocessing, threading
import problembank

def start_method(*_):
    return multiprocessing.get_start_method()

if __name__ == "__main__":
    workers = problembank.Workers(2)
    def report():
        print(*set(workers.map("Asking", start_method, None, [1, 2])), threading.active_count())
    built = problembank.build("quiz.yaml", "one", formats=["pdf"], workers=workers)
    report()
    problembank.reprint("one", built.exam.papers[0].code)
    report()
    problembank.build("quiz.yaml", "two", formats=["pdf"], workers=workers)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere nothing is forked")
def test_workers_are_forked_only_until_the_program_itself_has_typeset(tmp_path):
    """A reprint starts Typst's threads in the program, after which a fork would hang."""
    (tmp_path / "twice.py").write_text(TWICE)
    (tmp_path / "quiz.yaml").write_text(
        "title: Twice\nseed: 1\nvariants: 2\nproblems: [stepped-shaft-twist]\n"
    )
    environment = os.environ | {"PYTHONPATH": str(ROOT), "PROBLEMBANK_START_METHOD": ""}
    command = [sys.executable, "twice.py"]
    printed = subprocess.check_output(command, cwd=tmp_path, env=environment, timeout=300)
    assert printed.decode().splitlines() == ["fork 1", "spawn 1"]
    assert (tmp_path / "one/papers.pdf").read_bytes() == (tmp_path / "two/papers.pdf").read_bytes()
