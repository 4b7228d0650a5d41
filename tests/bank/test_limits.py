"""Past each stated limit the refusal is clear, under a cap of 1 GiB and 10 s of processor time."""

import json
import subprocess
import sys

import pytest

from tests.helpers import AREA, ROOT, edited, quiz_file, write

pytest.importorskip("resource")

BOMB = "x0: &x0 [a, a, a, a, a, a, a, a, a]\n" + "".join(
    f"x{n}: &x{n} [{', '.join([f'*x{n - 1}'] * 9)}]\n" for n in range(1, 12)
)
LOOPS = "{% for i in range(1000) %}" * 3 + "x" + "{% endfor %}" * 3
CHAIN = "let:\n  x0: a\n" + "".join(f"  x{n}: x{n - 1} + x{n - 1}\n" for n in range(1, 190))
WIDE = "let:\n" + "".join(f"  x{n}: max({'a, ' * 400}a)\n" for n in range(190))
TEMPLATES = {
    "larger than the limit": AREA + "#" * 2_000_000,
    "nested more than 20": AREA + "topics:\n  - " + "[" * 100_000 + "]" * 100_000,
    "aliases written out": AREA + BOMB,
    "alias of nothing": AREA + "topics: &a [*a]",
    "too large": edited(AREA, "a * b", "a * b * 9**9**9**9"),
    "more than 2000 characters": edited(AREA, "a * b", "a * b" + " + a * b" * 50_000),
    "loops written out": edited(AREA, "A plate", f"A {LOOPS}"),
    "range of plain numbers": edited(AREA, "A plate", "A {% for i in range(10**9) %}{% endfor %}"),
    "too long a chain": AREA + CHAIN,
    "terms in all": AREA + WIDE,
    "no usable variant": edited(AREA, "max: 99", "max: 9999") + "require: [a < 0]",
}
QUIZZES = {
    "less than or equal to 20000": "variants: 1000000000",
    "past the limit": "variants: 20000",
}
CAPPED = """
import json, os, resource, sys
os.environ["OPENBLAS_NUM_THREADS"] = "1"
resource.setrlimit(resource.RLIMIT_CPU, (10, 10))
if sys.platform == "linux":
    resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
import problembank
for path in sys.argv[1:]:
    try:
        problembank.build(path, path + ".out") if "quiz" in path[-9:] else problembank.solve(path)
    except problembank.ProblembankError as error:
        print(json.dumps(str(error)))
"""


def test_every_limit(tmp_path):
    paths = [write(tmp_path, f"{n}.yaml", text) for n, text in enumerate(TEMPLATES.values())]
    many = "[" + "area.yaml, " * 20 + "]"
    paths += [quiz_file(tmp_path / str(n), line, many) for n, line in enumerate(QUIZZES.values())]
    done = subprocess.run(
        [sys.executable, "-c", CAPPED, *paths], capture_output=True, text=True, cwd=ROOT
    )
    assert (done.returncode, done.stderr) == (0, "")
    messages = [json.loads(line) for line in done.stdout.splitlines()]
    for expected, path, message in zip([*TEMPLATES, *QUIZZES], paths, messages, strict=True):
        assert message.startswith(str(path))
        assert expected in message
        assert len(message) < 700
