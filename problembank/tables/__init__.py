"""Tables as people and spreadsheets save them, and CSV files that open rightly in Excel."""

from problembank.tables.headings import People, as_id, id_key, is_email
from problembank.tables.reading import read_tables
from problembank.tables.table import NumberCell, Row, Table
from problembank.tables.usage import column_name, describe_columns, unused_columns
from problembank.tables.vocabulary import heading, headings
from problembank.tables.writing import write_csv

__all__ = [
    "NumberCell",
    "People",
    "Row",
    "Table",
    "as_id",
    "column_name",
    "describe_columns",
    "heading",
    "headings",
    "id_key",
    "is_email",
    "read_tables",
    "unused_columns",
    "write_csv",
]
