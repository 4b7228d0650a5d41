"""Class lists from other systems and languages, and what a build says of them."""

import pytest

from problembank.errors import ProblembankError
from problembank.exam.records import Student
from problembank.exam.roster import read_roster
from tests.tables.helpers import Formatted, workbook

EMAIL = "zoe@example.invalid"
ZOE = Student("0071", "Zoë Sample", EMAIL)
BRIGHTSPACE = (
    "OrgDefinedId,Username,Last Name,First Name,Email,End-of-Line Indicator\n"
    f"#0071,#zoe.sample,Sample,Zoë,{EMAIL},#\n"
)
FIELD_ORDER = (
    "# Field order: student_id,last_name,first_name,status,comment,section,recitation,"
    "email_address,user_id,password,permission\n"
)
WEBWORK = f"0071,Sample,Zoë,C,,1,,{EMAIL},zsample,,0\n"


class Read:
    def __init__(self, folder, text, name="r.csv", earlier=()):
        (folder / name).write_bytes(text.encode() if isinstance(text, str) else text)
        warnings, notes = [], []
        self.students = read_roster(folder / name, warnings.append, notes.append, earlier)
        self.ids = [student.id for student in self.students]
        self.warnings, self.note = "\n".join(warnings), "\n".join(notes)


@pytest.mark.parametrize(
    "headings",
    [
        "Matr.-Nr.;Vorname;Name;E-Mail",
        "Mtknr;Vorname;Nachname;E-Mail",
        "REGISTRATION_NUMBER;FIRST_NAME_OF_STUDENT;FAMILY_NAME_OF_STUDENT;EMAIL_ADDRESS",
        "Your student number (7 digits);Student First Name;Student's surname;Email",
        "id;name;surname;email",
        "N° étudiant;Prénom de l'étudiant;Nom de l'étudiant;Adresse mail",
        "NIA;Nombres;Apellidos;Correo",
        "Studentnummer;Voornaam;Naam;E-mailadres",
        "Nr albumu;Imiona;Nazwisko;Poczta",
        "UČO;Jméno;Příjmení;E-mail",
        "Öğrenci No;Adı;Soyadı;E-posta",
    ],
)
def test_headings(tmp_path, headings):
    read = Read(tmp_path, f"{headings}\n0071;Zoë;Sample;{EMAIL}\n")
    assert (read.students, read.warnings) == ((ZOE,), "")


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("id,first name,name\n1,Zoë,Zoë Sample", "Zoë Sample"),
        ('id,surname,name\n1,Sample,"Sample, Zoë"', "Sample, Zoë"),
        ("id,Roepnaam,Tussenvoegsel,Achternaam\n1,Zoë,van,Sample", "Zoë van Sample"),
        ("id,Primer apellido,Segundo apellido,Nombre\n1,Sample,Two,Zoë", "Zoë Sample Two"),
        ("id,Teacher name,Name of the student\n1,Tess Sample,Zoë Sample", "Zoë Sample"),
    ],
)
def test_names_in_pieces(tmp_path, text, name):
    assert Read(tmp_path, text).students == (Student("1", name),)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("r.csv", BRIGHTSPACE),
        ("r.lst", FIELD_ORDER + WEBWORK),
        ("r.lst", WEBWORK),
        ("r.txt", f"# Year 1, group A\nsurname:name:id:email\nSample:Zoë:0071:{EMAIL}\n"),
        ("r.csv", f"Login;Matr.-Nr.;Name;E-Mail\nzsample;0071;Zoë Sample;{EMAIL}\n"),
        (
            "r.xls",
            "<html><style>td {}</style><table><tr><td>Name<td>Statics</table><table>"
            "<tr><th colspan=2>Group<th>ID<th>Name<th>Email<tr><td rowspan=2>A<td>1<td>&nbsp;"
            f"<tr><td>2<td>0071<td><a href=x>Zo&euml;</a><br>Sample<td>{EMAIL}</table>",
        ),
        (
            "r.xls",
            f"<table><tr><td>id<td>name<td>email<tr><td>0071<td>Zoë Sample<td>{EMAIL}".encode(
                "utf-16"
            ),
        ),
    ],
)
def test_other_systems(tmp_path, name, text):
    assert Read(tmp_path, text, name).students == (ZOE,)


@pytest.mark.parametrize(
    ("name", "text", "reason"),
    [
        ("r.lst", WEBWORK + "0072,Sample,Two,D,,1,,,two,,0", "“status” is D"),
        ("r.lst", FIELD_ORDER + WEBWORK + ",Sample,Two,C,,,,,two,,10", "“permission” is 10"),
        ("r.csv", "id,name,Status\n0071,Zoë,D\n0072,Two Sample,Withdrawn", "“Status” is Withdrawn"),
        ("r.csv", "id,name,Rolle\n0071,Zoë,\n,Two Sample,Dozent", "“Rolle” is Dozent"),
        (
            "r.csv",
            "Name,Username,Student ID\nZoë,zoe,0071\nTwo Sample,two_previewuser,",
            "this is Blackboard's preview user",
        ),
    ],
)
def test_those_who_do_not_sit_the_exam_are_named_and_left_out(tmp_path, name, text, reason):
    read = Read(tmp_path, text, name)
    assert read.ids == ["0071"]
    assert f"Two Sample gets no paper, as {reason}" in read.warnings


def test_a_student_in_doubt_gets_a_paper(tmp_path):
    read = Read(tmp_path, "id,Availability,Status\n1,Yes,Active\n2,No,\n3,Yes,Suspended\n")
    assert read.ids == ["1", "2", "3"]
    assert read.warnings.count("gets a paper, although") == 2


def test_dashes_and_placeholders(tmp_path):
    read = Read(tmp_path, "id,name\n---,---\n1,Zoë Sample\nn/a,Two Sample\n")
    assert read.ids == ["1", "n/a"]
    assert "r.csv:2: this row names no student" in read.warnings
    assert "r.csv:4: Two Sample has the id n/a" in read.warnings


def test_the_note_names_the_columns_and_shows_a_student(tmp_path):
    note = Read(tmp_path, f"Room,Last,First,id,mail\nA,Sample,Zoë,0071,{EMAIL}\n").note
    assert note.splitlines()[1:] == [
        "  Took the id from “id”; the name from “First” and “Last”; the email from “mail”. "
        "Left out “Room”.",
        f"  The first student has id 0071; name Zoë Sample; email {EMAIL}.",
    ]


def test_ids_under_an_unknown_heading_are_not_dropped_in_silence(tmp_path):
    read = Read(tmp_path, "Kennziffer,Name\n1234567,Zoë Sample\n")
    assert read.ids == ["Zoë Sample"]
    assert "“Kennziffer” was left out, and students are known by name" in read.warnings


def test_an_id_keeps_the_zeros_that_its_format_shows(tmp_path):
    path = workbook(tmp_path / "r.xlsx", {"A": [["id"], [Formatted(71, "0000")]]})
    assert read_roster(path, pytest.fail) == (Student("0071"),)
    assert read_roster(path, pytest.fail, earlier=[Student("71")]) == (Student("71"),)


# A roster, the id that the first release gave its student, and a late student's row.
READ_OTHERWISE = [
    (BRIGHTSPACE, "#0071", "#0072,#two,Sample,Two,,#"),
    (FIELD_ORDER + WEBWORK, "zsample", "0072,Sample,Two,C,,1,,,two,,0"),
    ("Matr.-Nr.;Name;Vorname\n0071;Sample;Zoë\n", "Zoë Sample", "0072;Sample;Two"),
    ("Matr.-Nr.;surname;name\n0071;Sample;Zoë\n", "Zoë", "0072;Sample;Two"),
    (f"Mtknr;E-Mail\n0071;{EMAIL}\n", EMAIL, "0072;"),
]


@pytest.mark.parametrize(("text", "former", "late"), READ_OTHERWISE)
def test_a_built_exam_keeps_its_ids(tmp_path, text, former, late):
    for earlier in ([Student(former)], [Student(former), Student("0072")]):
        read = Read(tmp_path, text + late, earlier=earlier)
        assert read.ids == [former, "0072"]
        assert "They were kept" in read.note


@pytest.mark.parametrize(("text", "former", "late"), READ_OTHERWISE)
def test_a_new_folder_is_told_once_that_the_ids_differ(tmp_path, text, former, late):
    assert f"Earlier releases knew 0071 as “{former}”" in Read(tmp_path, text).note
    again = Read(tmp_path, text + late, earlier=[Student("0071")])
    assert again.ids == ["0071", "0072"]
    assert "Earlier" not in again.note


def test_two_students_never_share_a_kept_id(tmp_path):
    text = "Matr.-Nr.;Name\n0071;Zoë Sample\n0072;Zoë Sample\n"
    with pytest.raises(ProblembankError, match="also on line 2"):
        Read(tmp_path, text, earlier=[Student("Zoë Sample")])


def test_a_hash_that_is_not_brightspaces_stays(tmp_path):
    assert Read(tmp_path, "id,name\n#1,Zoë Sample\n").ids == ["#1"]


def test_two_lists_side_by_side_are_refused(tmp_path):
    with pytest.raises(ProblembankError, match="side by side"):
        Read(tmp_path, "No.,Student ID,Name,,Student ID,Name\n1,71,Sample A,,72,Sample B\n")
    assert Read(tmp_path, "id,name,name\n71,Sample A,Sample Tutor\n").ids == ["71"]
    assert Read(tmp_path, "id,name,id,name\n71,Sample A,71,Sample A\n").ids == ["71"]


def test_another_persons_address_is_not_the_students(tmp_path):
    text = f"id,name,Tutor's email,Uni email\n0071,Zoë Sample,tutor@example.invalid,{EMAIL}\n"
    assert Read(tmp_path, text).students == (ZOE,)


def test_a_running_number_gives_way_to_a_real_id_except_in_a_built_exam(tmp_path):
    text = "ID,Name,Matric\n1,Sample A,U71\n2,Sample B,U72\n"
    read = Read(tmp_path, text)
    assert read.ids == ["U71", "U72"]
    assert "Earlier releases knew U71 as “1”" in read.note
    assert Read(tmp_path, text, earlier=[Student("1", ""), Student("2", "")]).ids == ["1", "2"]
    assert Read(tmp_path, "ID,Name,Campus ID\n1,Sample A,N\n2,Sample B,N\n").ids == ["1", "2"]
    unknown = Read(tmp_path, "ID,Name,Card\n1,Sample A,U7001\n2,Sample B,U7002\n")
    assert unknown.ids == ["1", "2"]
    assert "known by a running number" in unknown.warnings


@pytest.mark.parametrize(
    ("title", "cell", "said"),
    [
        ("Registration Status", "Drop/Delete", "gets no paper"),
        ("Status Note", "Withdrawn", "gets no paper"),
        ("Withdrawn?", "Y", "gets no paper"),
        ("Status", "W", "gets a paper, although"),
        ("Status", "Dropped by the registrar", "gets a paper, although"),
        ("Fee status", "Cancelled", "gets a paper, although"),
        ("Drop date", "2027-03-01", "gets a paper, although"),
        ("Dropped", "no", ""),
        ("Status", "Not withdrawn", ""),
    ],
)
def test_students_who_may_have_left(tmp_path, title, cell, said):
    read = Read(tmp_path, f"id,name,{title}\n71,Sample A,\n72,Sample B,{cell}\n")
    assert read.ids == (["71"] if said == "gets no paper" else ["71", "72"])
    assert said in read.warnings if said else not read.warnings


def test_titles_and_footers_are_not_students(tmp_path):
    read = Read(tmp_path, "id,name\nLab group 1,\n71,Sample A\ns72,\nExported on 1 May 2027\n")
    assert read.ids == ["71", "s72"]
    assert read.warnings.count("names no student") == 2
