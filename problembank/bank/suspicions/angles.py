"""Carries the power of angle through an expression, which dimensions cannot do.

A radian is a pure number, and in an expression rpm is rad/s while Hz is plain 1/s. So each value is
traced to what it counts: radians, whole turns, or degrees that were given with no unit.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import NamedTuple

from problembank.bank.expressions.nodes import Call, Name, Node, Number, Operation, children
from problembank.bank.parameters import sizes_of
from problembank.bank.suspicions import clues
from problembank.bank.suspicions.products import (
    Product,
    Products,
    like_terms,
    loses_its_unit,
    near,
    replaced,
    takes_an_angle,
)
from problembank.bank.suspicions.turns import (
    has_spare_pi,
    has_two_pi,
    has_two_pi_beside_speed,
    times_two_pi,
)
from problembank.units import ANGULAR_SPEED, NUMBER, POWER, TORQUE, Dimension, Unit, parse_unit

_TIME = Dimension(time=1)
_QUARTER_TURN = 1.6  # bare values that stay below it may well be radians
_FOR_DEGREES = (90, 180, 360, 180 / math.pi, math.pi / 180)

_BY_HAND = "2 pi converts revolutions by hand, but rpm and rev are already taken in radians"
_NO_TWO_PI = "a frequency in Hz counts revolutions, so a factor of 2 pi is missing"
_NOT_RADIANS = "it counts revolutions, but its unit expects radians, so it is out by 2 pi"
_NOT_TURNS = "it is in radians a second, but its unit counts revolutions, so it is out by 2 pi"
_PERIOD = "rpm is taken as rad/s, so this is the time for one radian and not for one revolution"
_BARE = "an angle has no unit, so it would be taken in radians"


class Count(NamedTuple):
    """The powers of what a value counts. `rpm` is set if its radians were given as revolutions.

    It is `kinematic` if it is made of nothing but angles, times and pure numbers. Then its angle
    cannot have dropped out, as it does from Tω or rφ/L.
    """

    radians: float = 0
    turns: float = 0
    degrees: float = 0
    rpm: bool = False
    kinematic: bool = True

    @property
    def has_angle(self) -> bool:
        return bool(self.radians or self.turns or self.degrees)

    def times(self, other: Count, power: float) -> Count:
        return Count(
            round(self.radians + other.radians * power, 6),
            round(self.turns + other.turns * power, 6),
            round(self.degrees + other.degrees * power, 6),
            self.rpm or other.rpm,
            self.kinematic and other.kinematic,
        )


class Angles:
    """Mends one formula. `lets` holds what the `let` lines count.

    `causes` gathers what was wrong. `bare` gathers the parameters that need a unit of angle.
    """

    def __init__(self, products: Products, lets: Mapping[str, Count]) -> None:
        self.products = products
        self.lets = lets
        self.causes: list[str] = []
        self.bare: list[str] = []

    def mend(self, node: Node, asked: Unit | None = None) -> tuple[Node, Count]:
        """The expression as its author meant it, and what that counts."""
        if asked is not None and angle_in(asked) == "deg" and self._is_bare_literal(node):
            return self._with_unit(node, asked), Count(radians=1)
        product, changes, count = self.products.of(node), [], Count()
        for factor, power in product.factors:
            mended, own = self._factor(factor)
            changes.append((factor, mended))
            count = count.times(own, power)
        count = self._after_degrees(node, product, count)
        lacking, count = self._after_two_pi(node, product, count, asked)
        if asked is not None:
            more, count = self._in_unit(node, product, count, asked)
            lacking += more
        return times_two_pi(self.products, replaced(node, changes), lacking), count

    def _factor(self, node: Node) -> tuple[Node, Count]:
        unit = self.products.declared(node)
        if unit is not None:
            return node, self._of_given(node, unit)
        if name := self.products.let_name(node):
            mended, count = node, self.lets.get(name, Count(kinematic=False))
        elif terms := like_terms(node):
            mended, count = self._like_terms(node, terms)
        else:
            changes = [(child, self._argument(node, child)) for child in children(node)]
            functions = self.products.template.vocabulary.functions
            mended, count = replaced(node, changes), Count(kinematic=False)
            if isinstance(node, Call) and functions[node.function].angular:
                count = Count(1, rpm=functions[node.function].result == ANGULAR_SPEED)
        if count.kinematic or self.products.dimension(node) == ANGULAR_SPEED:
            return mended, count
        return mended, Count(degrees=count.degrees, kinematic=False)  # its angle has dropped out

    def _of_given(self, node: Node, unit: Unit) -> Count:
        in_degrees = (
            not unit.terms and clues.angle_unit_after(self.products.template, node) == "deg"
        )
        is_ratio = unit.dimension == NUMBER and bool(unit.terms) and not unit.angle
        return Count(
            radians=max(unit.angle, 0),  # a stiffness per radian counts nothing
            turns=1 if _counts_turns(unit) else 0,
            degrees=1 if in_degrees else 0,
            rpm=angle_in(unit) == "rev",
            kinematic=unit.dimension._replace(time=0) == NUMBER and not is_ratio,
        )

    def _argument(self, call: Node, node: Node) -> Node:
        mended, count = self.mend(node)
        if count.degrees:
            self.bare += self._bare_names(node, "deg")
        elif takes_an_angle(call):
            if self._is_bare_literal(node):
                return self._with_unit(node, parse_unit("deg"))
            if count.turns:
                self.causes.append(_NO_TWO_PI)
                return times_two_pi(self.products, mended, 1)
            if count.kinematic and not count.radians and self._is_bare(node):
                names = [] if self._bare_names(node, "rad") else self._bare_names(node, None)
                self.bare += [name for name in names if self._largest(name) > _QUARTER_TURN]
        return mended

    def _like_terms(self, node: Node, terms: tuple[Node, ...]) -> tuple[Node, Count]:
        mended = [self.mend(term) for term in terms]
        angular = next((count for _, count in mended if count.radians), None)
        is_angle = angular is not None and angular.radians == 1 and angular.kinematic
        others = [child for child in children(node) if not any(child is term for term in terms)]
        changes = [(child, self.mend(child)[0]) for child in others]
        for term, (new, count) in zip(terms, mended, strict=True):
            if angular and count.turns:
                self.causes.append(_NO_TWO_PI)
                new = times_two_pi(self.products, new, count.turns)
            elif angular and count.degrees:
                self.bare += self._bare_names(term, "deg")
            elif angular and is_angle and self._is_bare_literal(term):
                new = self._with_unit(term, parse_unit("rev" if angular.rpm else "deg"))
            changes.append((term, new))
        if loses_its_unit(node):
            return replaced(node, changes), Count(kinematic=False)
        count = angular or next((count for _, count in mended if count.has_angle), Count())
        kinematic = all(count.kinematic for _, count in mended)
        return replaced(node, changes), count._replace(kinematic=kinematic)

    def _after_degrees(self, node: Node, product: Product, count: Count) -> Count:
        """A 180 or a 57.3 turns radians into a bare number of degrees, or back again."""
        converts = any(converts_degrees(number.amount) for number in product.numbers)
        if count.degrees and (converts or count.radians == count.degrees):
            return count._replace(degrees=0, kinematic=count.kinematic and not converts)
        if count.radians and count.kinematic and converts and not count.rpm:
            return count._replace(radians=0, degrees=count.radians)
        if count.degrees and not count.kinematic and (names := self._bare_names(node, "deg")):
            self.bare += names
            return count._replace(degrees=0, radians=count.degrees)
        return count

    def _after_two_pi(
        self, node: Node, product: Product, count: Count, asked: Unit | None
    ) -> tuple[float, Count]:
        """The power of 2π that the product lacks, and what it counts once it has it."""
        products, radians, turns = self.products, count.radians, count.turns
        as_radians = count._replace(radians=radians + turns, turns=0)
        as_turns = count._replace(radians=0, turns=radians + turns)
        if turns and has_two_pi(product, turns):
            return 0, as_radians
        if turns and radians and has_spare_pi(products, node, -radians):
            return 0, as_turns
        is_inertia = turns == 2 and not count.kinematic  # as in m r ω²
        if turns and (radians or is_inertia or self._has_torque(product, asked)):
            self.causes.append(_NO_TWO_PI)
            return turns, as_radians
        beside_speed = count.rpm and has_two_pi_beside_speed(products, node)
        if radians and (beside_speed or has_spare_pi(products, node, radians)):
            self.causes.append(_BY_HAND)
            return -radians, count
        if radians > 0 and has_spare_pi(products, node, -radians):
            return 0, as_turns
        if not count.has_angle and products.dimension(node) == ANGULAR_SPEED:
            if has_spare_pi(products, node, -1):
                return 0, count._replace(turns=1)
            powered = any(products.dimension(factor.node) == POWER for factor in product.factors)
            vibrates = all(abs(factor.power) == 0.5 for factor in product.factors)  # √(k/m)
            if powered or (vibrates and not count.kinematic):
                return 0, count._replace(radians=1)
        return 0, count

    def _in_unit(
        self, node: Node, product: Product, count: Count, asked: Unit
    ) -> tuple[float, Count]:
        """The same, for the unit that the whole expression is asked in."""
        without_pi = count.kinematic and not any(number.pi for number in product.numbers)
        only_counts = without_pi and not count.radians and bool(product.factors)  # as N / t does
        if asked.angle > 0 and count.degrees:
            self.bare += self._bare_names(node, "deg")
        elif asked.angle > 0 and (count.turns > 0 or (angle_in(asked) == "rev" and only_counts)):
            self.causes.append(_NOT_RADIANS)
            return 1, count._replace(radians=1, turns=0)
        elif _counts_turns(asked) and count.radians > 0:
            self.causes.append(_NOT_TURNS)
            return -1, count._replace(radians=0, turns=1)
        elif asked.dimension == _TIME and without_pi and count.rpm and count.radians < 0:
            self.causes.append(_PERIOD)
            return -count.radians, count._replace(radians=0)
        return 0, count

    def _has_torque(self, product: Product, asked: Unit | None) -> bool:
        """Whether it works with a torque or a power. The energy of one cycle needs no 2π."""
        if any(_is_energy(self.products.declared(factor.node)) for factor in product.factors):
            return False
        dimensions = {self.products.dimension(factor.node) for factor in product.factors}
        return TORQUE in dimensions or (POWER in dimensions and not _is_energy(asked))

    def _is_bare_literal(self, node: Node) -> bool:
        """Whether it is a plain number too large to be meant in radians."""
        product = self.products.of(node)
        return self._is_bare(node) and not product.factors and product.constant > 1

    def _is_bare(self, node: Node) -> bool:
        product = self.products.of(node)
        pure = all(self.products.dimension(factor.node) == NUMBER for factor in product.factors)
        return pure and not any(number.pi for number in product.numbers)

    def _with_unit(self, node: Node, unit: Unit) -> Node:
        if isinstance(node, Operation) and node.operator == "neg":
            return Operation("neg", (self._with_unit(node.operands[0], unit),))
        self.causes.append(_BARE)
        if isinstance(node, Number):
            return Number(node.amount, unit)
        return Operation("*", (node, Number(1.0, unit)))

    def _largest(self, name: str) -> float:
        sizes = sizes_of(self.products.template.parameters[name.partition(".")[0]], name)
        return max(sizes, default=0.0)

    def _bare_names(self, node: Node, typed: str | None) -> list[str]:
        """Its parameters that have no unit, and after which the text has this one `typed`."""
        template = self.products.template
        units = template.vocabulary.units
        return [
            each.name
            for each in template.vocabulary.written_out(node)
            if isinstance(each, Name)
            and each.name in units.keys() - template.lets.keys()
            and not units[each.name].terms
            and clues.angle_unit_after(template, each) == typed
        ]


def converts_degrees(amount: float) -> bool:
    return any(near(amount, size, 0.004) for size in _FOR_DEGREES)


def angle_in(unit: Unit) -> str | None:
    """deg, rad or rev: what a unit such as °/m or rpm measures its angle in."""
    if not unit.angle:
        return None
    return "deg" if "°" in unit.symbol else "rad" if "rad" in unit.symbol else "rev"


def _counts_turns(unit: Unit) -> bool:
    """Hz and 1/min do; 1/s may be anything."""
    speed = unit.dimension == ANGULAR_SPEED and not unit.angle
    return speed and any(named.symbol != "s" for named, _ in unit.terms)


def _is_energy(unit: Unit | None) -> bool:
    """J is, while N·m is a torque."""
    return unit is not None and unit.dimension == TORQUE and len(unit.terms) == 1
