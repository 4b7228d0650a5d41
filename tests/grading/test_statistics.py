import random

import pytest

from problembank.exam.records import Exam, Paper, Question
from problembank.grading.report import make_report
from tests.grading.helpers import Marked, as_csv, exam, numeric


def report_on(tmp_path, rows, key, head=("1a", "1b", "1c", "2a")):
    marked = Marked(tmp_path, as_csv([["student", "paper", *head], *rows]), key=key)
    return make_report(key, marked.scripts, marked.queries)


def small_class(tmp_path, answers):
    rows = [[f"s{n}", "K7M2Q", *row.split(",")] for n, row in enumerate(answers)]
    return report_on(tmp_path, rows, exam(roster=False))


def test_spread_difficulty_and_discrimination(tmp_path):
    report = small_class(
        tmp_path, ["1000,50,6.25e-4,A"] * 2 + ["1000,100,,B", "-,,,B", "-,,,B", ",,,"]
    )
    assert report.statuses == {"marked": 5, "no answers": 1}
    assert report.spread[:2] == (52, 60)  # of 80, 80, 60, 20 and 20
    assert report.spread.bands == [0, 0, 2, 0, 0, 0, 1, 0, 2, 0]
    assert [part.facility for part in report.parts] == [0.6, 0.5, 0.4, 0.6]
    # 2a is 0, 0, 1, 1, 1 and the rest 4, 4, 2, 0, 0: r = -4 / sqrt(1.2 * 16)
    assert report.parts[3].discrimination == pytest.approx(-0.91287, abs=1e-5)
    assert [(each.label, each.id, each.count) for each in report.mistakes] == [
        ("1b", "diameter-for-radius", 1)
    ]
    assert not any(part.warning for part in report.parts)


def test_a_warning_where_most_missed_a_part_in_the_same_way(tmp_path):
    rows = [f"1000,100,{strain},A" for strain in ("0.00188", "0.00187", "0.00189", "0.001875")]
    report = small_class(tmp_path, [*rows, "1000,50,7,B", "1000,50,9,B"])
    start = "4 of the 6 students who answered"
    assert [part.warning for part in report.parts] == [
        "",
        f"{start} made the same mistake (diameter-for-radius)",
        f"{start} gave about 3 times the key's answer",
        f"{start} chose “anticlockwise”",
    ]


def random_class(seed, size=60):
    """Six one-part questions; a third of the answers are wrong by a random factor."""
    rng = random.Random(seed)
    papers = [
        Paper(f"P{p}", None, tuple(
            Question(f"P{p}-{n}", f"q{n}", "", {}, (numeric(rng.uniform(40, 160), label=f"{n}a"),))
            for n in range(1, 7)
        ))
        for p in range(size)
    ]  # fmt: skip
    rows = [
        [f"s{p}", paper.code]
        + [
            q.parts[0].value * (rng.uniform(0.5, 2) if rng.random() < 1 / 3 else 1)
            for q in paper.questions
        ]
        for p, paper in enumerate(papers)
    ]
    return Exam("Sample", 1, tuple(papers)), rows, [f"{n}a" for n in range(1, 7)]


def test_copied_answers_are_noted_and_cost_nothing_more(tmp_path):
    key, rows, head = random_class(1)
    rows[0][2:] = [
        q.parts[0].value for q in key.papers[7].questions[:4] + key.papers[0].questions[4:]
    ]
    found = report_on(tmp_path, rows, key, head).lookalikes[0]
    assert (found.script.attempt.student.id, found.paper, found.holders) == ("s0", "P7", ("s7",))
    assert found.labels == ("1a", "2a", "3a", "4a")
    assert found.chance < 1e-4
    assert found.script.points == 2


def test_a_row_with_a_distant_papers_answers_goes_to_review(tmp_path):
    key, rows, head = random_class(1)
    rows[0][2:] = [question.parts[0].value for question in key.papers[30].questions]
    (query,) = report_on(tmp_path, rows, key, head).queries
    assert query.student == "s0"
    assert query.problem.startswith("6 of these answers are right for paper P30, and 0 for P0")


def test_honest_classes_are_seldom_suspected(tmp_path):
    notes = 0
    for seed in range(20):
        key, rows, head = random_class(seed)
        notes += len(report_on(tmp_path, rows, key, head).lookalikes)
    assert notes <= 6  # among 1,200 scripts
