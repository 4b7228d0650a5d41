"""The solutions of the bundled templates add up."""

from pathlib import Path

import pytest

from problembank.bank.loader import load_template
from tests.working.helpers import QUOTED, checked, drawn

TEMPLATES = sorted((Path(__file__).parents[2] / "problems").rglob("*.yaml"))


@pytest.mark.parametrize("path", TEMPLATES, ids=lambda path: path.stem)
def test_bundled_template(path):
    assert QUOTED not in checked(drawn(load_template(path)))
