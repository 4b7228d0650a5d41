"""The headings under which people and their systems put ids, names and email addresses.

Each list runs from the surest heading to the least sure.
"""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple


@lru_cache(maxsize=4096)
def heading(text: str) -> str:
    """A heading without its case, accents, spaces and punctuation."""
    letters = unicodedata.normalize("NFKD", text[:100]).casefold()
    return "".join(letter for letter in letters if letter.isalnum())


def headings(text: str) -> tuple[str, ...]:
    return tuple(heading(word) for word in text.split(","))


class HeadingWords(NamedTuple):
    ids: tuple[str, ...]
    logins: tuple[str, ...]
    emails: tuple[str, ...]
    first_names: tuple[str, ...]
    last_names: tuple[str, ...]
    names: tuple[str, ...]
    students: tuple[str, ...]


# These decided the ids in exams that are printed, so they never change. New ones go in _ADDED.
FIRST_RELEASE = HeadingWords(
    ids=headings(
        "student id, student number, student no, student nr, student num, student code, id number,"
        "sis user id, sis id, id, id no, sid, matriculation number, matriculation no,"
        "matric number, matric no, matrikelnummer, matrikelnr, matrikel, id-nummer, studentnummer,"
        "candidate number, candidate no, registration number, reg no, roll number, roll no,"
        "university id, campus id, org defined id, numéro d'identification, numéro étudiant,"
        "número de id, matrícula, número de identificação, codice identificativo, matricola,"
        "numer id, индивидуальный номер, 学号, 學號, 学籍番号, idナンバー, 학번"
    ),
    logins=headings(
        "user id, net id, username, login, login id, sis login id, anmeldename, identifier"
    ),
    emails=headings(
        "email, email address, student email, mail, e-mail-adresse, adresse de courriel, courriel,"
        "dirección de correo, correo, correo electrónico, endereço de e-mail, indirizzo email"
    ),
    first_names=headings(
        "first name, first names, first, given name, given names, forename, forenames, vorname,"
        "prénom, nombre, nome, voornaam, förnamn, fornavn, etunimi, imię, křestní jméno, ad, имя,"
        "名, 名字"
    ),
    last_names=headings(
        "last name, last, surname, family name, nachname, familienname, nom de famille, nom,"
        "apellido, apellidos, sobrenome, apelido, cognome, achternaam, efternamn, etternavn,"
        "efternavn, sukunimi, nazwisko, příjmení, soyad, soyadı, фамилия, 姓, 姓氏"
    ),
    names=headings(
        "name, full name, student name, names, display name, first name / last name,"
        "last name / first name, first name / surname, nom complet, nombre completo,"
        "nome completo, vollständiger name, naam, фио, 姓名, 氏名, 이름"
    ),
    students=headings("student, students, candidate, étudiant, estudiante, alumno, aluno"),
)

_ADDED = HeadingWords(
    ids=headings(
        "matr nr, mat nr, matr no, matr nummer, mtknr, mnr, martikelnummer, immatrikulationsnummer,"
        "studierendennummer, studentennummer, legi nr, legi nummer, stud nr, stud id, stud no,"
        "student id number, student id no, identification number, registration no, reg number,"
        "enrolment number, enrollment number, enrolment no, enrollment no, admission number,"
        "admission no, index number, index no, exam number, candidate id, banner id, emplid, uin,"
        "uid, matric, n° étudiant, no étudiant, num étudiant, numéro d'étudiant, n° d'étudiant,"
        "code étudiant, code apogée, n° apogée, code permanent, matricule, sciper, nia, niu, dni,"
        "rut, legajo, carné, carnet, número de matrícula, n° matrícula, número de estudiante,"
        "código de estudiante, código de alumno, número de cuenta, número de aluno, nº aluno,"
        "nº de aluno, número de estudante, número mecanográfico, nusp, numero di matricola,"
        "codice persona, studienummer, studienr, kandidatnummer, personnummer, opiskelijanumero,"
        "nr albumu, numer albumu, nr indeksu, numer indeksu, učo, osobní číslo, neptun kód,"
        "număr matricol, öğrenci no, öğrenci numarası, αριθμός μητρώου, номер зачетной книжки,"
        "номер студенческого билета, nim, npm, mssv, mã sinh viên, 学生番号, 学生証番号,"
        "الرقم الجامعي, رقم الطالب, شماره دانشجویی, מספר סטודנט, รหัสนักศึกษา"
    ),
    logins=headings(
        "login name, benutzername, nutzername, benutzerkennung, kennung, nom d'utilisateur,"
        "identifiant, nombre de usuario, usuario, nome utente, gebruikersnaam, användarnamn,"
        "brukernavn, логин"
    ),
    emails=headings(
        "adresse e-mail, adresse mail, e-mailadres, e-post, e-postadress, e-posta, sähköposti"
    ),
    first_names=headings(
        "vornamen, rufname, prénoms, nombres, primeiro nome, nome próprio, roepnaam, voornamen,"
        "etunimet, imiona, keresztnév, utónév, prenume, adı, όνομα, ім'я, nama depan, fname"
    ),
    last_names=headings(
        "surnames, last names, zuname, nom d'usage, nom usuel, primer apellido, apellido 1,"
        "apellido paterno, cognoms, apelidos, último nome, familienaam, vezetéknév, priezvisko,"
        "prezime, priimek, nume, επώνυμο, επίθετο, прізвище, nama belakang, lname, 성"
    ),
    names=headings(
        "name / vorname, vorname / name, nachname / vorname, vorname / nachname, nom / prénom,"
        "prénom / nom, nom et prénom, apellidos y nombre, apellidos y nombres, apellidos / nombre,"
        "nombre y apellidos, cognome e nome, nome e cognome, cognome / nome, nominativo,"
        "surname / first name, surname / name, name / surname, name and surname,"
        "first and last name, last / first, candidate name, volledige naam, namn, navn, nimi,"
        "imię i nazwisko, nazwisko i imię, jméno, meno, ime, név, ad soyad, adı soyadı,"
        "ονοματεπώνυμο, nama, họ và tên, họ tên, 名前, 성명, الاسم, اسم الطالب"
    ),
    students=(),
)

WORDS = HeadingWords(*(first + added for first, added in zip(FIRST_RELEASE, _ADDED, strict=True)))

# The word for "name" alone, which beside a first name means the surname, and the other way round.
PLAIN_NAMES = headings("name, names, naam, namn, navn, nimi, jméno, meno, ime, 이름")
SURNAME_PREFIXES = headings("tussenvoegsel, tussenvoegsels, voorvoegsel, voorvoegsels")
SECOND_SURNAMES = headings("segundo apellido, apellido 2, apellido materno")

# A column with one of these words is about somebody else than the student.
OTHER_PEOPLE = re.compile(
    "advis[eo]r|tutor|supervisor|instructor|teacher|lecturer|professor|marker|grader|mentor|"
    "partner|parent|guardian|father|mother|emergency|betreuer|dozent|tuteur|enseignant|profesor|"
    "(?:marked|graded|checked|entered)by"
)

YES = headings("yes, y, x, true, 1, ja, wahr, oui, vrai, sí, verdadero, sim")
NO = headings("no, n, false, 0, nein, falsch, non, faux, falso, não")

KNOWN = frozenset(word for words in WORDS for word in words)

_REMARK = re.compile(r"\(.*\)|^#.*:")  # as in "ID (7 digits)" and "# Field order: student_id"
_NUMBERING = re.compile(r"^\d{1,2}[.)] +")  # of a form's questions
_OWNER = headings(
    "student, students, s, of, the, your, what, is, enter, legal, official, des, der, studierenden,"
    "ihr, ihre, dein, deine, de, l, du, étudiant, votre, del, alumno, estudiante, do, aluno"
)


@lru_cache(maxsize=4096)
def meaning(text: str) -> str:
    """The known heading that a longer one comes to: FAMILY_NAME_OF_STUDENT is a family name."""
    text = _NUMBERING.sub("", text)
    if heading(text) in KNOWN or len(text) > 100:
        return heading(text)
    short = _REMARK.sub("", text)
    words = [heading(word) for word in re.split(r"[\s_'’]+", short)]
    # From the front a word at a time, so that "Your student number" keeps its "student".
    while words and "".join(words) not in KNOWN and words[0] in ("", *_OWNER):
        del words[0]
    shortened = "".join(words), "".join(word for word in words if word not in _OWNER)
    return next((key for key in shortened if key in KNOWN and key not in WORDS.students), "") or (
        heading(text)
    )
