"""Typesetting through Typst, for every output that is a PDF or a bitmap."""

from problembank.export.typst.simple import document, svg_to_png

__all__ = ["document", "svg_to_png"]
