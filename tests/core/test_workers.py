import os
import pickle

import pytest

from problembank.errors import Place, ProblembankError
from problembank.workers import Workers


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
