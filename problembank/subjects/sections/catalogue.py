"""Every shape, by the name that a template gives it."""

from __future__ import annotations

from collections.abc import Mapping

from problembank.subjects.errors import ModelError, require_positive
from problembank.subjects.sections.ellipse import Ellipse
from problembank.subjects.sections.open_shapes import Angle, Channel, IBeam, SlitTube, Tee
from problembank.subjects.sections.rectangle import Rectangle
from problembank.subjects.sections.round import Layers, Round, Taper
from problembank.subjects.sections.shape import Shape
from problembank.subjects.sections.solid import Solid
from problembank.subjects.sections.thin import ThinOpen, ThinTube
from problembank.subjects.sections.thin_shape import ThinShape, TubeShape
from problembank.subjects.sections.triangle import Triangle
from problembank.subjects.sections.tubes import Box, RoundTube, Stadium, TriangularTube, TwoCell

Section = Round | Taper | Solid | ThinTube | ThinOpen | Layers
SizeNames = tuple[tuple[str, ...], tuple[str, ...]]

SOLIDS: tuple[type[Solid], ...] = (Rectangle, Ellipse, Triangle)
_TUBES: tuple[type[TubeShape], ...] = (Box, RoundTube, TriangularTube, Stadium, TwoCell)
_OPEN: tuple[type[ThinShape], ...] = (Channel, IBeam, Tee, Angle, SlitTube)

TUBE_SHAPES = {shape.name: shape.size_names() for shape in _TUBES}
OPEN_SHAPES = {shape.name: shape.size_names() for shape in _OPEN}
_TUBE_NAMED = {shape.name: shape for shape in _TUBES}
_OPEN_NAMED = {shape.name: shape for shape in _OPEN}


def thin_tube(shape: str, **sizes: float) -> ThinTube:
    """A closed section of one of the `TUBE_SHAPES`."""
    _check(shape, sizes, TUBE_SHAPES)
    tube = _TUBE_NAMED[shape](**sizes)
    return ThinTube(tube.areas, tube.walls, shape, sizes)


def thin_open(shape: str, **sizes: float) -> ThinOpen:
    """An open section of one of the `OPEN_SHAPES`."""
    _check(shape, sizes, OPEN_SHAPES)
    return ThinOpen(_OPEN_NAMED[shape](**sizes).walls, shape, sizes)


def shape_of(section: Section | None) -> Shape | None:
    """None if it is round, or only a list of walls."""
    if isinstance(section, ThinTube) and section.shape in _TUBE_NAMED:
        return _TUBE_NAMED[section.shape](**section.sizes)
    if isinstance(section, ThinOpen) and section.shape in _OPEN_NAMED:
        return _OPEN_NAMED[section.shape](**section.sizes)
    return section if isinstance(section, Solid) else None


def outer_areas(tube: ThinTube) -> tuple[float, ...]:
    """The areas inside the outer surface of a tube that `thin_tube` made."""
    return _TUBE_NAMED[tube.shape](**tube.sizes).outer_areas


def _check(shape: str, sizes: Mapping[str, float], known: Mapping[str, SizeNames]) -> None:
    if shape not in known:
        raise ModelError(f"there is no shape called {shape}", f"Use one of: {', '.join(known)}.")
    required, optional = known[shape]
    if not set(required) <= set(sizes) <= {*required, *optional}:
        extra = f", and {', '.join(optional)} if it differs" if optional else ""
        raise ModelError(
            f"the sizes given are not those of the shape {shape}",
            f"Give {', '.join(required)}{extra}.",
        )
    require_positive("", **sizes)
