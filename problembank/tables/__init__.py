"""Tables as people and spreadsheets save them, and CSV files that open rightly in Excel."""

from problembank.tables.headings import People, as_id, heading, id_key, is_email
from problembank.tables.reading import read_tables
from problembank.tables.table import NumberCell, Row, Table
from problembank.tables.writing import write_csv

__all__ = [
    "NumberCell",
    "People",
    "Row",
    "Table",
    "as_id",
    "heading",
    "id_key",
    "is_email",
    "read_tables",
    "write_csv",
]
