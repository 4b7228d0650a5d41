"""The 2π of a revolution in a product: telling it from a circle's π, and putting it in or out."""

from __future__ import annotations

import math

from problembank.bank.expressions.nodes import PI, Call, Node, Number, Operation, children
from problembank.bank.suspicions.products import (
    ONE,
    SECTION_CONSTANTS,
    Product,
    Products,
    near,
    raised,
    replaced,
)
from problembank.units import ANGULAR_SPEED, LENGTH, NUMBER


def has_two_pi(product: Product, side: float) -> bool:
    """Whether it may have one above the line, for a positive side, or below it.

    It has not if its numbers are just those of a round section, as in 16 T/(π d³).
    """
    powers = [abs(factor.power) for factor in product.factors]
    of_a_section = (product.root < 1 or max(powers, default=0) >= 3) and any(
        near(product.constant, constant**product.root) for constant in SECTION_CONSTANTS
    )
    return _power_of_pi(product, side) > 0 and not of_a_section


def has_spare_pi(products: Products, node: Node, side: float) -> bool:
    """Whether it surely has one: a π on that side which is not that of a circle's area."""
    product, dimension = products.of(node), products.dimension(node)
    lengths = sum(
        abs(power) * _lengths_without_pi(products, factor)
        for factor, power in product.factors
        if power * side > 0
    )
    if side < 0 and dimension._replace(length=0) == NUMBER:
        lengths += dimension.length  # the circle whose size is being found
    has_circle = lengths >= 2 * product.root - 1e-6
    of_circle = max((abs(number.power) for number in product.numbers if number.pi), default=0)
    return _power_of_pi(product, side) > (of_circle if has_circle else 0) + 1e-6


def has_two_pi_beside_speed(products: Products, node: Node) -> bool:
    """Whether 2 * pi * n stands together somewhere in a product."""
    product = products.of(node)
    if len(product.factors) > 1:
        return any(has_two_pi_beside_speed(products, child) for child in children(node))
    return any(
        products.dimension(speed) == ANGULAR_SPEED and near(product.constant, math.tau**power, 1e-3)
        for speed, power in product.factors
    )


def _power_of_pi(product: Product, side: float) -> float:
    powers = (number.pi * number.power for number in product.numbers)
    return sum(abs(power) for power in powers if power * side > 0)


def _lengths_without_pi(products: Products, factor: Node) -> float:
    """The power of length in a factor, unless it is a finished area or J."""
    dimension = products.dimension(factor)
    if dimension == LENGTH:
        return 1
    if dimension._replace(length=0) != NUMBER or products.declared(factor):
        return 0
    nodes = products.template.vocabulary.written_out(factor)
    finished = any(node == PI or isinstance(node, Call) for node in nodes)
    return 0 if finished else max(dimension.length, 0)


def times_two_pi(products: Products, node: Node, power: float) -> Node:
    """A product times 2π to a power. Its own 2 and π are cancelled, where it has them."""
    if not power:
        return node
    cancelled = [number for number in products.of(node).numbers if near(number.power, -power)]
    pi = next((number for number in cancelled if number.pi == 1), None)
    two = next((number for number in cancelled if number.amount == 2), None)
    if pi and near(pi.amount, math.tau, 1e-3):
        return replaced(node, [(pi.node, ONE)])
    if pi and two:
        return replaced(node, [(pi.node, ONE), (two.node, ONE)])
    factor = raised(Number(2.0) if pi else Operation("*", (Number(2.0), PI)), abs(power))
    node = replaced(node, [(pi.node, ONE)] if pi else [])
    return _in_front(factor, node) if power > 0 else Operation("/", (node, factor))


def _in_front(factor: Node, node: Node) -> Node:
    if isinstance(node, Operation) and node.operator in ("*", "/"):
        return Operation(node.operator, (_in_front(factor, node.operands[0]), node.operands[1]))
    return factor if node == ONE else Operation("*", (factor, node))
