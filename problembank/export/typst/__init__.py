"""Typesetting through Typst, for every output that is a PDF or a bitmap."""

from problembank.export.typst.bitmap import svg_to_png

__all__ = ["svg_to_png"]
