"""Tells the plain numbers of a product that convert units from those that belong to the formula."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator

from problembank.bank.expressions.nodes import PI, Node, Number, Operation, walk
from problembank.bank.suspicions.products import (
    ONE,
    SECTION_CONSTANTS,
    Constant,
    Product,
    Products,
    near,
    power_of,
    raised,
)
from problembank.notation import rounded
from problembank.units import LENGTH, MASS, NUMBER, POLAR_MOMENT, Dimension

_ROUNDED = 0.004  # how far off 57.3, 746 or 63000 may be
_MOST_NUMBERS = 9
# These come from the mechanics. Only 2 and 4 ever help to convert, and only beside π.
_OF_MECHANICS = frozenset({0.25, 0.5, 1, 1.5, 3, 5, 6, 7, 8, 9, 16, 32, 64})
_BELOW_IN_BEAMS = frozenset({24, 48, 96, 120, 192, 360, 384, 768})
# What may be left of a number, such as 2000 or 22.5, once a conversion is taken out of it.
_WHOLE = (2, 3, 4, 6, 8, 16, 32, 64)
_FRACTIONS = ((1, 2), (1, 3), (1, 8), (1, 48), (1, 384), (5, 384))
_LOAD_A_LENGTH = Dimension(force=1, length=-1)


def without_own_twelve(products: Products, node: Node) -> Product:
    """A product, less the 12 of b h³/12, w L²/12 or m L²/12."""
    product = products.of(node)
    if all(number.amount != 12 for number in product.numbers):
        return product
    for piece in reversed(list(walk(node))):
        inner = products.of(piece)
        for twelve in (number for number in inner.numbers if number.amount == 12):
            side = -twelve.power
            lone = len(inner.numbers) == 1 and _is_twelfth(products, inner, side)
            if lone or _lacks_a_coefficient(products, inner, side):
                rest = [number for number in product.numbers if number.node is not twelve.node]
                if len(rest) < len(product.numbers):
                    return product._replace(numbers=rest)
    return product


def _is_twelfth(products: Products, product: Product, side: float) -> bool:
    """Whether it is just one of those three."""
    powers = {(products.dimension(node), power / side) for node, power in product.factors}
    if len(product.factors) == 2 and (LENGTH, 2) in powers:
        return (_LOAD_A_LENGTH, 1) in powers or (MASS, 1) in powers
    return _has_second_moment(products, product, side) and all(
        power > 0 and not dimension.force for dimension, power in powers
    )


def _lacks_a_coefficient(products: Products, product: Product, side: float) -> bool:
    """Whether it holds b h³ and no other number that could be the section's, as 12 M y/(b h³)."""
    others = [number for number in product.numbers if number.amount not in (1, 2, 12)]
    pure = [node for node, _ in product.factors if products.dimension(node) == NUMBER]
    return not others and not pure and _has_second_moment(products, product, side)


def _has_second_moment(products: Products, product: Product, side: float) -> bool:
    powers = [(products.dimension(node), power / side, node) for node, power in product.factors]
    lengths = [power for dimension, power, _ in powers if dimension == LENGTH]
    # A difference such as B H³ − b h³ counts, but not a J or an I that has a name.
    difference = any(
        (dimension, power) == (POLAR_MOMENT, 1) and isinstance(node, Operation)
        for dimension, power, node in powers
    )
    return difference or 4 in lengths or (3 in lengths and 1 in lengths)


def names_a_unit(product: Product) -> bool:
    """Whether its author gives a number a unit by multiplying, as in 1000 * 1 kg/m^3."""
    return any(isinstance(node, Number) and node.amount == 1 for node, _ in product.factors)


def merged(
    product: Product, ratios: list[float], partial: list[float]
) -> tuple[Constant, list[tuple[Node, Node]]] | None:
    """A number that is a conversion times a formula's own, and what to put in its place.

    The 2000 of d/2000 is one, and so is a handbook's 584 in 584 T L/(G d⁴). `ratios` are those of a
    whole conversion; only a large number that is exact may hold a `partial` one.
    """
    pis = [number for number in product.numbers if number.pi][:1]
    for number in filter(_may_hide_a_conversion, product.numbers):
        for rest, tree in _rests(number, product.root):
            exact = number.amount >= 1000 and rest in _WHOLE
            tolerance = 1e-9 if exact or _is_exact(number) else _ROUNDED / 2
            for pi in ([], pis):
                value = power_of(number.amount / rest, number.power) * math.prod(
                    p.value for p in pi
                )
                wanted = ratios + partial if exact else ratios
                if not near(value, 1, 0.5) and any(near(value, r, tolerance) for r in wanted):
                    return number, [(number.node, tree), *((p.node, ONE) for p in pi)]
    return None


def _may_hide_a_conversion(number: Constant) -> bool:
    of_a_beam = number.power < 0 and number.amount in _BELOW_IN_BEAMS
    whole = number.amount in (12, 60, 100) or is_thousands(number.amount)
    return _may_convert(number) and not (number.pi or of_a_beam or whole)


def _rests(number: Constant, root: float) -> Iterator[tuple[float, Node]]:
    """The numbers that a formula may have had, before this one took a conversion in."""
    amount = number.amount
    if amount > 12 and amount == rounded(amount, 3):
        yield from ((whole, Number(float(whole))) for whole in _WHOLE if whole < amount)
    if amount > 12 and amount not in (125, 250, 500):  # these are limits, as L/500
        yield from (
            (a / b, Operation("/", (Number(float(a)), Number(float(b))))) for a, b in _FRACTIONS
        )
    if not _is_exact(number):
        yield math.pi, PI
    if amount > 30:
        for constant, tree in SECTION_CONSTANTS.items():
            power = root / abs(number.power)
            yield constant**power, raised(tree, power)


def _may_convert(number: Constant) -> bool:
    return number.amount not in _OF_MECHANICS and number.amount not in (2, 4)


def is_thousands(value: float) -> bool:
    steps = math.log10(value) / 3
    return round(steps) != 0 and abs(steps - round(steps)) < 1e-9


def is_plain(group: list[Constant]) -> bool:
    return is_thousands(group[0].value) or group[0].amount == 60


def is_telltale(ratio: float) -> bool:
    """Whether a factor is more than a count or a fraction, as 12 and 1/100 could be."""
    size = max(ratio, 1 / ratio)
    return size > 100.5 or near(size, 60) or not near(size, round(size))


def candidates(numbers: list[Constant]) -> list[list[Constant]]:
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


def supplying(groups: list[list[Constant]], ratios: list[float]) -> list[Constant]:
    """The largest set of numbers whose product is one of the ratios."""
    ratios = [ratio for ratio in ratios if not near(ratio, 1, 0.01)]
    for numbers in _subsets(groups) if ratios else ():
        if any(number.amount in (2, 4) for number in numbers) and not any(n.pi for n in numbers):
            continue
        tolerance = 1e-9 if all(map(_is_exact, numbers)) else _ROUNDED
        tolerance = 0.006 if any(number.amount == 57 for number in numbers) else tolerance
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
