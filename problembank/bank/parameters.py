"""The values that each parameter can take."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from problembank.bank.expressions.functions import Kind
from problembank.bank.expressions.kinds import describe_kind
from problembank.bank.expressions.nodes import Number, Operation
from problembank.bank.expressions.parser import parse
from problembank.bank.expressions.tokens import plain_powers
from problembank.bank.forms import ParameterForm
from problembank.bank.materials import find_material
from problembank.errors import ProblembankError, shorten, suggest
from problembank.notation import EXACT, rounded
from problembank.units import NO_UNIT, Unit, parse_unit

_MOST_VALUES = 10**9
_STARTS_AS_A_NUMBER = re.compile(r"[-+−–]?\s*[.,]?[0-9]")
_VULGAR = re.compile("[¼-¾⅐-⅞]")
_FRACTION_OF_A_UNIT = re.compile(rf"{_VULGAR.pattern}\s*(?:in|ft|hp)\.?$")
_FRACTION = re.compile(r"([-−]?)\s*(?:([0-9]{1,9})[ -]+)?([0-9]{1,9})/([1-9][0-9]{0,8})(?![0-9.])")
_POWER_OF_TEN = re.compile(
    r"([-−]?)(?:([0-9]*\.?[0-9]+)\s*[*xX×·⋅(]\s*)?10\s*(?:\^|\*\*)\s*\(?([-+−]?[0-9]{1,3})(?![0-9.])\)?"
)


class Quantity(NamedTuple):
    """A value as it is printed: an amount of a unit, or a text."""

    amount: float | str
    unit: Unit = NO_UNIT

    @property
    def si(self) -> float | str:
        return self.amount if isinstance(self.amount, str) else self.amount * self.unit.factor

    @property
    def kind(self) -> Kind:
        return "text" if isinstance(self.amount, str) else self.unit.dimension


# One choice: the parameter's value and, for a material or a row, those named as in steel.G.
Option = Mapping[str, Quantity]


@dataclass(frozen=True)
class Choices:
    options: Sequence[Option]

    @property
    def count(self) -> int:
        return len(self.options)

    def option(self, index: int) -> Option:
        return self.options[index]


@dataclass(frozen=True)
class Range:
    """Decimal arithmetic keeps 0.3 + 0.05 exactly the 0.35 that is printed."""

    name: str
    start: Decimal
    step: Decimal
    count: int
    unit: Unit

    def option(self, index: int) -> Option:
        return {self.name: Quantity(float(self.start + index * self.step) + 0.0, self.unit)}


Parameter = Choices | Range


def sizes_of(parameter: Parameter, name: str) -> list[float]:
    """The magnitudes of a value or a property, in SI units, with the least and the greatest."""
    indexes = range(parameter.count) if isinstance(parameter, Choices) else (0, parameter.count - 1)
    values = [value for i in indexes if isinstance(value := parameter.option(i)[name].si, float)]
    crosses_zero = isinstance(parameter, Range) and values[0] * values[-1] < 0
    return [*map(abs, values), 0.0] if crosses_zero else [*map(abs, values)]


def read_number(text: str, unit: Unit = NO_UNIT) -> Number:
    """A number with its own unit, or else in `unit`."""
    tree = parse(_in_decimals(text))
    sign = 1
    if isinstance(tree, Operation) and tree.operator == "neg":
        sign, tree = -1, tree.operands[0]
    if not isinstance(tree, Number):
        raise ProblembankError(
            f"{shorten(text)} is not a number or a quantity",
            "Write a value such as 77 GPa or 80e9 Pa; a formula belongs under let.",
        )
    if tree.unit.terms and unit.terms and tree.unit.dimension != unit.dimension:
        raise ProblembankError(
            f"{shorten(text)} cannot be measured in {unit.text}", "Correct one of the two units."
        )
    return Number(rounded(sign * tree.amount, EXACT), tree.unit if tree.unit.terms else unit)


def _in_decimals(text: str) -> str:
    """With a fraction or a power of ten at its start written out: 1 1/4, 1¼, 11.5 x 10^6."""
    text = _VULGAR.sub(lambda found: f" {unicodedata.normalize('NFKC', found[0])}", text)
    text = plain_powers(text).replace("⁄", "/").strip()
    if found := _FRACTION.match(text):
        whole, top, bottom = (float(piece or 0) for piece in found.groups()[1:])
        return f"{found[1]}{whole + top / bottom!r} {text[found.end() :]}"
    if found := _POWER_OF_TEN.match(text):
        return f"{found[1]}{found[2] or 1}e{found[3]} {text[found.end() :]}"
    return text


def read_quantity(text: str, unit: Unit = NO_UNIT) -> Quantity:
    """What starts as a number must be one; anything else is a text."""
    if unit.terms or _STARTS_AS_A_NUMBER.match(text) or _FRACTION_OF_A_UNIT.match(text):
        number = read_number(text, unit)
        return Quantity(number.amount, number.unit)
    return Quantity(text)


def material_option(name: str, material: str, us: bool) -> Option:
    found = find_material(material)
    values = {f"{name}.{key}": read_quantity(text) for key, text in found.properties(us).items()}
    return {name: Quantity(found.name), **values}


def compile_parameter(name: str, form: str | ParameterForm, us: bool) -> Parameter:
    if isinstance(form, str):
        return Choices([{name: read_quantity(form)}])
    ranged = (form.min, form.max, form.step) != (None, None, None)
    ways = [form.value, form.choices, form.material, ranged or None]
    if sum(way is not None for way in ways) != 1:
        raise ProblembankError(
            "it must be just one of a value, a range, choices or a material",
            "Write {min: 20, max: 40, step: 2, unit: mm} or {choices: [28, 30], unit: mm}.",
        )
    unit = parse_unit(form.unit)
    if ranged:
        return _range(name, form, unit)
    if form.material is not None:
        materials = [form.material] if isinstance(form.material, str) else form.material
        return _choices([material_option(name, material, us) for material in materials])
    return _choices([_option(name, row, unit) for row in form.choices or [form.value or ""]])


def with_value(
    parameters: Mapping[str, Parameter], name: str, text: str, us: bool
) -> dict[str, Parameter]:
    """The parameters, with one value or one property, such as steel.G, no longer drawn."""
    owner = name.partition(".")[0]
    known = [key for parameter in parameters.values() for key in parameter.option(0)]
    if name not in known:
        raise ProblembankError("there is no such parameter", suggest(name, known))
    return {**parameters, owner: _set(parameters[owner], name, text, us)}


def _set(parameter: Parameter, name: str, text: str, us: bool) -> Parameter:
    options: list[Option] = [parameter.option(0)]
    if isinstance(parameter, Choices) and len(options[0]) > 1:
        if "." not in name:
            named = [option for option in parameter.options if option[name].amount == text]
            if not named and f"{name}.tensile_yield" not in options[0]:
                rows = [str(option[name].amount) for option in parameter.options]
                raise ProblembankError(f"there is no row {shorten(text)}", suggest(text, rows))
            return Choices(named or [material_option(name, text, us)])
        options = list(parameter.options)
    old = options[0][name]
    new = read_quantity(text) if text.rstrip()[-1:].isalpha() else read_quantity(text, old.unit)
    if new.kind != old.kind:
        sample = old.amount if isinstance(old.amount, str) else f"{old.amount:g} {old.unit.text}"
        raise ProblembankError(f"it must be {describe_kind(old.kind)}", f"Write it as in {sample}.")
    if new.unit.turning_factor / new.unit.factor != old.unit.turning_factor / old.unit.factor:
        raise ProblembankError("Hz and rpm count differently", f"Give it in {old.unit.text}.")
    return Choices([{**option, name: new} for option in options])


def _option(name: str, row: str | dict[str, str], unit: Unit) -> Option:
    if isinstance(row, str):
        return {name: read_quantity(row, unit)}
    values = {f"{name}.{key}": read_quantity(row[key], unit) for key in row if key != "name"}
    return {name: Quantity(row["name"]), **values} if "name" in row else values


def _choices(options: list[Option]) -> Choices:
    if not options or not options[0]:
        raise ProblembankError("there is nothing to choose from", "List at least one value.")
    seen = set()
    for option in options:
        if option.keys() != options[0].keys():
            raise ProblembankError("its rows do not have the same names", "Give each row them all.")
        for key, value in option.items():
            if bool(value.unit.angle) != bool(options[0][key].unit.angle):
                raise ProblembankError(
                    "its choices mix units that count angle differently, as rpm and Hz do",
                    "Give them all in one unit.",
                )
            if value.kind != options[0][key].kind:
                raise ProblembankError(
                    f"one choice is {describe_kind(options[0][key].kind)}, "
                    f"but {value.amount} is {describe_kind(value.kind)}",
                    "Give them all a unit, or one unit for all, as in {choices: [8, 9], unit: mm}.",
                )
        values = tuple(option[key].si for key in options[0])
        if values in seen:
            raise ProblembankError(
                f"the choice {next(iter(option.values())).amount} is listed twice",
                "List each once. Decimals are written with a point.",
            )
        seen.add(values)
    return Choices(options)


def _range(name: str, form: ParameterForm, unit: Unit) -> Range:
    if form.min is None or form.max is None or form.step is None:
        raise ProblembankError(
            "a range needs min, max and step", "Write {min: 20, max: 40, step: 2, unit: mm}."
        )
    numbers = [read_number(text, unit) for text in (form.min, form.max, form.step)]
    if len({number.unit.terms for number in numbers}) > 1:
        raise ProblembankError(
            "min, max and step are not in one unit", "Give plain numbers, and the unit under unit."
        )
    start, end, step = (Decimal(repr(number.amount)) for number in numbers)
    if step <= 0:
        raise ProblembankError("its step is not positive", "For one value, write it as a constant.")
    if end < start:
        raise ProblembankError("its max is less than its min", "Swap them.")
    if max(abs(start), abs(end)) / step > _MOST_VALUES:
        raise ProblembankError(
            "its step is too fine for the values to be printed exactly", "Use a larger step."
        )
    return Range(name, start, step, int((end - start) / step) + 1, numbers[0].unit)
