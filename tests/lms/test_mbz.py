import hashlib
import json
from pathlib import Path

import pytest

from problembank.content import Paragraph, line
from problembank.exam.records import Mistake, Online
from problembank.export.moodle import backup as mbz
from problembank.export.moodle import question_bank as moodle
from tests.lms.helpers import (
    AWKWARD,
    Page,
    awkward_question,
    build,
    choice,
    exam_of,
    members,
    numeric,
    parse,
    picture,
    pooled_exam,
    question,
)

SAMPLE = Path(__file__).parents[3] / "shared" / "moodle" / "minimal-quiz.mbz"
QUIZ = "activities/quiz_1/quiz.xml"
SECRETS = ("correctness", "marks", "specificfeedback", "generalfeedback", "rightanswer")


def backup(exam, folder):
    files = members(build(mbz, exam, folder)[0])
    return {name: parse(data) if name.endswith(".xml") else data for name, data in files.items()}


def paths(element, above=""):
    here = f"{above}/{element.tag}"
    return {here}.union(*(paths(child, here) for child in element))


@pytest.mark.skipif(not SAMPLE.exists(), reason="the shared material is absent")
def test_it_has_every_element_of_a_backup_that_is_known_to_restore(tmp_path):
    ours = backup(exam_of(question()), tmp_path)
    for name, data in members(SAMPLE).items():
        if name.endswith(".xml"):
            assert paths(parse(data)) <= paths(ours[name])


def test_no_student_can_draw_a_problem_twice_from_a_pool(tmp_path):
    exam = pooled_exam()
    problem_of = {q.code: q.problem for paper in exam.papers for q in paper.questions}
    files = backup(exam, tmp_path)
    codes = {}
    for category in files["questions.xml"]:
        found = {e.findtext("idnumber") for e in category.iter("question_bank_entry")}
        for holder in category.get("id"), category.findtext("parent"):
            codes.setdefault(int(holder), set()).update(found - {"$@NULL@$"})
    drawn = []
    for slot in files[QUIZ].iter("question_instance"):
        condition = json.loads(slot.findtext(".//filtercondition"))["filter"]["category"]
        assert condition["filteroptions"] == {"includesubcategories": True}
        assert float(slot.findtext("maxmark")) == 3
        drawn.append(codes[condition["values"][0]])
    assert [{problem_of[code] for code in slot} for slot in drawn] == [
        {"a"},
        {"a", "b"},
        {"c", "d"},
    ]
    assert sorted(code for slot in drawn for code in slot) == sorted(problem_of)


def test_points_need_not_be_whole(tmp_path):
    first = question("K7M2Q-1", [numeric("1a", points=0.5), numeric("1b", points=2)])
    files = backup(exam_of(first, question("K7M2Q-2")), tmp_path)
    assert [float(mark.text) for mark in files[QUIZ].iter("maxmark")] == [2.5, 1]
    assert files[QUIZ].findtext("quiz/sumgrades") == files[QUIZ].findtext("quiz/grade") == "3.5"
    assert files["activities/quiz_1/grades.xml"].findtext(".//grademax") == "3.5"


def test_blanks_are_questions_that_mark_as_the_key(tmp_path):
    slip = Mistake("m", 200.0, 0.5, "Use r, not d #1.", 198.0, 202.0)
    parts = [numeric("1a", mistakes=(slip,), points=2), choice("1b")]
    bank = backup(exam_of(question(parts=parts)), tmp_path)["questions.xml"]
    parent, number, menu = bank.findall(".//questions/question")
    assert parent.findtext(".//sequence") == f"{number.get('id')},{menu.get('id')}"
    assert number.findtext("parent") == menu.findtext("parent") == parent.get("id")
    assert [q.findtext("defaultmark") for q in (parent, number, menu)] == ["3", "2", "1"]
    margins = {r.findtext("answer"): r.findtext("tolerance") for r in bank.iter("numerical_record")}
    answers = [
        (
            answer.findtext("answertext"),
            margins.get(answer.get("id")),
            float(answer.findtext("fraction")),
            answer.findtext("feedback"),
        )
        for answer in bank.findall(".//answers/answer")
    ]
    assert answers[:2] == [("100", "1", 1, ""), ("200", "2", 0.5, "Use r, not d #1.")]
    assert answers[3:] == [
        ("solid", None, 0, ""),
        ("hollow", None, 1, ""),
        ("neither", None, 0, ""),
    ]
    assert menu.findtext(".//shuffleanswers") == "0"


@pytest.mark.parametrize("text", AWKWARD)
def test_questions_are_those_of_moodle_xml(text, tmp_path):
    exam = exam_of(awkward_question(text), title=text)
    files = backup(exam, tmp_path)
    parent, *blanks = files["questions.xml"].findall(".//questions/question")
    whole = parent.findtext("questiontext")
    for number, blank in enumerate(blanks, 1):
        whole = whole.replace(f"{{#{number}}}", blank.findtext("questiontext"))
    imported = parse(build(moodle, exam, tmp_path)[0].read_bytes())
    assert whole == imported.findtext(".//questiontext/text")
    assert parent.findtext("generalfeedback") == imported.findtext(".//generalfeedback/text")
    title = files[QUIZ].findtext("quiz/name")
    assert Page(title).text == text
    assert "$@" not in title


def test_every_picture_is_stored_under_its_hash(tmp_path):
    instructions = (Paragraph(line("No books.")),)
    exam = exam_of(question(), instructions=instructions, formula_sheet=(picture("S"),))
    files = backup(exam, tmp_path)
    stored = {}
    for file in files["files.xml"]:
        sha1 = file.findtext("contenthash")
        data = files[f"files/{sha1[:2]}/{sha1}"]
        assert (hashlib.sha1(data).hexdigest(), len(data)) == (sha1, int(file.findtext("filesize")))
        stored[file.findtext("filearea"), file.findtext("filename")] = data.decode()
    assert stored == {
        ("intro", "figure-1.svg"): picture("S").svg,
        ("questiontext", "figure-1.svg"): picture().svg,
        ("questiontext", "formulas-1.svg"): picture("S").svg,
        ("generalfeedback", "solution-1.svg"): picture("T").svg,
    }
    assert len({file.get("id") for file in files["files.xml"]}) == 4
    listed = files["activities/quiz_1/inforef.xml"].findtext("fileref/file/id")
    assert listed == files["files.xml"].find("file[filearea='intro']").get("id")
    assert "No books." in files[QUIZ].findtext("quiz/intro")


@pytest.mark.parametrize(
    ("online", "shown", "hidden"),
    [
        (Online(), 0x00010, 1),
        (Online(2, "after-close", 3000, 1800000000, 1800003600), 0x00010, 1800003600),
        (Online(0, "immediately"), 0x01110, 0),
        (Online(1, "never"), 0, 1),
    ],
)
def test_settings(online, shown, hidden, tmp_path):
    files = backup(exam_of(question(), online=online), tmp_path)
    quiz = files[QUIZ].find("quiz")
    names = "attempts_number", "timelimit", "timeopen", "timeclose"
    expected = online.attempts, online.time_limit or 0, online.opens or 0, online.closes or 0
    assert tuple(int(quiz.findtext(name)) for name in names) == expected
    assert {int(quiz.findtext(f"review{what}")) for what in SECRETS} == {shown}
    assert int(files["activities/quiz_1/grades.xml"].findtext(".//hidden")) == hidden


def test_an_exam_without_times_is_told(tmp_path):
    (warning,) = build(mbz, exam_of(question()), tmp_path)[1]
    assert "no opening time" in warning
    assert "no closing time" in warning
    for online in Online(opens=1, closes=2), Online(review="immediately"):
        assert build(mbz, exam_of(question(), online=online), tmp_path)[1] == []


def test_a_changed_build_shares_no_stamp_with_the_earlier_one(tmp_path):
    before, after = (
        [stamp.text for stamp in backup(exam_of(one), tmp_path)["questions.xml"].iter("stamp")]
        for one in (question(), question(parts=[numeric(low=98.0)]))
    )
    assert len(set(before + after)) == len(before + after) == 10
