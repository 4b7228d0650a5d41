import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from problembank.errors import ProblembankError
from problembank.notation import as_latex, as_text
from problembank.units import parse_unit
from problembank.units.catalogue import NAMED_UNITS

REGISTRY = pint.UnitRegistry()
# Where pint's name for a unit differs from an engineer's.
IN_PINT = {
    "lb": "lbf", "lbm": "lb", "Msi": "1e6*psi", "psf": "lbf/ft**2", "°": "degree",
    "rev": "revolution", "µε": "1e-6*rad", "Ω": "ohm", "mph": "mile/hour",
}  # fmt: skip


@pytest.mark.parametrize("symbol", sorted({unit.symbol for unit in NAMED_UNITS.values()}))
def test_every_unit_agrees_with_pint(symbol):
    theirs = REGISTRY.Quantity(1.0 * REGISTRY(IN_PINT.get(symbol, symbol))).to_base_units()
    ours = parse_unit(symbol)
    bases = ("newton", "meter", "second", "ampere", "kelvin", "mole")
    si = REGISTRY("*".join(f"{base}**{n}" for base, n in zip(bases, ours.dimension, strict=True)))
    assert ours.factor == pytest.approx(theirs.magnitude, rel=1e-12)
    assert si.dimensionality == theirs.dimensionality


@pytest.mark.parametrize(
    ("text", "factor", "symbol"),
    [
        *((text, 1, "N·m") for text in ("N*m", "Nm", "N.m", "N-m", "N m", "N·m", "N * m")),
        ("kNm", 1000, "kN·m"),
        ("ft-lb", 1.3558179483, "ft·lb"),
        ("kip·in.", 112.98482903, "kip·in"),
        *((text, 1e6, "N/mm²") for text in ("N/mm²", "N/mm2", "N/mm^2", "N*mm**-2")),
        ("W/(m*K)", 1, "W/(m·K)"),
        ("N*m/m", 1, "N·m/m"),
        ("1/s", 1, "s⁻¹"),
    ],
)
def test_units_as_engineers_spell_them(text, factor, symbol):
    unit = parse_unit(text)
    assert (unit.factor, unit.symbol) == (pytest.approx(factor), symbol)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Mpa", "Did you mean MPa"),
        ("W/m*K", "two ways"),
        ("°C", "offset"),
        ("m^999", "cannot read"),
        ("N*", "cannot read"),
        ("(N", "cannot read"),
    ],
)
def test_unclear_units_are_refused(text, message):
    with pytest.raises(ProblembankError, match=message):
        parse_unit(text)


@settings(derandomize=True, max_examples=500, deadline=None)
@given(st.lists(st.sampled_from([*"Nmk*/^-().019 ²⁻°%", "GPa", "pF", "in", "**", "^12"])))
def test_the_unit_reader_only_ever_refuses(pieces):
    try:
        unit = parse_unit("".join(pieces))
    except ProblembankError as error:
        assert error.remedy
    else:
        assert 0 < unit.factor < float("inf")


@pytest.mark.parametrize(
    ("value", "unit", "figures", "text"),
    [
        (0.1 + 0.2, "m", 12, "0.3 m"),
        (1272345.2, "mm^4", 4, "1.272 × 10⁶ mm⁴"),
        (-2.30964, "deg", 3, "−2.31°"),
        (999999.7, "", 4, "1 × 10⁶"),
        (0.00403, "rad", 4, "0.00403 rad"),
        (9.04e-7, "", 3, "904 × 10⁻⁹"),
        (-0.0, "", 3, "0"),
    ],
)
def test_numbers_as_printed(value, unit, figures, text):
    assert as_text(value, parse_unit(unit), figures).replace("\u00a0", " ") == text


def test_significant_zeros_and_the_decimal_comma():
    assert as_text(2.5, figures=3, decimal_mark=",", zeros=True) == "2,50"
    assert as_latex(11e6, parse_unit("psi")) == r"11 \times 10^{6}\,\text{psi}"
