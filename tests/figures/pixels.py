"""Figures as Typst prints them, for tests that trust nothing the drawing code says of itself."""

import re

import numpy as np
import pypdfium2
import typst

SCALE = 3  # pixels a point


def render(svgs):
    """Each SVG as an array of rows of (red, green, blue)."""
    pages = "#pagebreak()".join(
        '#image(bytes("{}"), format: "svg")'.format(svg.replace("\\", "\\\\").replace('"', '\\"'))
        for svg in svgs
    )
    source = f"#set page(width: auto, height: auto, margin: 0pt)\n{pages}"
    document = pypdfium2.PdfDocument(typst.compile(source.encode(), ignore_system_fonts=True))
    try:
        return [
            np.array(
                page.render(scale=SCALE, rev_byteorder=True).to_numpy()[..., :3], dtype=np.int16
            )
            for page in document
        ]
    finally:
        document.close()


def without_text(svg):
    return re.sub("<text .*?</text>", "", svg)


def text_only(svg):
    return re.sub("<path [^>]*/>", "", svg)


def window(box, grow=0.0):
    """The rows and columns of the pixels within a box."""
    left, top, right, bottom = box
    return (
        slice(max(round((top - grow) * SCALE), 0), round((bottom + grow) * SCALE)),
        slice(max(round((left - grow) * SCALE), 0), round((right + grow) * SCALE)),
    )
