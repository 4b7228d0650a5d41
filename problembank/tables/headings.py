"""Recognises the columns that say who a student is."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from problembank.tables.table import Row, Table

_EMAIL = re.compile(r"[^@\s,;<>]{1,64}@[^@\s,;<>]{1,255}")


@lru_cache(maxsize=4096)
def heading(text: str) -> str:
    """A heading without its case, accents, spaces and punctuation."""
    letters = unicodedata.normalize("NFKD", text[:100]).casefold()
    return "".join(letter for letter in letters if letter.isalnum())


def _headings(text: str) -> tuple[str, ...]:
    return tuple(heading(word) for word in text.split(","))


# Each list runs from the surest heading to the least sure.
_IDS = _headings(
    "student id, student number, student no, student nr, student num, student code, id number,"
    "sis user id, sis id, id, id no, sid, matriculation number, matriculation no, matric number,"
    "matric no, matrikelnummer, matrikelnr, matrikel, id-nummer, studentnummer, candidate number,"
    "candidate no, registration number, reg no, roll number, roll no, university id, campus id,"
    "org defined id, numéro d'identification, numéro étudiant, número de id, matrícula,"
    "número de identificação, codice identificativo, matricola, numer id, индивидуальный номер,"
    "学号, 學號, 学籍番号, idナンバー, 학번, user id, net id, username, login, login id,"
    "sis login id, anmeldename, identifier"
)
_EMAILS = _headings(
    "email, email address, student email, mail, e-mail-adresse, adresse de courriel, courriel,"
    "dirección de correo, correo, correo electrónico, endereço de e-mail, indirizzo email"
)
_FIRST_NAMES = _headings(
    "first name, first names, first, given name, given names, forename, forenames, vorname, prénom,"
    "nombre, nome, voornaam, förnamn, fornavn, etunimi, imię, křestní jméno, ad, имя, 名, 名字"
)
_LAST_NAMES = _headings(
    "last name, last, surname, family name, nachname, familienname, nom de famille, nom, apellido,"
    "apellidos, sobrenome, apelido, cognome, achternaam, efternamn, etternavn, efternavn, sukunimi,"
    "nazwisko, příjmení, soyad, soyadı, фамилия, 姓, 姓氏"
)
_NAMES = _headings(
    "name, full name, student name, names, display name, first name / last name,"
    "last name / first name, first name / surname, nom complet, nombre completo, nome completo,"
    "vollständiger name, naam, фио, 姓名, 氏名, 이름"
)
_STUDENTS = _headings("student, students, candidate, étudiant, estudiante, alumno, aluno")
_KNOWN = frozenset(_IDS + _EMAILS + _FIRST_NAMES + _LAST_NAMES + _NAMES + _STUDENTS)


def is_email(text: str) -> bool:
    return _EMAIL.fullmatch(text) is not None


def as_id(cell: str) -> str:
    """Data tools write the id 12 as 12.0 when its column has a gap."""
    return cell[:-2] if re.fullmatch(r"[0-9]+\.0", cell) else " ".join(cell.split())


def id_key(text: str) -> str:
    """What is left of an id when a spreadsheet has taken it for a number, or its case is lost."""
    if re.fullmatch(r"[0-9]+(?:[.,]0{1,2})?", text):
        return re.split("[.,]", text)[0].lstrip("0") or "0"
    return " ".join(text.casefold().split())


@dataclass(frozen=True)
class People:
    """The columns of a table that hold ids, names and email addresses."""

    id: int | None
    names: tuple[int, ...]
    email: int | None

    @staticmethod
    def score(cells: Sequence[str]) -> int:
        return len(_KNOWN.intersection(map(heading, cells)))

    @classmethod
    def find(cls, table: Table, before: int | None = None) -> People:
        """Look at the headings to the left of column `before`."""
        keys = [heading(cell) for cell in table.header.cells[:before]]

        def column(choices: tuple[str, ...]) -> int | None:
            found = (keys.index(key) for key in choices if key in keys)
            return next((i for i in found if any(row.cell(i) for row in table.rows)), None)

        number, student, email = column(_IDS), column(_STUDENTS), column(_EMAILS)
        first, last, full = column(_FIRST_NAMES), column(_LAST_NAMES), column(_NAMES)
        if email is None:
            others = (i for i in range(min(len(keys), 50)) if i not in (number, student))
            email = next((i for i in others if _holds_emails(table.rows, i)), None)
        if first is not None and last is not None:
            names = [first, last]
        elif first is not None and full is not None and keys[full] == "name":
            names = [first, full]  # as in Vorname, Name
        else:
            names = [i for i in (full, first, last) if i is not None][:1]
        if student is not None and (number is None or (names and student < number)):
            number = student
        elif student is not None and not names:
            names = [student]
        return cls(number, tuple(names), email)

    def read(self, row: Row) -> tuple[str, str, str]:
        """A row's id, name and email address, any of which may be empty."""
        name = " ".join(word for column in self.names for word in row.cell(column).split())
        return as_id(row.cell(self.id)), name, row.cell(self.email)


def _holds_emails(rows: list[Row], column: int) -> bool:
    filled = [cell for row in rows[:200] if (cell := row.cell(column))]
    return 2 * sum(map(is_email, filled)) > len(filled)
