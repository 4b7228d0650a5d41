"""Finds conversions by hand, which would be applied on top of problembank's own.

A product is worked a second time, on its bare numbers as they were declared. The *scale* of the
result is what it must then be multiplied by to be in SI units. If some of the plain numbers in the
product supply the very factor that turns this scale into the one wanted, the author was converting.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from problembank.bank.expressions.nodes import Node, Operation, children
from problembank.bank.suspicions.products import (
    ONE,
    SECTION_CONSTANTS,
    Constant,
    Factor,
    Product,
    Products,
    like_terms,
    near,
    power_of,
    raised,
    replaced,
)
from problembank.notation import rounded
from problembank.units import LENGTH, NUMBER, POWER, Dimension, Unit, parse_unit

Scales = frozenset[float]

_ROUNDED = 0.004  # how far off 57.3, 746 or 63000 may be
_MOST_SCALES = 40
_MOST_NUMBERS = 9
# These come from the mechanics. Only 2 and 4 ever help to convert, and only beside π.
_OF_MECHANICS = frozenset({0.25, 0.5, 1, 1.5, 3, 5, 6, 7, 8, 9, 16, 32, 64})


class System(NamedTuple):
    """The units of force and length in which a calculation by hand needs no factors."""

    force: str
    length: str

    def scale(self, dimension: Dimension) -> float:
        force, length = (parse_unit(unit).factor for unit in self)
        return power_of(force, dimension.force) * power_of(length, dimension.length)


_SI = (System("N", "m"), System("N", "mm"), System("kN", "m"))
_US = (System("lb", "in"), System("kip", "in"), System("lb", "ft"), System("kip", "ft"))


class Wanted(NamedTuple):
    """The scales that a value may be meant to have. With `unasked`, no unit is named for it.

    A `bare` one is asked as a pure number, whose unit the author may have put in the text.
    """

    scales: Scales = frozenset()
    unasked: bool = False
    bare: bool = False

    def joined(self, other: Wanted) -> Wanted:
        scales = _few(self.scales | other.scales)
        return Wanted(scales, self.unasked or other.unasked, self.bare and other.bare)


def wanted_in(unit: Unit | None) -> Wanted:
    if unit is None:
        return Wanted(unasked=True)
    return Wanted(_scales_of(unit), bare=not unit.terms)


def _scales_of(unit: Unit) -> Scales:
    """As it stands; with its angle left to problembank; and with a revolution counted as one."""
    if not unit.angle:
        return frozenset({unit.factor})
    plain = math.prod(named.factor**power for named, power in unit.terms if not named.angle)
    in_turns = [] if "rad" in unit.symbol else [unit.factor / math.tau**unit.angle]
    return _few([unit.factor, plain, *in_turns])


def _few(scales: Iterable[float]) -> Scales:
    distinct = {float(f"{scale:.12g}") for scale in scales if 1e-100 < scale < 1e100}
    return frozenset(sorted(distinct)[:_MOST_SCALES])


class Conversions:
    """Mends one formula. `lets` gathers what it and others want of the `let` lines they use."""

    def __init__(
        self, products: Products, let_scales: dict[str, Scales], lets: dict[str, Wanted]
    ) -> None:
        self.products = products
        self.lets = lets
        self.found: list[Constant] = []
        self._systems = _US if products.template.us else _SI
        self._let_scales = let_scales

    @classmethod
    def let_scales(cls, products: Products) -> dict[str, Scales]:
        """The scales that an author may take each `let` to have."""
        scales: dict[str, Scales] = {}
        reader = cls(products, scales, {})
        for name, let in products.template.lets.items():
            printed = {let.unit.factor} if let.given else set()
            scales[name] = _few(reader._of_term(let.formula.tree) | printed) or frozenset({1.0})
        return scales

    def mend(self, node: Node, wanted: Wanted) -> Node:
        """The expression without its conversions, whose numbers are added to `found`."""
        product = self.products.of(node)
        changes = self._conversion(node, product, wanted) if product.factors else []
        for factor in product.factors:
            others = self._scales([other for other in product.factors if other is not factor])
            ratios = (scale / other for scale in wanted.scales for other in others)
            own = _few(power_of(ratio, 1 / factor.power) for ratio in ratios)
            changes.append((factor.node, self._inside(factor.node, wanted._replace(scales=own))))
        return replaced(node, changes)

    def _inside(self, node: Node, wanted: Wanted) -> Node:
        if name := self.products.let_name(node):
            self.lets[name] = wanted.joined(self.lets.get(name, wanted))
        terms, changes = like_terms(node), []
        if isinstance(node, Operation) and node.operator not in ("+", "-", "%", "if"):
            wanted = wanted_in(None)  # a comparison or a quotient, which has no unit of its own
        for child in children(node):
            own = wanted_in(None)
            if any(child is term for term in terms):
                siblings = (self._of_term(term) for term in terms if term is not child)
                own = wanted._replace(scales=_few(wanted.scales.union(*siblings)))
            changes.append((child, self.mend(child, own)))
        return replaced(node, changes)

    def _of_term(self, node: Node) -> Scales:
        factors = self.products.of(node).factors
        return self._scales(factors) if factors else frozenset()

    def _scales(self, factors: list[Factor]) -> Scales:
        scales = frozenset({1.0})
        for node, power in factors:
            own = self._of_factor(node)
            scales = _few(scale * power_of(each, power) for scale in scales for each in own)
        return scales

    def _of_factor(self, node: Node) -> Scales:
        """The scales that an author may take one factor to have."""
        dimension, unit = self.products.dimension(node), self.products.declared(node)
        in_systems = {system.scale(dimension) for system in (_SI[0], *self._systems)}
        if unit is not None:
            # No system has hp or kW, so part of their conversion may be left to problembank.
            return _few(_scales_of(unit) | (in_systems if dimension == POWER else set()))
        if name := self.products.let_name(node):
            return self._let_scales[name]
        return _few(itertools.chain(*map(self._of_term, like_terms(node)))) or _few(in_systems)

    def _conversion(self, node: Node, product: Product, wanted: Wanted) -> list[tuple[Node, Node]]:
        """What to put in place of which numbers."""
        groups = _groups(product.numbers)
        if not groups:
            return []
        dimension, scales = self.products.dimension(node), self._scales(product.factors)
        whole = [scale / target for scale in scales for target in wanted.scales]
        numbers = [] if self._is_geared(product, wanted) else _supplying(groups, whole)
        if not numbers:
            if merged := self._merged(product, whole + self._from_systems(dimension, wanted)):
                return merged
            numbers = self._partial(product, groups, dimension, wanted)
        self.found += numbers
        return [(number.node, ONE) for number in numbers]

    def _is_geared(self, product: Product, wanted: Wanted) -> bool:
        """Whether it is only a speed in rpm times a ratio, and is wanted in rpm."""
        sized = self._sized(product)
        unit = self.products.declared(sized[0].node) if len(sized) == 1 else None
        if unit is None or unit.symbol != "rpm" or any(number.pi for number in product.numbers):
            return False
        return any(near(unit.factor, scale) for scale in wanted.scales)

    def _sized(self, product: Product) -> list[Factor]:
        return [factor for factor in product.factors if any(self.products.dimension(factor.node))]

    def _partial(
        self, product: Product, groups: list[list[Constant]], dimension: Dimension, wanted: Wanted
    ) -> list[Constant]:
        """Conversions that stop short of the unit asked for, or go only from a system to it."""
        scales, sized = self._scales(product.factors), self._sized(product)
        coherent = self._is_coherent(product.factors)
        as_wanted = any(near(scale, target) for scale in scales for target in wanted.scales)
        if (as_wanted and (coherent or len(sized) < 2)) or (wanted.bare and dimension == NUMBER):
            # Nothing needs converting, so a 1000 or a 60 is more likely part of the problem.
            groups = [group for group in groups if not _is_plain(group)]
        steps = [self._to_systems(factor) for factor in product.factors]
        singly = [[n] for group in groups if is_thousands(group[0].value) for n in group]
        if any(_supplying(singly, ratios) for ratios in steps):
            steps.append([math.prod(number.value for (number,) in singly)])
        if wanted.unasked or not coherent:
            # Twelve things are commoner than a calculation in feet.
            systems = [s for s in self._systems if s.length != "ft" or dimension == LENGTH]
            steps.insert(0, [scale / s.scale(dimension) for scale in scales for s in systems])
        if len(sized) > 1:
            last = self._from_systems(dimension, wanted)
            steps.append([ratio for ratio in last if dimension == NUMBER or _is_telltale(ratio)])
        numbers: list[Constant] = []
        for ratios in steps:
            groups = [group for group in groups if not any(n is group[0] for n in numbers)]
            numbers += _supplying(groups, ratios)
        return numbers

    def _from_systems(self, dimension: Dimension, wanted: Wanted) -> list[float]:
        """The factors that would convert a result from Pa to MPa, or from radians to degrees."""
        systems = [system for system in (_SI[0], *self._systems) if system.force != "kN"]
        return [system.scale(dimension) / target for system in systems for target in wanted.scales]

    def _to_systems(self, factor: Factor) -> list[float]:
        """The factors that would convert one quantity, where they could hardly mean more."""
        dimension, unit = self.products.dimension(factor.node), self.products.declared(factor.node)
        targets = [system.scale(dimension) for system in (*_SI, *_US)]
        if dimension == POWER:
            targets += [target / 60 for target in targets]  # as 33000 ft·lb/min
        scales = self._of_factor(factor.node) if unit is None else _scales_of(unit)
        ratios = [scale / target for scale in scales for target in targets]
        return [power_of(ratio, factor.power) for ratio in ratios if _is_telltale(ratio)]

    def _is_coherent(self, factors: list[Factor]) -> bool:
        def is_in(system: System, node: Node) -> bool:
            scale = system.scale(self.products.dimension(node))
            unit = self.products.declared(node)
            own = self._of_factor(node) if unit is None else [unit.factor]
            return any(near(scale, each) for each in own)

        return any(all(is_in(system, node) for node, _ in factors) for system in (*_SI, *_US))

    def _merged(self, product: Product, ratios: list[float]) -> list[tuple[Node, Node]]:
        """A handbook's constant, as 584 in 584 T L/(G d⁴), is a section's times a conversion."""
        root = product.root
        odd = [number for number in product.numbers if _may_convert(number) and not number.pi]
        if len(odd) != 1 or len(product.factors) < 2 or odd[0].amount < 30:
            return []
        for (constant, tree), ratio in itertools.product(SECTION_CONSTANTS.items(), ratios):
            if not near(ratio, 1) and near(product.constant, constant**root * ratio, _ROUNDED / 2):
                self.found += odd
                rest = [(number.node, ONE) for number in product.numbers if number is not odd[0]]
                upright = tree if odd[0].power > 0 else Operation("/", tree.operands[::-1])
                return [(odd[0].node, raised(upright, root / abs(odd[0].power))), *rest]
        return []


def _may_convert(number: Constant) -> bool:
    return number.amount not in _OF_MECHANICS and number.amount not in (2, 4)


def is_thousands(value: float) -> bool:
    steps = math.log10(value) / 3
    return round(steps) != 0 and abs(steps - round(steps)) < 1e-9


def _is_plain(group: list[Constant]) -> bool:
    return is_thousands(group[0].value) or group[0].amount == 60


def _is_telltale(ratio: float) -> bool:
    """Whether a factor is more than a count or a fraction, as 12 and 1/100 could be."""
    size = max(ratio, 1 / ratio)
    return size > 100.5 or near(size, 60) or not near(size, round(size))


def _groups(numbers: list[Constant]) -> list[list[Constant]]:
    """The numbers that could convert. The powers of 1000 count as one, since they may cancel."""
    thousands = [number for number in numbers if is_thousands(number.value)]
    groups = [
        [number]
        for number in numbers
        if number.amount not in _OF_MECHANICS and not is_thousands(number.value)
    ]
    if not near(math.prod(number.value for number in thousands), 1):
        groups.insert(0, thousands)
    return groups if any(_may_convert(group[0]) for group in groups) else []


def _supplying(groups: list[list[Constant]], ratios: list[float]) -> list[Constant]:
    """The largest set of numbers whose product is one of the ratios."""
    ratios = [ratio for ratio in ratios if not near(ratio, 1, 0.01)]
    for numbers in _subsets(groups) if ratios else ():
        if any(number.amount in (2, 4) for number in numbers) and not any(n.pi for n in numbers):
            continue
        tolerance = 1e-9 if all(map(_is_exact, numbers)) else _ROUNDED
        value = math.prod(number.value for number in numbers)
        if any(near(value, ratio, tolerance) for ratio in ratios):
            return numbers
    return []


def _subsets(groups: list[list[Constant]]) -> Iterator[list[Constant]]:
    groups = groups[:_MOST_NUMBERS]
    for size in range(len(groups), 0, -1):
        for chosen in itertools.combinations(groups, size):
            yield [number for group in chosen for number in group]


def _is_exact(number: Constant) -> bool:
    """Whether it is not a factor that has been rounded."""
    amount = number.amount
    short = amount < 100 and amount == rounded(amount, 2)
    return short or amount in (math.pi, 100, 180, 360) or is_thousands(amount)
