"""The keys of a template. The JSON Schema for editors is made from these forms."""

from __future__ import annotations

from typing import Annotated, Any, Literal

from pydantic import Field, Tag

from problembank import limits
from problembank.documents import Form, Scalar
from problembank.documents.schema import by_shape

Single = Annotated[Scalar, Tag("<text>")]
Pair = Annotated[list[Scalar], Field(min_length=2, max_length=2)]
OneOrTwo = Annotated[Single | Annotated[Pair, Tag("<list>")], by_shape()]
OneOrMore = Annotated[Single | Annotated[list[Scalar], Tag("<list>")], by_shape()]
Row = Annotated[Single | Annotated[dict[str, Scalar], Tag("<map>")], by_shape()]


def about(description: str, **rules: Any) -> Any:
    """An optional key, with the words that an editor shows for it."""
    return Field(None, description=description, **rules)


class ParameterForm(Form):
    value: Scalar | None = about("A constant.")
    min: Scalar | None = about("The smallest value of a range.")
    max: Scalar | None = about("The largest value of a range.")
    step: Scalar | None = about("The distance between values of a range.")
    choices: list[Row] | None = about("Values, or rows of values, to pick from.", min_length=1)
    material: OneOrMore | None = about("Materials to pick from; read as name.G.")
    unit: Scalar = Field("", description="The unit of the values, such as N*m.")


class LetForm(Form):
    value: Scalar = Field(description="An expression.")
    unit: Scalar | None = about("The unit in which it is printed.")
    figures: int | None = about("Significant figures to which it is rounded.", ge=1, le=10)
    why: Scalar | None = about("A sentence that leads into its line in the worked solution.")


class WallForm(Form):
    length: Scalar
    thickness: Scalar
    cells: list[int] = Field([1], min_length=1, max_length=2, description="The cells it borders.")
    G: Scalar | None = None


class ShapeForm(Form):
    """Sizes are those of the centre line."""

    width: Scalar | None = None
    width_2: Scalar | None = about("The width of the second cell.")
    height: Scalar | None = None
    diameter: Scalar | None = None
    radius: Scalar | None = about("In place of the diameter.")
    side: Scalar | None = None
    thickness: Scalar | None = None
    flange: Scalar | None = about("The thickness of the flanges.")
    web: Scalar | None = about("The thickness of the upright walls.")


class TubeForm(ShapeForm):
    shape: Literal["box", "circle", "triangle", "stadium", "two_cell"] | None = None
    area: Scalar | None = about("The area inside the centre line.")
    areas: list[Scalar] | None = about("The areas of several cells.", max_length=20)
    walls: list[WallForm] | None = about("The walls.", max_length=100)


class OpenForm(ShapeForm):
    shape: Literal["channel", "i_beam", "tee", "angle", "slit_tube"]


class StripForm(Form):
    length: Scalar
    thickness: Scalar


class LayerForm(Form):
    diameter: Scalar | None = None
    radius: Scalar | None = about("In place of the diameter.")
    bore: Scalar | None = None
    inner_radius: Scalar | None = about("In place of the bore.")
    G: Scalar | None = None
    yield_stress: Scalar | None = None


Strips = Annotated[list[StripForm], Field(min_length=1, max_length=100), Tag("<list>")]


class SegmentForm(Form):
    length: Scalar | None = None
    diameter: OneOrTwo | None = about("A diameter, or [first, second] for a taper.")
    radius: OneOrTwo | None = about("In place of the diameter.")
    bore: Scalar | None = about("The inner diameter.")
    inner_radius: Scalar | None = about("In place of the bore.")
    rectangle: Pair | None = about("The two sides.")
    ellipse: Pair | None = about("The two full axes.")
    triangle: Scalar | None = about("The side of an equilateral triangle.")
    thin_tube: TubeForm | None = about("A closed thin-walled section.")
    thin_open: Annotated[Strips | Annotated[OpenForm, Tag("<map>")], by_shape()] | None = about(
        "An open thin-walled section."
    )
    layers: list[LayerForm] | None = about("Concentric members.", min_length=1, max_length=10)
    distributed: OneOrTwo | None = about("Torque per length, or [first, second] if linear.")
    G: Scalar | None = about("The shear modulus.")
    yield_stress: Scalar | None = about("The yield stress in shear.")


class WrenchForm(Form):
    force: Scalar
    arms: list[Scalar] | None = about(
        "Each force's distance from the axis.", min_length=1, max_length=2
    )
    spacing: Scalar | None = about("The distance between the two forces of a couple.")


class GearForm(Form):
    diameter: Scalar = Field(description="The pitch diameter.")


class FilletForm(Form):
    radius: Scalar
    factor: Scalar | None = about("K; without it, the Peterson/Pilkey fit.")


class CouplingForm(Form):
    bolts: Scalar = Field(description="The number of bolts.")
    diameter: Scalar = Field(description="The diameter of a bolt.")
    circle: Scalar = Field(description="The diameter of the bolt circle.")


class ModelForm(Form):
    segments: dict[str, SegmentForm] = Field(
        min_length=1, max_length=limits.SEGMENTS, description="Each named by its stations, as AB."
    )
    G: Scalar | None = about("The shear modulus.")
    yield_stress: Scalar | None = about("The yield stress in shear.")
    torques: dict[str, Scalar] = Field({}, description="By station; right-hand rule about +x.")
    power: dict[str, Scalar] = Field({}, description="Power put in (+) or taken off (-).")
    speed: dict[str, Scalar] = Field({}, description="The speed at one station.")
    fixed: Annotated[
        Single
        | Annotated[list[Scalar], Tag("<list>")]
        | Annotated[dict[str, Scalar], Tag("<map>")],
        by_shape(),
    ] = Field([], description="Stations that are held, or their set rotations.")
    gears: list[dict[str, Annotated[Single | Annotated[GearForm, Tag("<map>")], by_shape()]]] = (
        Field(
            [],
            max_length=limits.SEGMENTS,
            description="Meshes, by pitch radii, teeth or {diameter: D}.",
        )
    )
    wrenches: dict[str, WrenchForm] = Field({}, description="Forces on arms, by station.")
    fillets: dict[str, FilletForm] = Field({}, description="Shoulder fillets, by station.")
    couplings: dict[str, CouplingForm] = Field({}, description="Bolted flanges, by station.")


class FigureForm(Form):
    file: Scalar | None = about("An SVG, PNG or JPEG file in the template's folder.")
    alt: Scalar | None = about("What the file shows, for students who cannot see it.")
    hide: list[Scalar] = Field([], description="Names whose values the figure must not show.")
    props: dict[str, Scalar] = Field({}, description="What to draw at a station, as A: motor.")
    bearings: list[Scalar] | None = about("The stations that have bearings.")


class MistakeForm(Form):
    id: Scalar
    answer: Scalar = Field(description="An expression for the wrong answer.")
    feedback: Scalar = Field("", description="What to tell the student, as plain text.")
    credit: Scalar = Field("0", description="The share of the points, as 0.5 or 50%.")


class AbsoluteForm(Form):
    absolute: Scalar = Field(description="A margin in the part's own unit.")


class PartForm(Form):
    ask: Scalar = Field(description="The question.")
    answer: Scalar = Field(description="An expression.")
    unit: Scalar = Field("", description="The unit that the answer is asked in.")
    tolerance: Annotated[Single | Annotated[AbsoluteForm, Tag("<map>")], by_shape()] | None = about(
        "1% (the default), or a quantity such as 0.5 MPa."
    )
    points: float = Field(1, gt=0, le=1000)
    why: Scalar | None = about("A sentence that opens its worked solution.")
    follows: Scalar | None = about("The same answer, from earlier parts.")
    mistakes: list[MistakeForm] = Field([], max_length=20)
    choices: list[Scalar] | None = about("Makes it a choice part.", min_length=2, max_length=10)


class ExampleForm(Form):
    given: dict[str, Scalar] = Field({}, description="A value for each parameter that is drawn.")
    answers: dict[str, Scalar] = Field(min_length=1, description="By part, as worked by hand.")


class TemplateForm(Form):
    """A problembank problem template."""

    format: int = Field(1, description="The version of the file format.")
    id: Scalar = Field(description="A name for quiz files: letters, digits and hyphens.")
    title: Scalar = Field(max_length=200)
    topics: OneOrMore = Field([], description="Words to find it by.")
    difficulty: int | None = about("From 1 to 3.", ge=1, le=3)
    units: Literal["SI", "US"] | None = about("The unit system; by default that of the values.")
    parameters: dict[
        str, Annotated[Single | Annotated[ParameterForm, Tag("<map>")], by_shape()]
    ] = Field({}, description="Constants, ranges, choices and materials.")
    let: dict[str, Annotated[Single | Annotated[LetForm, Tag("<map>")], by_shape()]] = Field(
        {}, description="Named expressions, in any order."
    )
    model: ModelForm | None = about("The shaft, its loads and its supports.")
    require: OneOrMore = Field([], description="Conditions that every draw must meet.")
    statement: Scalar = Field(description="Markdown, with $maths$ and {{ values }}.")
    parts: dict[str, PartForm] = Field(min_length=1, max_length=limits.PARTS)
    examples: list[ExampleForm] = Field(
        [], max_length=limits.EXAMPLES, description="Cases that the template must reproduce."
    )
    solution: Scalar | None = about("Replaces the derived worked solution.")
    figure: Annotated[Single | Annotated[FigureForm, Tag("<map>")], by_shape()] | None = about(
        "none, a file, or settings of the derived figure."
    )
