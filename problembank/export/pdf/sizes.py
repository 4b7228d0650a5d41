"""The size of the type, which is larger in a large-print paper."""

from __future__ import annotations

import re
from dataclasses import dataclass

_ORDINARY_POINTS = 10.5
_ORDINARY_LINE = 42.0  # ems
_STATED_SIZE = re.compile(r"(\bsize:\s*|\btext\(\s*)([0-9]*\.?[0-9]+)pt\b")
_ANSWER_BOX_HEIGHT = re.compile(
    r"(#let answer-box\(.*\n(?:[ \t].*\n)*?[ \t]+height: *)([0-9]*\.?[0-9]+)mm\b"
)


@dataclass(frozen=True)
class TypeSize:
    points: float = _ORDINARY_POINTS

    @property
    def is_large(self) -> bool:
        return self.points > _ORDINARY_POINTS

    @property
    def scale(self) -> float:
        return self.points / _ORDINARY_POINTS

    @property
    def line(self) -> float:
        """The width for which equations and tables are made, in ems."""
        return _ORDINARY_LINE / self.scale

    def applied_to(self, layout: str) -> str:
        """The layout's code with its type enlarged: none is below `points`, and titles are above.

        Typst has no setting that enlarges a size which is stated in points. An answer box of a
        fixed height grows as well, or its label would fill it.
        """
        if not self.is_large:
            return layout

        def enlarged(stated: re.Match[str]) -> str:
            above_ordinary = max(0.0, float(stated[2]) - _ORDINARY_POINTS)
            return f"{stated[1]}{self.points + above_ordinary:g}pt"

        def taller(box: re.Match[str]) -> str:
            return f"{box[1]}{float(box[2]) * self.scale:.1f}mm"

        layout = _ANSWER_BOX_HEIGHT.sub(taller, layout, count=1)
        return _STATED_SIZE.sub(enlarged, layout)


ORDINARY = TypeSize()
