"""Imports point one way, and the commands start without the heavy libraries."""

import ast
import subprocess
import sys

import pytest

from tests.helpers import ROOT

PACKAGE = ROOT / "problembank"
MAY_USE = {
    "torsion": (),
    "bank": ("torsion",),
    "figures": ("torsion",),
    "working": ("torsion", "bank", "figures"),
    "exam": ("torsion", "bank", "figures", "working"),
    "checking": ("torsion", "bank", "exam"),
    "export": ("exam.records", "exam.packing"),
    "grading": ("exam.records", "exam.key", "bank.expressions"),
}
LAYERS = {*MAY_USE, "api", "cli"}
MODULES = sorted(path for path in PACKAGE.rglob("*.py") if not path.match("problembank/__*__.py"))


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            assert not node.level, "imports are absolute"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


def test_imports_point_one_way():
    wrong = []
    for path in MODULES:
        layer = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        if layer in ("api", "cli"):
            continue
        allowed = tuple(f"{name}." for name in (layer, *MAY_USE.get(layer, ())))
        for name in imports(path):
            inner = name.removeprefix("problembank.")
            guarded = inner.partition(".")[0] in LAYERS or layer == "torsion"
            if inner != name and guarded and not f"{inner}.".startswith(allowed):
                wrong.append(f"{path.relative_to(ROOT)} imports {name}")
    assert len(MODULES) > 50
    assert wrong == []


def test_nothing_imports_a_network_library():
    network = ("socket", "http", "urllib.request", "requests", "ssl", "ftplib", "smtplib")
    assert [name for path in MODULES for name in imports(path) if name.startswith(network)] == []


@pytest.mark.parametrize(
    ("module", "unwanted"),
    [
        ("problembank.cli", {"numpy", "pydantic", "yaml", "jinja2", "typst", "rich"}),
        ("problembank.api.problems", {"jinja2", "typst", "rich"}),
        ("problembank.api.grade", {"pydantic", "yaml", "typst"}),
    ],
)
def test_libraries_are_imported_only_where_needed(module, unwanted):
    code = f"import sys, {module}; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, cwd=ROOT)
    assert module in loaded.stdout.split()
    assert unwanted.isdisjoint(loaded.stdout.split())
