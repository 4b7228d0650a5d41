"""A bug in the steps reaches the instructor, prints no wrong step, and leaves the key alone."""

import pytest

import problembank
from problembank.errors import ProblembankError
from problembank.exam import illustration
from problembank.subjects.torsion.steps.sections import RoundSteps
from problembank.units import STRESS
from problembank.working.parts import answers_only
from problembank.working.work import Work
from tests.helpers import AREA, ROD, edited, quiz_file, write
from tests.working.helpers import as_text

VALUES = {"T": "500 N*m", "d": "50 mm", "L": "2 m"}
ANSWER_LINE = ROD.splitlines().index('    answer: stress("AB")') + 1


def wrong(section, torque, place):
    return section.work.define("tau", f"{torque} / {section.radius()}^3", STRESS)


def misspelt(section, torque, place):
    return section.work.entry("AB.daimeter")


def refused(section, torque, place):
    raise ProblembankError("no such thing")


@pytest.fixture
def rod(tmp_path, monkeypatch, faulty_steps_fail):
    """A template whose steps for the stress are wrong, with faults handled as for a user."""
    monkeypatch.setattr(illustration, "answers_only", answers_only)
    monkeypatch.setattr(RoundSteps, "stress", wrong)
    return write(tmp_path, "rod.yaml", ROD)


@pytest.mark.parametrize(
    ("bug", "told"),
    [(wrong, "32000000"), (misspelt, "KeyError('AB.daimeter')"), (refused, "no such thing")],
)
def test_solve_warns_and_shows_only_the_answers(rod, monkeypatch, bug, told):
    monkeypatch.setattr(RoundSteps, "stress", bug)
    warnings = []
    question = problembank.solve(rod, values=VALUES, warn=warnings.append)
    [warning] = warnings
    assert f"rod.yaml:{ANSWER_LINE}: part tau" in warning
    assert told in warning
    assert "by hand" in warning
    # πd⁴/32, 16T/(πd³) and TL/(GJ)
    assert as_text(question.content().solution).splitlines() == [
        "The steps of this solution could not be written out. These are its answers.",
        "Part (a)",
        r"613600\,\text{mm}^{4}",
        "Part (b)",
        r"20.37\,\text{MPa}",
        "Part (c)",
        r"1.167{}^{\circ}",
    ]


def test_a_build_and_a_rekey_warn_once_for_all_their_papers(rod, tmp_path):
    quiz = quiz_file(tmp_path, "variants: 120")
    for rekey in (False, True):
        warnings = []
        built = problembank.build(
            quiz, tmp_path / "out", formats=[], rekey=rekey, warn=warnings.append
        )
        assert len(built.exam.papers) == 120
        assert len([text for text in warnings if "worked solution failed" in text]) == 1


def test_check_reports_it(rod):
    [report] = problembank.check([rod], variants=40)
    assert [fault.rule for fault in report.faults] == ["solution"]


def test_an_own_solution_is_the_remedy(rod):
    write(rod.parent, rod.name, ROD + "solution: By hand.\n")
    assert as_text(problembank.solve(rod).content().solution) == "By hand."


def test_a_last_line_that_is_not_the_key_is_not_printed(rod, monkeypatch):
    def nearly(work, tree, name, unit):
        return work.state(name, 1.001 * work.variant.evaluate(tree), unit)

    monkeypatch.setattr(Work, "worked_out", nearly)
    with pytest.warns(UserWarning, match="the key has 0.0006"):
        question = problembank.solve(
            write(rod.parent, rod.name, AREA), values={"a": "20 mm", "b": "30 mm"}
        )
    assert as_text(question.content().solution).endswith("Part (a)\n" r"600\,\text{mm}^{2}")


def test_an_authors_own_slip_is_still_refused(rod):
    write(
        rod.parent,
        rod.name,
        edited(AREA, "    unit: mm^2", "    unit: mm^2\n    why: '{{ a / (b - b) }}'"),
    )
    with pytest.raises(ProblembankError, match="zero"):
        problembank.solve(rod)


def test_any_other_test_fails_on_a_fault_even_if_it_ignores_warnings(tmp_path, monkeypatch):
    monkeypatch.setattr(RoundSteps, "stress", wrong)
    with pytest.raises(AssertionError, match="faulty"):
        problembank.solve(write(tmp_path, "rod.yaml", ROD), warn=lambda text: None)
