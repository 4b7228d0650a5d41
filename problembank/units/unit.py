"""Reads a unit from its text, and writes it for print."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from functools import cached_property, lru_cache

from problembank.errors import ProblembankError, shorten, suggest
from problembank.units.catalogue import ANGULAR_SPEED, NAMED_UNITS, NUMBER, Dimension, NamedUnit

_LONGEST = 60
_HIGHEST_POWER = 12
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_RAISE = str.maketrans("0123456789-", _SUPERSCRIPTS)
_PLAIN = str.maketrans(_SUPERSCRIPTS + "μ\u2126−–”", '0123456789-µΩ--"')
_TOKEN = re.compile(
    r"""\s*(?:(?P<name>[^\W\d_]+|["″′°˚%])
              (?:\s*(?:\^|\*\*)\s*(?P<power>[-+]?\d+(?:\.\d+)?|\([-+]?\d+\)|\{[-+]?\d+\})
                |(?P<bare>-?\d+))?
            |(?P<sign>[*·⋅•∙×.\-/()]))""",
    re.VERBOSE,
)
# Torques are the only units that people write with nothing between their factors.
_RUN_TOGETHER = {
    force + length: (force, length)
    for forces, lengths in (("N kN MN mN kgf", "m mm cm"), ("lb lbf lbs kip kips", "in ft"))
    for force in forces.split()
    for length in lengths.split()
}
_RUN_TOGETHER |= {b + a: (b, a) for a, b in list(_RUN_TOGETHER.values()) if b in ("in", "ft")}
# American books write k for a kip, as in k-in and ft-k.
_KIP = re.compile(r"^k(?=\s*[-*·⋅./ ]\s*(?:in|ft)\b)|(?<=^(?:in|ft)[-*·⋅. ])k$")
SPELLINGS = frozenset(NAMED_UNITS) | frozenset(_RUN_TOGETHER)


@dataclass(frozen=True)
class Unit:
    """A product of named units. `text` is how it was written; `factor` turns it into SI."""

    text: str
    terms: tuple[tuple[NamedUnit, float], ...]

    @cached_property
    def factor(self) -> float:
        return math.prod((unit.factor**power for unit, power in self.terms), start=1.0)

    @cached_property
    def dimension(self) -> Dimension:
        dimension = NUMBER
        for unit, power in self.terms:
            dimension = dimension.times(unit.dimension, power)
        return dimension

    @cached_property
    def angle(self) -> float:
        """The power of angle in it: 1 for deg, rad/m and rpm, 0 for % and Hz."""
        return sum(unit.angle * power for unit, power in self.terms)

    @cached_property
    def us(self) -> bool:
        return any(unit.us for unit, _ in self.terms)

    @cached_property
    def turning_factor(self) -> float:
        """Its factor where a frequency counts revolutions, so that 1 Hz is 2π rad/s."""
        counts_turns = self.dimension == ANGULAR_SPEED and not self.angle
        return self.factor * (math.tau if counts_turns else 1)

    @cached_property
    def symbol(self) -> str:
        """For print, as N·m or mm⁴."""

        def write(unit: NamedUnit, power: float) -> str:
            if power != round(power):
                return f"{unit.symbol}^{power:g}"
            return unit.symbol + ("" if power == 1 else superscript(round(power)))

        above, below = self._sides()
        bottom = "·".join(write(*term) for term in below)
        bottom = f"({bottom})" if len(below) > 1 else bottom
        return "·".join(write(*term) for term in above) + (f"/{bottom}" if below else "")

    @cached_property
    def latex(self) -> str:
        """For maths, to stand straight after a number: it starts with its own space."""

        def write(unit: NamedUnit, power: float) -> str:
            special = {"°": r"{}^{\circ}", "%": r"\%"}
            name = special.get(unit.symbol, rf"\text{{{unit.symbol}}}")
            return name if power == 1 else f"{name}^{{{power:g}}}"

        above, below = self._sides()
        top = r"{\cdot}".join(write(*term) for term in above)
        bottom = r"{\cdot}".join(write(*term) for term in below)
        bottom = f"({bottom})" if len(below) > 1 else bottom
        space = "" if not self.terms or self.symbol.startswith("°") else r"\,"
        return space + top + (f"/{bottom}" if below else "")

    def _sides(self) -> tuple[list[tuple[NamedUnit, float]], list[tuple[NamedUnit, float]]]:
        above = [(unit, power) for unit, power in self.terms if power > 0]
        if not above:
            return list(self.terms), []
        return above, [(unit, -power) for unit, power in self.terms if power < 0]


NO_UNIT = Unit("", ())


def superscript(power: int) -> str:
    return str(power).translate(_RAISE)


def is_unit(name: str) -> bool:
    """Whether one word, such as mm, Nm or mm4, is a unit."""
    return name.translate(_PLAIN).rstrip("0123456789-") in SPELLINGS


@lru_cache(maxsize=4096)
def parse_unit(text: str) -> Unit:
    """Read `N*m`, `kN.m`, `N-m`, `Nm`, `N/mm²`, `mm4`, `W/(m*K)` and their like."""
    text = text.strip()
    plain = text.translate(_PLAIN)
    plain = plain[1:] if plain.startswith("1/") else plain
    if len(text) > _LONGEST:
        raise _unreadable(text)
    plain = _KIP.sub("kip", plain)
    if re.search(r"(?:[°º]|deg)\s?[CF]\b", plain):
        raise ProblembankError(
            f"{text} is a temperature scale with an offset, which cannot be multiplied safely",
            "Use K, or a pure number with the unit written in the text.",
        )
    terms: list[tuple[NamedUnit, float]] = []
    groups = [1]  # the sign of each open bracket
    divide = divided = False
    position = 0
    while position < len(plain):
        token = _TOKEN.match(plain, position)
        if token is None:
            raise _unreadable(text)
        position = token.end()
        side = groups[-1] * (-1 if divide else 1)
        if token["name"]:
            if divided and not divide:
                raise ProblembankError(
                    f"the unit {text} can be read in two ways",
                    "Put brackets round what divides, as in W/(m*K).",
                )
            terms += _named(token["name"], token["power"] or token["bare"] or "1", side, text)
            divided, divide = divide, False
        elif token["sign"] == "(":
            groups.append(side)
            divide = divided = False
        elif token["sign"] == ")" and len(groups) > 1 and not divide:
            divided = groups.pop() != groups[-1]
        elif token["sign"] == "/" and not divide:
            divide = True
        elif token["sign"] in ")/" or not terms:
            raise _unreadable(text)
    if divide or len(groups) > 1 or (text and not terms) or plain.endswith(("*", "-")):
        raise _unreadable(text)
    if sum(abs(power) for _, power in terms) > 2 * _HIGHEST_POWER:
        raise _unreadable(text)
    return Unit(text, tuple(terms))


def _named(name: str, exponent: str, side: int, text: str) -> list[tuple[NamedUnit, float]]:
    if name not in SPELLINGS:
        remedy = suggest(name, SPELLINGS, "Write units such as mm, N*m, MPa, in, lb*ft or ksi.")
        raise ProblembankError(f"{shorten(name)} is not a unit that problembank knows", remedy)
    power = float(exponent.strip("(){}"))
    if not 0 < abs(power) <= _HIGHEST_POWER:
        raise _unreadable(text)
    *first, last = _RUN_TOGETHER.get(name, (name,))
    return [*((NAMED_UNITS[word], side) for word in first), (NAMED_UNITS[last], side * power)]


def _unreadable(text: str) -> ProblembankError:
    return ProblembankError(
        f"cannot read the unit {shorten(text)}", "Write it as in N*m, N/mm^2 or W/(m*K)."
    )
