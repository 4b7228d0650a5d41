"""Tells which rows of a class list are not students who sit the exam."""

from __future__ import annotations

import re

from problembank.errors import shorten
from problembank.tables import Row, Table, column_name, heading, headings
from problembank.tables.vocabulary import NO, YES

WEBWORK_COLUMNS = (
    "student_id", "last_name", "first_name", "status", "comment", "section", "recitation",
    "email_address", "user_id", "password", "permission",
)  # fmt: skip
_STATUSES = headings(
    "status, enrollment status, enrolment status, registration status, student status, role, roles,"
    "status note, anmeldestatus, rolle, statut, rôle, estado, rol, situação, stato, ruolo"
)
_GONE = headings(
    "drop, dropped, withdraw, withdrawn, withdrew, unenrolled, deregistered, cancelled, canceled,"
    "deleted, abgemeldet, storniert, exmatrikuliert, désinscrit, baja, retirado, anulado,"
    "cancelado, trancado, ritirato, uitgeschreven, withdrawal, course withdrawal, drop/delete"
)
_STAFF = headings(
    "teacher, non-editing teacher, instructor, professor, lecturer, teaching assistant, ta, grader,"
    "proctor, observer, trainer/in, dozent, dozent/in, enseignant, profesor, docente"
)
_DOUBTFUL = headings("suspended, inactive, waiting, waitlist, waitlisted, warteliste, w, wd, d")


class Enrolment:
    """Reads what a table's own columns say about who is on the course."""

    def __init__(self, table: Table) -> None:
        self._table = table
        self._keys = [heading(cell) for cell in table.header.cells]
        self.is_webwork = {"status", "recitation", "userid"} <= set(self._keys)
        self._statuses = [i for i, key in enumerate(self._keys) if key in _STATUSES]
        self._other_statuses = [
            i for i, key in enumerate(self._keys) if "status" in key and key not in _STATUSES
        ]
        self._leavers = [i for i, cell in enumerate(table.header.cells) if _mentions_leaving(cell)]
        self._permission = self.column("permission") if self.is_webwork else None
        self._available = self.column("availability")

    def column(self, key: str) -> int | None:
        return self._keys.index(key) if key in self._keys else None

    @property
    def columns(self) -> list[int | None]:
        return [*self._statuses, *self._leavers, self._permission, self._available]

    def reason_to_leave_out(self, row: Row) -> str:
        if any(cell.casefold().endswith("_previewuser") for cell in row.cells):
            return "this is Blackboard's preview user"
        # Elsewhere a D may stand for anything, such as "distance".
        letters = ("d", "p", "o") if self.is_webwork else ()
        for column in self._statuses:
            if heading(row.cell(column)) in _GONE + _STAFF + letters:
                return self._quote(row, column)
        for column in self._leavers:
            if self._keys[column] in _GONE and heading(row.cell(column)) in YES:
                return self._quote(row, column)
        if self._permission is not None and row.cell(self._permission) not in ("", "0", "student"):
            return self._quote(row, self._permission)
        return ""

    def reason_to_doubt(self, row: Row) -> str:
        """A spare paper does less harm than a missing one, so these students get theirs."""
        if self._available is not None and heading(row.cell(self._available)) == "no":
            return self._quote(row, self._available)
        doubtful = (
            *(i for i in self._statuses if heading(row.cell(i)) in _DOUBTFUL),
            *(i for i in self._statuses + self._other_statuses if _mentions_leaving(row.cell(i))),
            *(i for i in self._leavers if heading(row.cell(i)) not in ("", *NO)),
        )
        return next((self._quote(row, column) for column in doubtful), "")

    def _quote(self, row: Row, column: int) -> str:
        return f"{column_name(self._table, column)} is {shorten(row.cell(column))}"


def _mentions_leaving(text: str) -> bool:
    words = set(map(heading, re.split(r"[\W_]+", text[:100])))
    return "not" not in words and not words.isdisjoint(_GONE)
