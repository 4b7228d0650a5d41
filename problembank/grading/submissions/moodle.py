"""Reads Moodle's Responses download by its shape, since its words may be in any language."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import replace

from problembank.errors import ProblembankError
from problembank.exam.records import Question, Student
from problembank.grading.records import Answer, Attempt, Query, Status
from problembank.grading.register import Register
from problembank.grading.submissions.online import another_key, headings, share, unknown_question
from problembank.grading.submissions.times import moment
from problembank.tables import People, Row, Table, heading

_CODE = re.compile(r"\s*\[([0-9A-Z]+-\d+)\]")
_NUMBERED = re.compile(r"[^\d@]{0,30}?(\d{1,3})[^\d@]{0,30}")
_QUESTION_GRADE = re.compile(r"\D{1,20}\d+\D{0,5}/\s*\d+(?:[.,]\d+)?")
_GRADE = re.compile(r"\D+/\s*(\d+(?:[.,]\d+)?)")
_FIRST_BLANK = re.compile(r"([^\d:：;]{0,24})(\d)([^\d:：;]{0,12}[:：])")
_RIGHT_ANSWER = re.compile(
    "rightanswer|richtigeantwort|correct|corret|corre[ct]a|bonnereponse|juiste"
)
_DOWNLOAD = (
    "In the quiz, open Results > Responses. Tick “question text” and “response”, press "
    "“Show report”, and download that table."
)


def score(cells: list[str]) -> int:
    """A heading for the grade, and one or more for the first question."""
    short = [cell for cell in cells[:40] if len(cell) < 70 and cell != "1"]
    first = any((match := _NUMBERED.fullmatch(cell)) and match[1] == "1" for cell in short)
    return first + 2 * any(_GRADE.fullmatch(cell) for cell in short)


def recognises(table: Table) -> bool:
    cells = table.header.cells
    if any(map(_QUESTION_GRADE.fullmatch, cells)):
        return True
    numbers = _numbers(table)
    shaped = any(map(_GRADE.fullmatch, cells)) or "response1" in map(heading, cells)
    return bool(numbers) and (shaped or bool(_question_columns(table, numbers)))


def columns(table: Table) -> str:
    """A sentence that says which columns `read` uses."""
    asked = _checked_columns(table, [])
    people = _people(table, asked[0])
    grade, _ = _grade_column(table, asked[0])
    student = headings(table, (*people.names, people.id, people.email))
    answers = " to ".join(headings(table, [i + 1]) for i in dict.fromkeys((asked[0], asked[-1])))
    graded = "no grade" if grade is None else f"Moodle's grade from {headings(table, [grade])}"
    return f"Took the student from {student}, the answers from {answers}, and {graded}."


def read(table: Table, register: Register, queries: list[Query]) -> list[Attempt]:
    columns = _checked_columns(table, queries)
    people = _people(table, columns[0])
    found = {code for row in table.rows for i in columns if (code := _code(row.cell(i)))}
    questions = {code: register.question(code) for code in sorted(found)}
    if not any(questions.values()):
        raise another_key(table, min(found))
    grade, most = _grade_column(table, columns[0])
    whole_quiz = len(columns) == len(set(_numbers(table).values()))
    if people.email is None and people.id is None:
        problem = (
            "This download has no email addresses or ids, so students are known by name alone."
        )
        remedy = "Check for namesakes. A gradebook file needs a download with email addresses."
        queries.append(Query(str(table.place(table.header)), problem, remedy))
    attempts = []
    for row in table.rows:
        number, name, email = people.read(row)
        where = f"{table.source}:{row.line}"
        if not (email or number or row.cell(columns[0])):
            continue  # an average, or a remark below the table
        visitor = Student(email or number or name or where, name, email)
        student, listed = register.recognise(visitor, number)
        known = bool(email or number)
        attempt = Attempt(student, where, known=known, listed=listed, system="Moodle")
        attempt = _with_answers(attempt, row, columns, questions, grade, queries)
        times = filter(None, map(moment, row.cells[: columns[0]]))
        attempts.append(
            replace(
                attempt,
                order=next(times, None),
                either_mark=_may_use_either_mark(row, columns, register.exam.decimal_mark),
                system_share=share(row.cell(grade), most) if whole_quiz else None,
            )
        )
    return attempts


def _with_answers(
    attempt: Attempt,
    row: Row,
    columns: list[int],
    questions: dict[str, Question | None],
    grade: int | None,
    queries: list[Query],
) -> Attempt:
    drawn = [(code, row.cell(i + 1)) for i in columns if (code := _code(row.cell(i)))]
    if not drawn:
        return replace(attempt, status="absent")
    paper = " ".join(dict.fromkeys(code.rpartition("-")[0] for code, _ in drawn))
    status: Status = "marked"
    if all(text in ("-", "") for _, text in drawn) and row.cell(grade) in ("-", ""):
        return replace(attempt, paper=paper, status="unfinished")
    answers: list[Answer] = []
    for code, response in drawn:
        if question := questions[code]:
            answers += split_response(response, question)
        else:
            queries.append(unknown_question(attempt, code))
            status = "not marked"
    return replace(
        attempt, paper=paper, status=status, answers=answers if status == "marked" else ()
    )


def split_response(response: str, question: Question) -> list[Answer]:
    """Moodle does not escape what was typed, so only the next blank's own heading ends a blank."""
    parts = question.parts
    first = _FIRST_BLANK.match(response)
    if response in ("", "-") or (len(parts) == 1 and (not first or response in parts[0].choices)):
        return [Answer(question, part, response) for part in parts]
    if first:
        between = rf";\s*{re.escape(first[1])}(\d+){re.escape(first[3])}"
        pieces = re.split(between, response[first.end() :])
        if [int(n[:9]) for n in (first[2], *pieces[1::2])] == list(range(1, len(parts) + 1)):
            pairs = zip(parts, pieces[::2], strict=True)
            return [Answer(question, part, typed.strip()) for part, typed in pairs]
    fault = f"This response cannot be split into the {len(parts)} parts of {question.code}."
    return [Answer(question, part, response, fault=fault) for part in parts]


def _may_use_either_mark(row: Row, columns: list[int], decimal_mark: str) -> bool:
    """Moodle expects the mark of the student's language; the question may have shown the other."""
    blanks = filter(None, (_FIRST_BLANK.match(row.cell(i + 1)) for i in columns))
    return decimal_mark == "," or any(heading(blank[1]) != "part" for blank in blanks)


def _code(text: str) -> str:
    match = _CODE.match(text)
    return match[1] if match else ""


def _numbers(table: Table) -> dict[int, int]:
    """The question's number in each heading that has one."""
    matches = enumerate(map(_NUMBERED.fullmatch, table.header.cells))
    numbers = {i: int(match[1]) for i, match in matches if match and "/" not in match[0]}
    repeats = Counter(numbers.values())
    usual = max(repeats.values(), default=0) > 1
    return {i: n for i, n in numbers.items() if repeats[n] > 1 or not usual}


def _question_columns(table: Table, numbers: dict[int, int]) -> list[int]:
    return [i for i in numbers if any(_code(row.cell(i)) for row in table.rows)]


def _checked_columns(table: Table, queries: list[Query]) -> list[int]:
    place, cells = table.place(table.header), table.header.cells
    if any(map(_QUESTION_GRADE.fullmatch, cells)):
        raise ProblembankError(
            "this is Moodle's Grades report, which holds no answers", _DOWNLOAD, place
        )
    numbers = _numbers(table)
    columns = _question_columns(table, numbers)
    if not any(row.cell(i) not in ("", "-") for row in table.rows for i in numbers):
        raise ProblembankError(
            "nobody has finished an attempt in this download",
            "Download it again when the quiz has closed.",
            place,
        )
    if not columns:
        raise ProblembankError(
            "this download lacks the question text, whose code says which variant each student had",
            _DOWNLOAD,
            place,
        )
    for i in columns:
        alone = numbers.get(i + 2) != numbers[i]
        if numbers.get(i + 1) != numbers[i] or (
            alone and _RIGHT_ANSWER.search(heading(cells[i + 1]))
        ):
            raise ProblembankError("this download lacks the students' responses", _DOWNLOAD, place)
    for number in sorted(set(numbers.values()) - {numbers[i] for i in columns}):
        problem = f"Question {number} of the Moodle quiz has no code, and is not in these marks."
        queries.append(Query(str(place), problem, "Add its marks yourself."))
    return columns


def _grade_column(table: Table, before: int) -> tuple[int | None, str]:
    grades = enumerate(map(_GRADE.fullmatch, table.header.cells[:before]))
    return next(((i, match[1]) for i, match in grades if match), (None, ""))


def _people(table: Table, before: int) -> People:
    people = People.find(table, before)
    if not people.names:
        people = replace(people, names=(1, 0))  # the family name comes first in every language
    return people
