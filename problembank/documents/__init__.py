"""YAML files as people type them, checked against a schema, with a line for every value."""

from problembank.documents.document import Document, KeyPath
from problembank.documents.reader import read_document
from problembank.documents.schema import Form, Scalar, validate

__all__ = ["Document", "Form", "KeyPath", "Scalar", "read_document", "validate"]
