"""Lifts the labels out of our own figures: Typst sets text five times faster than it draws SVG's.

Any SVG that is not built exactly as `problembank.figures` builds them is left as it is.
"""

from __future__ import annotations

import re
from functools import lru_cache
from html import unescape
from typing import NamedTuple

FONT = "Libertinus Serif"
_NUMBER = r"-?\d{1,4}(?:\.\d+)?"
_ROOT = re.compile(
    rf'<svg xmlns="[^"]*" width="({_NUMBER})pt" height="({_NUMBER})pt" viewBox="0 0 \1 \2" '
    rf"""font-family="'{FONT}'[^"]*" font-size="({_NUMBER})" text-anchor="middle">"""
)
_GROUP = re.compile(rf'<g transform="translate\(({_NUMBER}) ({_NUMBER})\)">|<g\b|</g>')
_RUN = re.compile(
    rf'<tspan( font-style="italic")?(?: font-size="({_NUMBER})")?(?: dy="({_NUMBER})")?>'
    r"([^<]*)</tspan>|([^<]+)"
)
_TEXT = re.compile(
    rf'<text x="({_NUMBER})" y="({_NUMBER})"(?: text-anchor="(start|end)")?>(.*?)</text>'
)


class Run(NamedTuple):
    """`drop` is how far its baseline lies below the label's."""

    text: str
    italic: bool
    size: float
    drop: float


class Label(NamedTuple):
    x: float
    y: float
    anchor: str
    runs: tuple[Run, ...]


def lift(svg: str, width: float, height: float) -> tuple[str, list[Label]]:
    """The drawing without its labels, and the labels, in points from its top left corner."""
    root = _ROOT.match(svg)
    if not root or (float(root[1]), float(root[2])) != (width, height):
        return svg, []
    labels = []
    panel, depth, end = None, 0, 0
    for tag in _GROUP.finditer(svg):
        if tag[0] != "</g>":
            panel = tag if depth == 0 else panel
            depth += 1
        elif (depth := depth - 1) == 0 and panel and panel[1]:
            # A panel's labels are the last things in it.
            for x, y, anchor, markup in _TEXT.findall(svg, end, tag.start()):
                if runs := _runs(markup, float(root[3])):
                    place = float(panel[1]) + float(x), float(panel[2]) + float(y)
                    labels.append(Label(*place, anchor or "middle", runs))
        end = tag.end()
    return (_TEXT.sub("", svg), labels) if len(labels) == svg.count("<text") else (svg, [])


@lru_cache(maxsize=4096)
def _runs(markup: str, size: float) -> tuple[Run, ...]:
    if _RUN.sub("", markup).count("<"):
        return ()
    runs, drop = [], 0.0
    for italic, own_size, shift, inside, plain in _RUN.findall(markup):
        drop += float(shift or 0)
        runs.append(Run(unescape(inside or plain), bool(italic), float(own_size or size), drop))
    return tuple(runs)
