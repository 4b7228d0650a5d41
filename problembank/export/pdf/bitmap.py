"""Turns an SVG into a PNG."""

from __future__ import annotations

from collections.abc import Callable

from problembank.export.pdf.engine import png
from problembank.export.pdf.flaws import warn_of
from problembank.export.pdf.source import svg_bytes

_WIDEST = 4000  # pixels
_CSS_PPI = 96


def svg_to_png(svg: str, scale: float = 2.0, warn: Callable[[str], None] | None = None) -> bytes:
    """The picture on white, with `scale` pixels for each pixel of its size in a browser."""
    code = f"""#set page(width: auto, height: auto, margin: 0pt, fill: white)
        #set text(font: "New Computer Modern")
        #context {{
          let drawn = image({svg_bytes(svg)}, format: "svg")
          let size = measure(drawn)
          let longest = calc.max(size.width, size.height) / {_WIDEST / scale / _CSS_PPI:.4f}in
          if longest > 1 {{ scale(100% / longest, reflow: true, drawn) }} else {{ drawn }}
        }}"""
    output = png(code, _CSS_PPI * scale)
    if warn:
        warn_of(output.flaws, warn)
    return output.data
