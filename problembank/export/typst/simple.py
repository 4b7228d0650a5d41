"""Single documents and bitmaps."""

from __future__ import annotations

from collections.abc import Callable

from problembank.content import Blocks
from problembank.export.layouts import Layouts
from problembank.export.typst.engine import Output, report, typeset
from problembank.export.typst.preamble import Preamble
from problembank.export.typst.source import Source, string, words

_WIDEST = 4000  # pixels
_CSS_PPI = 96


def document(
    title: str,
    header: str,
    blocks: Blocks,
    paper_size: str = "a4",
    layouts: Layouts | None = None,
    warn: Callable[[str], None] | None = None,
) -> bytes:
    """A PDF of the blocks under a title, with `header` and the page's number on every page."""
    source = Source()
    source.call("simple-document", words(title), words(header), source.blocks(blocks))
    preamble = Preamble.load(layouts or Layouts(), "document.typ", paper_size)
    return _data(typeset(preamble, str(source), tagged=True), warn)


def svg_to_png(svg: str, scale: float = 2.0, warn: Callable[[str], None] | None = None) -> bytes:
    """The picture on white, with `scale` pixels for each pixel of its size in a browser."""
    code = f"""#set page(width: auto, height: auto, margin: 0pt, fill: white)
        #set text(font: "New Computer Modern")
        #context {{
          let drawn = image(bytes({string(svg)}), format: "svg")
          let size = measure(drawn)
          let longest = calc.max(size.width, size.height) / {_WIDEST / scale / _CSS_PPI:.4f}in
          if longest > 1 {{ scale(100% / longest, reflow: true, drawn) }} else {{ drawn }}
        }}"""
    return _data(typeset(Preamble(), code, "png", ppi=_CSS_PPI * scale), warn)


def _data(output: Output, warn: Callable[[str], None] | None) -> bytes:
    report(output.lacking, warn)
    return output.data
