"""Finds conversions by hand, which would be applied on top of problembank's own.

A product is worked a second time, on its bare numbers as they were declared. The *scale* of the
result is what it must then be multiplied by to be in SI units. If some of the plain numbers in the
product supply the very factor that turns this scale into the one wanted, the author was converting.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable
from typing import NamedTuple

from problembank.bank.expressions.nodes import Node, children
from problembank.bank.suspicions.numbers import (
    candidates,
    is_plain,
    is_telltale,
    is_thousands,
    merged,
    names_a_unit,
    supplying,
    without_own_twelve,
)
from problembank.bank.suspicions.products import (
    ONE,
    Constant,
    Factor,
    Product,
    Products,
    like_terms,
    loses_its_unit,
    near,
    power_of,
    replaced,
    takes_an_angle,
)
from problembank.units import LENGTH, NUMBER, POWER, Dimension, Unit, parse_unit

Scales = frozenset[float]

_MOST_SCALES = 40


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
    """Mends one formula. `lets` gathers what it and others want of the `let` lines they use.

    It is `unsure` if a number could as well be the formula's own, as the 24 of d/24 could.
    """

    def __init__(
        self, products: Products, let_scales: dict[str, Scales], lets: dict[str, Wanted]
    ) -> None:
        self.products = products
        self.lets = lets
        self.found: list[Constant] = []
        self.unsure = False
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
        changes = self._conversion(node, wanted)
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
        if loses_its_unit(node):
            wanted = wanted_in(None)
        for child in children(node):
            own = Wanted(frozenset({1.0} if takes_an_angle(node) else ()), unasked=True)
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

    def _conversion(self, node: Node, wanted: Wanted) -> list[tuple[Node, Node]]:
        """What to put in place of which numbers."""
        product = without_own_twelve(self.products, node)
        groups = candidates(product.numbers)
        if not groups or not product.factors or names_a_unit(product):
            return []
        dimension, scales = self.products.dimension(node), self._scales(product.factors)
        whole = [scale / target for scale in scales for target in wanted.scales]
        whole = [] if self._is_geared(product, wanted) else whole
        numbers = supplying(groups, whole) or self._partial(product, groups, dimension, wanted)
        if numbers:
            self.found += numbers
            return [(number.node, ONE) for number in numbers]
        if self._needs_none(product, dimension, wanted):
            return []
        last = self._from_systems(dimension, wanted) if len(self._sized(product)) > 1 else []
        steps = [ratio for factor in product.factors for ratio in self._to_systems(factor)]
        number, changes = merged(product, whole + last, steps) or (None, [])
        self.found += [number] if number else []
        self.unsure |= number is not None and number.amount < 90 and number.amount.is_integer()
        return changes

    def _needs_none(self, product: Product, dimension: Dimension, wanted: Wanted) -> bool:
        """Whether its units give the one wanted as they are, or it is asked as a bare number."""
        scales = self._scales(product.factors)
        as_wanted = any(near(scale, target) for scale in scales for target in wanted.scales)
        alike = self._is_coherent(product.factors) or len(self._sized(product)) < 2
        angular = any(
            unit and unit.angle
            for unit in (self.products.declared(f.node) for f in product.factors)
        )
        converts_angle = angular or (dimension == NUMBER and len(wanted.scales) > 1)
        return (as_wanted and alike and not converts_angle) or (wanted.bare and dimension == NUMBER)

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
        if self._needs_none(product, dimension, wanted) or self._is_geared(product, wanted):
            # Nothing needs converting, so a 1000 or a 60 is more likely part of the problem.
            groups = [group for group in groups if not is_plain(group)]
        steps = [self._to_systems(factor) for factor in product.factors]
        if not coherent:  # feet among inches
            feet = (node for node, power in product.factors if power == 1)
            steps += [[12.0] for node in feet if self._is_in_feet(node)]
        singly = [[n] for group in groups if is_thousands(group[0].value) for n in group]
        if any(supplying(singly, ratios) for ratios in steps):
            steps.append([math.prod(number.value for (number,) in singly)])
        if wanted.unasked or not coherent:
            # Twelve things are commoner than a calculation in feet.
            systems = [s for s in self._systems if s.length != "ft" or dimension == LENGTH]
            steps.insert(0, [scale / s.scale(dimension) for scale in scales for s in systems])
        if len(sized) > 1:
            last = self._from_systems(dimension, wanted)
            steps.append([ratio for ratio in last if dimension == NUMBER or is_telltale(ratio)])
        numbers: list[Constant] = []
        for ratios in steps:
            groups = [group for group in groups if not any(n is group[0] for n in numbers)]
            numbers += supplying(groups, ratios)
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
        return [power_of(ratio, factor.power) for ratio in ratios if is_telltale(ratio)]

    def _is_in_feet(self, node: Node) -> bool:
        unit = self.products.declared(node)
        return unit is not None and any((n.symbol, power) == ("ft", 1) for n, power in unit.terms)

    def _is_coherent(self, factors: list[Factor]) -> bool:
        def is_in(system: System, node: Node) -> bool:
            scale = system.scale(self.products.dimension(node))
            unit = self.products.declared(node)
            own = self._of_factor(node) if unit is None else [unit.factor]
            return any(near(scale, each) for each in own)

        return any(all(is_in(system, node) for node, _ in factors) for system in (*_SI, *_US))
