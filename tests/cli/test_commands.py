import json
import os
import re
import subprocess
import sys
import time

import jsonschema
import pytest
import yaml

from problembank.api.course import schemas
from problembank.cli import terminal
from tests.helpers import AREA, ROOT, SHARED, edited, needs_shared, quiz_file, run, write


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_new_course_builds_checks_and_marks_as_it_is(tmp_path):
    assert "Next: problembank build" in run("init", "c").output
    result = run("build", "c/quiz.yaml", "--workers", 1)
    assert (result.exit_code, result.stderr) == (0, "")
    students, instructor = result.stdout.partition("Wrote ")[2].split("For the instructor only")
    assert re.findall(r"\w+\.(?:pdf|xml|csv|json)", students) == ["papers.pdf"]
    for name in ("solutions.pdf", "key.pdf", "moodle.xml", "key.json", "key.csv", "answers.csv"):
        assert name in instructor
        assert (tmp_path / "exports" / name).stat().st_size > 0
    assert run("check", "c/problems", "--variants", 30).exit_code == 0
    assert "exists already" in run("init", "c").stderr


@needs_shared
def test_the_designs_examples_run_unchanged(tmp_path):
    design = (SHARED / "design.md").read_text(encoding="utf-8")
    template, quiz = re.findall(r"```yaml\n(.*?)```", design, re.DOTALL)
    write(tmp_path, "example.yaml", template)
    values = ("T_A=250", "T_B=2000 N*m", "L_1=0.4", "d_1=30", "d_2=60", "d_i=44")
    result = run("solve", "example.yaml", "--json", *(f"--set={value}" for value in values))
    part = json.loads(result.stdout)["parts"][2]
    assert [part[end] for end in ("value", "low", "high")] == pytest.approx(
        [2.30964, 2.28654, 2.33274], rel=5e-6
    )
    assert {"radians-for-degrees": 0.0403109}.items() <= {
        m["id"]: m["value"] for m in part["mistakes"]
    }.items()
    write(tmp_path, "my-problems/crank.yaml", AREA)
    assert (
        run(
            "build", write(tmp_path, "quiz.yaml", quiz), "--format", "moodle", "--workers", 1
        ).exit_code
        == 0
    )


def test_solve_shows_its_working(tmp_path):
    result = run("solve", write(tmp_path, "a.yaml", AREA), "--set", "a=20", "--set", "b=3 cm")
    assert "A plate measures 20 mm by 3 cm." in result.stdout
    assert "(a) A = 600 mm², within 1 %" in result.stdout
    assert "\\" not in result.stdout.partition("Next")[0]


def test_list(tmp_path):
    write(tmp_path, "mine/a.yaml", AREA + "topics: [plates]")
    listed = {
        entry["id"]: entry for entry in json.loads(run("list", "--json", "--bank", "mine").stdout)
    }
    assert (listed["area"]["title"], listed["area"]["topics"]) == ("An area", ["plates"])
    assert listed["stepped-shaft-twist"]["topics"] == ["angle-of-twist"]


def test_a_watched_preview_follows_the_file(tmp_path, monkeypatch):
    path, page = write(tmp_path, "a.yaml", AREA), tmp_path / "exports" / "previews" / "a.html"
    saves, seen = [edited(AREA, "a * b", "a + b"), edited(AREA, "A plate", "A sheet")], []

    def meanwhile(_):
        seen.append(page.read_text(encoding="utf-8"))
        if not saves:
            raise KeyboardInterrupt
        path.write_text(saves.pop(0))
        os.utime(path, (len(saves), len(saves)))

    monkeypatch.setattr(time, "sleep", meanwhile)
    assert run("preview", path, "--watch").exit_code == 0
    for text, expected in zip(seen, ("A plate", "the answer is a length", "A sheet"), strict=True):
        assert expected in text


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["build", "absent.yaml"], "absent.yaml: there is no such file"),
        (["build", "rod.yaml"], "not a quiz file"),
        (["solve", "quiz.yaml"], "not a problem template"),
        (["build", "quiz.yaml", "--format", "pdf,moddle"], "Did you mean moodle"),
        (["build", "quiz.yaml", "--variants", "0"], "Ask for 1"),
        (["build", "quiz.yaml", "--out", "rod.yaml"], "where a folder is needed"),
        (["build", "quiz.yaml", "--out", "."], "the one that you are in"),
        (["build", "quiz.yaml", "--rekey"], "no key to correct"),
        (["build", "quiz.yaml", "--roster", "absent.csv"], "absent.csv"),
        (["init", "rod.yaml/inner"], "rod.yaml"),
        (["grade", "quiz.yaml", "rod.yaml"], "not a usable key"),
    ],
)
def test_bad_input_gets_a_message_and_no_traceback(tmp_path, arguments, message):
    quiz_file(tmp_path)
    result = run(*arguments)
    assert result.exit_code == 1
    assert message in result.stderr


def test_a_console_without_unicode_does_not_stop_a_command():
    command = [sys.executable, "-m", "problembank", "solve", "stepped-shaft-twist"]
    environment = {**os.environ, "PYTHONIOENCODING": "cp1252", "PYTHONPATH": str(ROOT)}
    done = subprocess.run(command, capture_output=True, env=environment)
    assert (done.returncode, done.stderr) == (0, b"")


@pytest.mark.parametrize("on_a_terminal", [True, False])
def test_long_work_shows_a_bar_only_on_a_terminal(monkeypatch, capsys, on_a_terminal):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: on_a_terminal)
    monkeypatch.setenv("TERM", "xterm")
    clock = iter([0, 0.5, 2, 2])
    monkeypatch.setattr(terminal, "monotonic", lambda: next(clock))
    with terminal.workers(1) as workers:
        workers.report("Early", 1, 4)
        workers.report("Late", 2, 4)
    shown = capsys.readouterr().err
    assert "Early" not in shown
    assert ("Late" in shown and "50%" in shown) if on_a_terminal else shown == ""


def test_the_published_schemas_are_current_and_accept_our_files(tmp_path):
    run("init", "c")
    published = {p.name: json.loads(p.read_text()) for p in (ROOT / "schemas").glob("*.json")}
    assert {name: json.loads(text) for name, text in schemas().items()} == published
    files = dict.fromkeys(ROOT.glob("problems/*/*.yaml"), ROOT / "schemas/template.schema.json")
    files[ROOT / "examples/midterm.yaml"] = ROOT / "schemas/quiz.schema.json"
    for path in tmp_path.rglob("*.yaml"):
        files[path] = path.parent / path.read_text().splitlines()[0].partition("$schema=")[2]
    validators = {
        p: jsonschema.Draft202012Validator(json.loads(p.read_text())) for p in {*files.values()}
    }
    for path, schema in files.items():
        data = yaml.safe_load(path.read_text(encoding="utf-8"))
        validators[schema].validate(data)
        assert not validators[schema].is_valid({**data, "titel": "x"})
