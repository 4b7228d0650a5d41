"""Reads arrows and plots off the printed page, as a student would.

The page has +x to the right, +y up and +z towards the reader, which is right-handed.
"""

import re
from typing import NamedTuple

import numpy as np
from scipy import ndimage

from problembank.figures.canvas import INK, LOAD
from tests.figures import pixels
from tests.figures.pixels import SCALE

RIGHT, UP, TO_READER = np.eye(3)


class Arrow(NamedTuple):
    """`sense` is the sign about +x of a curved arrow, or along +x of a straight one."""

    sense: int
    x: float
    y: float
    height: float


def red(image):
    return (image[..., 0] - image[..., 2] > 90) & (image[..., 1] < 90)


def blue(image):
    return (image[..., 2] - image[..., 0] > 70) & (image[..., 1] < 110)


def printed(picture):
    """Without its text, and without the fine line that joins the arrows of a distributed load."""
    svg = re.sub(f'<path d="[^"]*" stroke="{LOAD}" stroke-width=".45"/>', "", picture.svg)
    return pixels.render([pixels.without_text(svg)])[0]


def black_arrows(picture):
    """The ink of the black arrows, told from the black outlines by printing them in red."""
    svg = re.sub("<path [^>]*>", lambda path: path[0].replace(INK, "#f00"), picture.svg)
    return red(pixels.render([svg])[0])


def _strokes(ink):
    """Each unbroken patch of ink, from the left, with its centre."""
    numbered, _ = ndimage.label(ink, np.ones((3, 3)))
    found = []
    for number, (rows, columns) in enumerate(ndimage.find_objects(numbered), 1):
        x, y = (columns.start + columns.stop) / 2, (rows.start + rows.stop) / 2
        found.append((numbered[rows, columns] == number, x / SCALE, y / SCALE))
    return sorted(found, key=lambda stroke: stroke[1])


def _head(stroke):
    """Where a stroke is thickest: below its middle, and to the right of it."""
    thickness = ndimage.distance_transform_edt(np.pad(stroke, 1))
    row, column = np.unravel_index(thickness.argmax(), thickness.shape)
    return row - thickness.shape[0] / 2, column - thickness.shape[1] / 2


def curved_arrows(ink):
    """Only the side in front of a shaft is unbroken from top to bottom. It turns as r × v."""
    arrows = []
    for stroke, x, y in _strokes(ink):
        height = stroke.shape[0] / SCALE
        if height > 18:
            velocity = -UP if _head(stroke)[0] > 0 else UP
            arrows.append(Arrow(int(np.cross(TO_READER, velocity) @ RIGHT), x, y, height))
    return arrows


def straight_arrows(ink):
    return [
        Arrow(int(np.sign(_head(stroke)[1])), x, y, stroke.shape[0] / SCALE)
        for stroke, x, y in _strokes(ink)
        if stroke.shape[1] > 2.5 * stroke.shape[0] and stroke.shape[1] > 14 * SCALE
    ]


def senses(arrows):
    return [arrow.sense for arrow in arrows]


def plotted(picture, fractions):
    """How far the shading reaches above the axis at places along a plot. The farthest is ±1."""
    image = printed(picture)
    shaded = image[..., 2] - image[..., 0] > 15
    left, *_, right = np.flatnonzero(shaded.any(axis=0))
    # Just beyond the shading there is nothing but the axis.
    axis = image[:, right + 3 * SCALE].sum(axis=1).argmin()
    heights = []
    for fraction in fractions:
        rows = np.flatnonzero(shaded[:, round(left + fraction * (right - left))])
        heights.append(max(axis - rows, key=abs))
    return relative(heights)


def relative(values):
    return [value / max(map(abs, values)) for value in values]
