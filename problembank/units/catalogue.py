"""The dimensions and the named units that problembank knows."""

from __future__ import annotations

import math
from typing import NamedTuple


class Dimension(NamedTuple):
    """Powers of the base quantities. Force, not mass, is a base, as in mechanics of materials."""

    force: float = 0
    length: float = 0
    time: float = 0
    current: float = 0
    temperature: float = 0
    amount: float = 0

    def times(self, other: Dimension, power: float = 1) -> Dimension:
        """This dimension times `other` to a power."""
        # Rounding lets three cube roots make a whole power again.
        powers = (a + b * power for a, b in zip(self, other, strict=True))
        return Dimension(*(round(p) if abs(p - round(p)) < 1e-6 else round(p, 9) for p in powers))


NUMBER = Dimension()
FORCE = Dimension(force=1)
LENGTH = Dimension(length=1)
AREA = Dimension(length=2)
VOLUME = Dimension(length=3)
POLAR_MOMENT = Dimension(length=4)
TIME = Dimension(time=1)
MASS = Dimension(force=1, length=-1, time=2)
TORQUE = Dimension(force=1, length=1)
STRESS = Dimension(force=1, length=-2)
POWER = Dimension(force=1, length=1, time=-1)
ANGULAR_SPEED = Dimension(time=-1)
_VOLTAGE = Dimension(force=1, length=1, time=-1, current=-1)

# A name for messages, then the usual SI and US units.
_KINDS: dict[Dimension, tuple[str, str, str]] = {
    NUMBER: ("a pure number or an angle", "", ""),
    FORCE: ("a force", "N", "lb"),
    LENGTH: ("a length", "mm", "in"),
    AREA: ("an area", "mm^2", "in^2"),
    VOLUME: ("a volume", "mm^3", "in^3"),
    POLAR_MOMENT: ("a second moment of area", "mm^4", "in^4"),
    TIME: ("a time", "s", "s"),
    MASS: ("a mass", "kg", "slug"),
    TORQUE: ("a torque", "N*m", "lb*in"),
    STRESS: ("a stress", "MPa", "ksi"),
    POWER: ("a power", "kW", "hp"),
    ANGULAR_SPEED: ("a speed of rotation", "rad/s", "rad/s"),
    Dimension(length=-1): ("a rate of twist", "rad/m", "rad/in"),
    Dimension(force=1, length=-1): ("a force per length", "N/mm", "lb/in"),
    Dimension(force=1, length=2): ("a torsional rigidity", "N*m^2", "lb*in^2"),
    Dimension(force=1, length=-3): ("a weight per volume", "kN/m^3", "lb/in^3"),
    Dimension(length=1, time=-1): ("a speed", "m/s", "ft/s"),
    Dimension(length=1, time=-2): ("an acceleration", "m/s^2", "ft/s^2"),
    Dimension(force=1, length=-4, time=2): ("a density", "kg/m^3", "slug/ft^3"),
    Dimension(temperature=1): ("a temperature", "K", "K"),
    Dimension(current=1): ("a current", "A", "A"),
    _VOLTAGE: ("a voltage", "V", "V"),
    _VOLTAGE._replace(current=-2): ("a resistance", "ohm", "ohm"),
}


def describe_dimension(dimension: Dimension) -> str:
    """The dimension in words, such as "a stress"."""
    if dimension in _KINDS:
        return _KINDS[dimension][0]
    return f"a quantity in {usual_units(dimension)[0]}"


def usual_units(dimension: Dimension) -> tuple[str, str]:
    """The SI and the US unit in which such a quantity is usually written."""
    if dimension in _KINDS:
        return _KINDS[dimension][1:]

    def spell(*bases: str) -> str:
        powers = zip((*bases, "s", "A", "K", "mol"), dimension, strict=True)
        return "*".join(name if p == 1 else f"{name}^{p:.9g}" for name, p in powers if p)

    return spell("N", "m"), spell("lb", "in")


class NamedUnit(NamedTuple):
    """`factor` turns it into SI; `angle` is 1 where it measures an angle or a turning speed."""

    symbol: str
    factor: float
    dimension: Dimension
    angle: int = 0
    us: bool = False


_INCH = 0.0254
_FOOT = 0.3048
_POUND = 4.4482216152605
_PSI = _POUND / _INCH**2
_PREFIXES = {
    "p": 1e-12, "n": 1e-9, "µ": 1e-6, "m": 1e-3, "c": 1e-2, "d": 0.1, "h": 1e2, "k": 1e3,
    "M": 1e6, "G": 1e9,
}  # fmt: skip
_PREFIX_WORDS = {"µ": "micro", "m": "milli", "c": "centi", "k": "kilo", "M": "mega", "G": "giga"}

# Each unit, the prefixes that it takes, and its other spellings.
_TABLE: tuple[tuple[NamedUnit, str, str], ...] = (
    (NamedUnit("m", 1, LENGTH), "nµmcdk", "metre metres meter meters"),
    (NamedUnit("in", _INCH, LENGTH, us=True), "", 'inch inches " ″'),
    (NamedUnit("ft", _FOOT, LENGTH, us=True), "", "foot feet ′"),
    (NamedUnit("yd", 3 * _FOOT, LENGTH, us=True), "", "yard yards"),
    (NamedUnit("mi", 5280 * _FOOT, LENGTH, us=True), "", "mile miles"),
    (NamedUnit("L", 1e-3, VOLUME), "m", "litre litres liter liters"),
    (NamedUnit("N", 1, FORCE), "mkMG", "newton newtons"),
    (NamedUnit("kgf", 9.80665, FORCE), "", ""),
    (NamedUnit("lb", _POUND, FORCE, us=True), "", "lbf lbs pound pounds"),
    (NamedUnit("kip", 1000 * _POUND, FORCE, us=True), "", "kips klb klbf"),
    (NamedUnit("g", 1e-3, MASS), "µmkM", "gram grams"),
    (NamedUnit("tonne", 1e3, MASS), "", "tonnes"),
    (NamedUnit("lbm", 0.45359237, MASS, us=True), "", ""),
    (NamedUnit("slug", _POUND / _FOOT, MASS, us=True), "", "slugs"),
    (NamedUnit("Pa", 1, STRESS), "hkMG", "pascal pascals"),
    (NamedUnit("bar", 1e5, STRESS), "m", ""),
    (NamedUnit("atm", 101325, STRESS), "", ""),
    (NamedUnit("psi", _PSI, STRESS, us=True), "", ""),
    (NamedUnit("ksi", 1e3 * _PSI, STRESS, us=True), "", "kpsi"),
    (NamedUnit("Msi", 1e6 * _PSI, STRESS, us=True), "", "Mpsi"),
    (NamedUnit("psf", _POUND / _FOOT**2, STRESS, us=True), "", ""),
    (NamedUnit("J", 1, TORQUE), "mkMG", "joule joules"),
    (NamedUnit("Wh", 3600, TORQUE), "kM", ""),
    (NamedUnit("W", 1, POWER), "mkMG", "watt watts"),
    (NamedUnit("hp", 550 * _FOOT * _POUND, POWER, us=True), "", "horsepower HP"),
    (NamedUnit("s", 1, TIME), "nµm", "sec second seconds"),
    (NamedUnit("min", 60, TIME), "", "minute minutes"),
    (NamedUnit("h", 3600, TIME), "", "hr hour hours"),
    (NamedUnit("mph", 0.44704, Dimension(length=1, time=-1), us=True), "", ""),
    (NamedUnit("Hz", 1, ANGULAR_SPEED), "kMG", "hertz"),
    (NamedUnit("rpm", math.tau / 60, ANGULAR_SPEED, angle=1), "", "RPM"),
    (NamedUnit("rps", math.tau, ANGULAR_SPEED, angle=1), "", ""),
    (NamedUnit("rad", 1, NUMBER, angle=1), "µm", "radian radians rads"),
    (NamedUnit("°", math.pi / 180, NUMBER, angle=1), "", "deg degree degrees degs º ˚"),
    (NamedUnit("rev", math.tau, NUMBER, angle=1), "", "revs revolution revolutions turn turns"),
    (NamedUnit("%", 0.01, NUMBER), "", "percent"),
    (NamedUnit("µε", 1e-6, NUMBER), "", "microstrain"),
    (NamedUnit("K", 1, Dimension(temperature=1)), "", "kelvin"),
    (NamedUnit("mol", 1, Dimension(amount=1)), "mk", ""),
    (NamedUnit("A", 1, Dimension(current=1)), "µmk", "amp amps ampere amperes"),
    (NamedUnit("C", 1, Dimension(time=1, current=1)), "nµm", "coulomb coulombs"),
    (NamedUnit("V", 1, _VOLTAGE), "µmk", "volt volts"),
    (NamedUnit("Ω", 1, _VOLTAGE._replace(current=-2)), "mkM", "ohm ohms"),
    (NamedUnit("F", 1, Dimension(force=-1, length=-1, time=2, current=2)), "pnµm", "farad"),
    (NamedUnit("H", 1, Dimension(force=1, length=1, current=-2)), "µm", "henry"),
)


def _spellings() -> dict[str, NamedUnit]:
    names: dict[str, NamedUnit] = {}
    for unit, prefixes, others in _TABLE:
        words = others.split()
        names |= dict.fromkeys([unit.symbol, *words], unit)
        for prefix in prefixes:
            scaled = unit._replace(
                symbol=prefix + unit.symbol, factor=_PREFIXES[prefix] * unit.factor
            )
            names[scaled.symbol] = scaled
            if prefix == "µ":
                names["u" + unit.symbol] = scaled
            if prefix in _PREFIX_WORDS:
                names |= dict.fromkeys([_PREFIX_WORDS[prefix] + word for word in words], scaled)
    return names | {"kohm": names["kΩ"], "Mohm": names["MΩ"]}


NAMED_UNITS = _spellings()
