"""Reads a template, checks all that can be checked without a draw, and compiles it."""

from __future__ import annotations

import math
import re
from dataclasses import replace
from pathlib import Path

from problembank import limits
from problembank.bank.example_reader import read_example
from problembank.bank.expressions.kinds import describe_kind, fits, inexact_root, try_units
from problembank.bank.expressions.nodes import Name, Node, names_in, unsigned
from problembank.bank.expressions.tokens import KEYWORDS
from problembank.bank.forms import FigureForm, LetForm, TemplateForm
from problembank.bank.formulas import Formula, Vocabulary
from problembank.bank.ordering import order_lets
from problembank.bank.parameters import Parameter, compile_parameter
from problembank.bank.parts import PartCompiler
from problembank.bank.passages import Passage
from problembank.bank.pictures import AuthorPicture, load_picture
from problembank.bank.suspicions import vet
from problembank.bank.template import DerivedFigure, Entry, Let, PartRule, Shaft, Template
from problembank.bank.visibility import label_entries
from problembank.documents import Document, read_document, validate
from problembank.documents.schema import check_format
from problembank.errors import ProblembankError, shorten, suggest
from problembank.subjects.torsion.model import Setting, check_structure, settings
from problembank.units import ANGULAR_SPEED, FORCE, LENGTH, NUMBER, Dimension, parse_unit

_US_UNIT = re.compile(r"(?<![A-Za-z])(?:in|inch|inches|ft|lb|lbf|kips?|[pkM]si|hp)(?![A-Za-z])")
_SI_UNIT = re.compile(r"(?<![A-Za-z])(?:[mck]?m|k?Nm?|[kMG]?Pa|[kM]?W|kg)(?![A-Za-z])")


def load_template(path: Path, text: str | None = None) -> Template:
    document = read_document(path, text)
    if "problems" in document.data and "parts" not in document.data:
        raise ProblembankError(
            "this is a quiz file, not a problem template",
            f"To make its exam, run problembank build {path}.",
            document.place("problems"),
        )
    check_format(document)
    form = validate(TemplateForm, document)
    template = _Loader(form, document).template()
    examples = (read_example(each, index, template) for index, each in enumerate(form.examples))
    template = replace(template, examples=tuple(examples))
    return replace(template, warnings=(*document.warnings, *vet(template)))


class _Loader:
    def __init__(self, form: TemplateForm, document: Document) -> None:
        self.form = form
        self.document = document
        self._check_names()
        if form.model:
            check_structure(form.model, document)
        self.settings = list(settings(form.model)) if form.model else []
        self.vocabulary = Vocabulary(
            self._is_us(),
            frozenset({*form.parameters, *form.let}),
            tuple(form.model.segments) if form.model else (),
        )

    def template(self) -> Template:
        form, document, vocabulary = self.form, self.document, self.vocabulary
        parameters = {name: self._parameter(name) for name in form.parameters}
        lets, entries = self._lets_and_entries()
        require = self._conditions()
        statement = self._passage(form.statement, 6, "statement")
        parts: list[PartRule] = []
        for name in form.parts:
            parts.append(PartCompiler(name, form.parts, document, vocabulary).compile(parts))
        figure = self._figure(entries)

        printed = _printed([statement, *(part.ask for part in parts)], figure)
        if isinstance(figure, DerivedFigure):
            entries = label_entries(entries, vocabulary, parts, printed, figure.hide)
            printed |= {unsigned(entry.formula.tree) for entry in entries.values() if entry.shown}
        return Template(
            id=form.id,
            title=" ".join(form.title.split()),
            topics=(form.topics,) if isinstance(form.topics, str) else tuple(form.topics),
            difficulty=form.difficulty,
            document=document,
            vocabulary=vocabulary,
            parameters=parameters,
            lets={
                name: replace(let, given=Name(name) in printed, why=self._why(name))
                for name, let in lets.items()
            },
            shaft=Shaft(form.model, entries, self._teeth(entries)) if form.model else None,
            require=require,
            statement=statement,
            parts=tuple(parts),
            solution=self._passage(form.solution, 4, "solution") if form.solution else None,
            figure=figure,
            printed=frozenset(printed),
        )

    def _check_names(self) -> None:
        form, place = self.form, self.document.place
        if not re.fullmatch(r"\w[\w.-]{0,79}", form.id):
            raise ProblembankError(
                f"the id {shorten(form.id)!r} cannot be used as a name",
                "Use up to 80 letters, digits and hyphens, as in stepped-shaft.",
                place("id"),
            )
        if len(form.parameters) + len(form.let) > limits.NAMES:
            cause = f"the template has more than {limits.NAMES} parameters and let lines"
            raise ProblembankError(cause, "Split it into several problems.", place("parameters"))
        for group in ("parameters", "let", "parts"):
            for name in getattr(form, group):
                pattern = r"[^\W_][\w-]{0,59}" if group == "parts" else r"[^\W\d_]\w{0,59}"
                if not re.fullmatch(pattern, name) or name in {*KEYWORDS, "pi", "π"}:
                    raise ProblembankError(
                        f"{shorten(name)!r} cannot be used as a name",
                        "Use letters, digits and _, starting with a letter, as in d_1; not pi.",
                        place(group, name),
                    )
                if group == "let" and name in form.parameters:
                    cause = f"{name} is both a parameter and a let"
                    raise ProblembankError(cause, "Rename one of them.", place(group, name))

    def _is_us(self) -> bool:
        """Whichever system most of the values and answers are written in."""
        if self.form.units:
            return self.form.units == "US"
        values = [
            *(
                value
                if isinstance(value, str)
                else f"{value.unit} {value.min} {value.value} {value.choices}"
                for value in self.form.parameters.values()
            ),
            *(part.unit for part in self.form.parts.values()),
            *(setting.text for setting in self.settings if setting.text[:1].isdigit()),
        ]
        return sum(bool(_US_UNIT.search(v)) - bool(_SI_UNIT.search(v)) for v in values) > 0

    def _parameter(self, name: str) -> Parameter:
        with self.document.at("parameters", name, about=f"parameter {name}"):
            parameter = compile_parameter(name, self.form.parameters[name], self.vocabulary.us)
        self.vocabulary.declare(parameter.option(0))
        return parameter

    def _parse(self, text: str, about: str, *keys: str | int) -> Node:
        with self.document.at(*keys, about=about):
            return self.vocabulary.parse(text)

    def _lets_and_entries(self) -> tuple[dict[str, Let], dict[str, Entry]]:
        forms = {
            name: LetForm(value=let) if isinstance(let, str) else let
            for name, let in self.form.let.items()
        }
        lets = {
            name: self._parse(let.value, f"let {name}", "let", name) for name, let in forms.items()
        }
        trees = {item.key: self._parse(item.text, item.key, *item.path) for item in self.settings}
        order = order_lets(lets, trees, list(self.vocabulary.segments), self.document)
        return (
            {name: self._let(name, lets[name], forms[name]) for name in order},
            {item.key: self._entry(item, trees[item.key]) for item in self.settings},
        )

    def _let(self, name: str, tree: Node, form: LetForm) -> Let:
        vocabulary = self.vocabulary
        formula = vocabulary.formula(tree, self.document.place("let", name), f"let {name}")
        unit = vocabulary.unit_of(tree, formula.kind)
        if form.unit is not None:
            with self.document.at("let", name, "unit", about=formula.about):
                unit = parse_unit(form.unit)
                vocabulary.check_printed_unit(tree, formula.kind, unit)
        vocabulary.kinds[name], vocabulary.units[name] = formula.kind, unit
        vocabulary.lets[name] = tree
        return Let(formula, unit, form.figures)

    def _entry(self, setting: Setting, tree: Node) -> Entry:
        vocabulary, place = self.vocabulary, self.document.place(*setting.path)
        formula = vocabulary.formula(tree, place, setting.key)
        wanted = setting.measure
        if not isinstance(wanted, Dimension):
            wanted = NUMBER if formula.kind == NUMBER else LENGTH
        unit = vocabulary.unit_of(tree, wanted)
        what, remedy = describe_kind(wanted), try_units(wanted)
        if ".distributed" in setting.key:
            what, remedy = "a torque per length", "Try a unit such as N*m/m or lb*in/in."
            if len(unit.terms) == 1 and wanted == FORCE:
                unit = parse_unit("lb*in/in" if vocabulary.us else "N*m/m")
        if not fits(formula.kind, wanted):
            cause = f"{setting.key} must be {what}, but is {describe_kind(formula.kind)}"
            raise ProblembankError(cause, inexact_root(formula.kind) or remedy, place)
        if setting.key.startswith("fixed.") and formula.kind != "any" and not unit.angle:
            if not names_in(tree) or isinstance(unsigned(tree), Name):
                cause = f"{setting.key} is a rotation with no unit"
                raise ProblembankError(cause, "Give it in deg or rad.", place)
            unit = parse_unit("rad")
        turns = wanted == ANGULAR_SPEED and vocabulary.counts_turns(tree)
        if turns and any(
            not speed.angle and "Hz" not in speed.symbol for speed in vocabulary.speed_units(tree)
        ):
            cause = f"{setting.key} could count either revolutions or radians"
            raise ProblembankError(cause, "Give it in just one of rpm, Hz and rad/s.", place)
        symbol = {"Hz": "f", "rad/s": "omega"}.get(unit.symbol, setting.symbol)
        return Entry(formula, unit, symbol, math.tau if turns else 1.0)

    def _teeth(self, entries: dict[str, Entry]) -> tuple[bool, ...]:
        teeth = []
        for index, mesh in enumerate(self.form.model.gears if self.form.model else ()):
            keys = (f"gears.{index + 1}.{at}" for at in mesh)
            first, second = ((entries.get(k) or entries[f"{k}.diameter"]).formula for k in keys)
            if first.kind != second.kind:
                cause = "one gear of a mesh has a size and the other a number of teeth"
                raise ProblembankError(cause, "Give both the same way.", first.place)
            teeth.append(first.kind == NUMBER)
        return tuple(teeth)

    def _conditions(self) -> tuple[Formula, ...]:
        texts = self.form.require
        conditions = []
        for index, text in enumerate([texts] if isinstance(texts, str) else texts):
            tree = self._parse(text, "require", "require", index)
            condition = self.vocabulary.formula(
                tree, self.document.place("require", index), "require"
            )
            if condition.kind != "truth":
                raise ProblembankError(
                    f"require: {shorten(text)} is not a condition",
                    "Write a comparison, as in max_stress() < 150 MPa.",
                    condition.place,
                )
            conditions.append(condition)
        return tuple(conditions)

    def _why(self, name: str) -> Passage | None:
        let = self.form.let[name]
        why = None if isinstance(let, str) else let.why
        return self._passage(why, 4, "let", name, "why") if why else None

    def _passage(self, text: str, figures: int, *keys: str) -> Passage:
        find, about = self.document.find, " ".join(keys[:2])
        return Passage(
            text, self.vocabulary, lambda piece: find(piece, *keys), about, figures
        ).checked()

    def _figure(self, entries: dict[str, Entry]) -> DerivedFigure | AuthorPicture | None:
        form = self.form.figure
        if isinstance(form, str) and form.lower() in ("none", "false", "no"):
            return None
        if not isinstance(form, FigureForm):
            form = FigureForm.model_validate({"file": form})
        with self.document.at("figure", about="figure"):
            if form.file is not None:
                alt = form.alt or f"Figure for {self.form.title}"
                return load_picture(form.file, alt, self.document, self.vocabulary)
            if not self.form.model:
                if form.model_fields_set:
                    raise ProblembankError("there is no model to draw", "Give a file, or a model.")
                return None
            known = {*self.vocabulary.kinds, *entries}
            for name in form.hide:
                if name not in known:
                    raise ProblembankError(f"there is no {name} to hide", suggest(name, known))
            stations = self.vocabulary.stations
            for station in (*form.props, *(form.bearings or ())):
                if station not in stations:
                    raise ProblembankError(f"there is no station {station}", suggest("", stations))
        bearings = None if form.bearings is None else tuple(form.bearings)
        return DerivedFigure(form.props, bearings, frozenset(form.hide))


def _printed(passages: list[Passage], figure: DerivedFigure | AuthorPicture | None) -> set[Node]:
    slots = [slot for passage in passages for slot in passage.slots]
    slots += figure.printed_slots() if isinstance(figure, AuthorPicture) else []
    return {unsigned(slot.formula.tree) for slot in slots}
