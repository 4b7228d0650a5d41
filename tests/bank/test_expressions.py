import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from problembank.bank.expressions.functions import FUNCTIONS
from problembank.bank.expressions.kinds import Kinds
from problembank.bank.expressions.nodes import source
from problembank.bank.expressions.parser import parse
from problembank.bank.following import follow
from problembank.errors import ProblembankError
from problembank.subjects.torsion.functions import FUNCTIONS as TORSION
from problembank.units import LENGTH, NUMBER, TORQUE

VALUES = {"d": 0.03, "L": 2.0, "T": 250.0, "n": 3.0}
KINDS = Kinds({"d": LENGTH, "L": LENGTH, "T": TORQUE, "n": NUMBER}, FUNCTIONS | TORSION)


def value(text):
    KINDS.of(parse(text, VALUES))
    return follow(text, VALUES)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2**-1", 0.5),
        ("10 - 4 - 3", 3),
        ("16 * T / (pi * d^3)", 16 * 250 / (math.pi * 0.03**3)),
        ("π × d² ÷ 4", math.pi * 0.03**2 / 4),
        ("80e9 Pa", 80e9),
        ("010", 10),
        ("2 kN*m + 500 Nm", 2500),
        ("100 N*L", 200),
        ("9.81 m/s^2", 9.81),
        ("5 W/(m*K)", 5),
        ("3 mm^2", 3e-6),
        ("7/8 in", 0.022225),
        ("1 3/8 in", 0.034925),
        ("L / 1/2", 1),
        ("5%", 0.05),
        ("10 % 3", 1),
        ("0.3 // 0.1", 3),
        ("60 Hz", 60),
        ("60 rpm", 2 * math.pi),
        ("2 min", 120),
        ("min(d, 5 mm, L)", 0.005),
        ("1 if 10 mm < d <= 30 mm else 2", 1),
        ("1 if not n > 2 or n == 4 else 2", 2),
        ("1 if 55 mm - 10 mm > 45 mm else 2", 2),
        ("round_up(0.858387 in, 1/8 in)", 0.875 * 0.0254),
        ("round_up(0.1 + 0.2, 0.1)", 0.3),
        ("round_down(-1.5, 1)", -2),
        ("cbrt(d^3) + sqrt(L^2)", 2.03),
        ("sin(30 deg)", 0.5),
        ("1 if “AB” == 'AB' else 2", 1),
    ],
)
def test_values(text, expected):
    assert value(text) == pytest.approx(expected, rel=1e-12)
    assert parse(source(parse(text, VALUES)), VALUES) == parse(text, VALUES)


@pytest.mark.parametrize("text", ["0.3 m - 100 mm - 200 mm", "cos(90 deg)", "0.3 % 0.1"])
def test_what_is_zero_on_paper_is_exactly_zero(text):
    assert value(text) == 0


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("d + T", "d is a length, but T is a torque"),
        ("d > 30", "30 is a pure number"),
        ("sin(d)", "must be a pure number"),
        ("d^n", "exponent must be a plain number"),
        ("2 d", "write \\* before d"),
        ("2(d)", "Put an operator"),
        ("1,5 * d", "decimals with a point"),
        ("x = 2", "without a name"),
        ("sqr(d)", "Did you mean sqrt"),
        ("min_diameter(T, 60 MPa)", "needs its name"),
        ("min_diameter(torque=T, stres=60 MPa)", "Did you mean stress"),
        ("round_up(d, 0,5 mm)", "too many arguments"),
        ("(d", "brackets pair up"),
        ("1 / (n - 3)", "divides by zero"),
        ("tan(90 deg)", "divides by zero"),
        ("(-8)^0.5", "outside its range"),
        ("9**9**9", "too large"),
        ("d^(9^9)", "past the power"),
        ("1e999", "too large"),
        ("'a' * 9", "where a number is needed"),
        ("__import__('os')", "no function __import__"),
        ("d.__class__", "not defined"),
        ("[x for x in d]", "cannot hold"),
        ("(" * 500 + "1" + ")" * 500, "nested more than"),
        ("-" * 1500 + "1", "nested more than"),
        ("1+" * 900 + "1", "nested more than"),
        ("(1<" * 25 + "1" + "<1)" * 25, "nested more than"),
        ("1" * 3000, "more than 2000 characters"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(ProblembankError, match=message):
        value(text)


def test_a_name_that_could_be_a_unit_is_not_guessed():
    with pytest.raises(ProblembankError, match="could be a unit or your name"):
        parse("10 N*m", {"m"})


arithmetic = st.recursive(
    st.integers(1, 9).map(lambda n: f"{n}.0"),
    lambda inner: st.one_of(
        st.tuples(inner, st.sampled_from(["+", "-", "*", "/"]), inner).map(" ".join),
        inner.map("({})".format),
        inner.map("-{}".format),
        inner.map("({})**2".format),
        st.tuples(inner, inner).map(lambda pair: "({} if 1 < 2 else {})".format(*pair)),
    ),
    max_leaves=8,
)


@settings(derandomize=True, max_examples=300, deadline=None)
@given(arithmetic)
def test_arithmetic_is_pythons(text):
    try:
        expected = eval(text)
    except ZeroDivisionError:
        with pytest.raises(ProblembankError):
            value(text)
    else:
        assert value(text) == pytest.approx(expected, rel=1e-9, abs=1e-9)


PIECES = [
    *"dLTn0129+-*/^%(),.<=\"' ²°e", "1e308", "mm", "in", "N*m", " if ", " else ", " and ", "not ",
    "//", "==", "sqrt(", "max(", "round_up(", "min_diameter(torque=", "rectangle_c1(", "pi",
]  # fmt: skip


@settings(derandomize=True, max_examples=1000, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join) | st.text(max_size=10))
def test_the_reader_gives_a_finite_value_or_a_remedy(text):
    try:
        result = value(text)
    except ProblembankError as error:
        assert error.remedy
    else:
        assert isinstance(result, str) or math.isfinite(result)
