"""The sense of arrows, read from printed pixels, and the proportions of the drawing."""

from dataclasses import replace

import numpy as np
import pytest

from problembank.figures.text import Label
from problembank.subjects.torsion.figures.placement import place_shafts
from problembank.subjects.torsion.figures.shafts import cut_diagram, draw_model
from problembank.torsion import Mesh, Model, Rectangle, Round, Segment, Wrench
from tests.figures import pixels
from tests.figures.helpers import STEPPED

RIGHT, UP, TO_VIEWER = np.eye(3)
SHAFT = Model((Segment("AB", 1.0, Round(0.1)), Segment("BC", 1.0, Round(0.1))))


def red(image):
    return (image[..., 0] - image[..., 2] > 90) & (image[..., 1] < 90)


def blue(image):
    return (image[..., 2] - image[..., 0] > 70) & (image[..., 1] < 110)


def body_rows(image):
    """The rows of a plain shaft, whose shading is bluish grey for most of its length."""
    shaded = (image[..., 2] - image[..., 0] >= 2) & (image[..., 0] > 100)
    rows = np.flatnonzero(shaded.sum(axis=1) > 40 * pixels.SCALE)
    return rows[0], rows[-1]


def sense_of_ring(image, ink):
    """The sign of r × v about +x, for the side of an arrow that is seen in front of the shaft."""
    top, bottom = body_rows(image)
    middle = (top + bottom) // 2
    in_front = np.flatnonzero(ink[middle - 6])
    assert 0 < np.ptp(in_front) < 3 * pixels.SCALE, "one side is seen, and the other hidden"
    near = ink[:, in_front[0] - 9 : in_front[-1] + 15]
    reach = (bottom - top) // 2 + 3 * pixels.SCALE
    above = near[middle - reach : middle].sum(axis=1).max()
    below = near[middle : middle + reach].sum(axis=1).max()
    assert max(above, below) > 1.5 * min(above, below), "one end has a head"
    return np.sign(np.cross(TO_VIEWER, UP if above > below else -UP) @ RIGHT)


def way_of_vector(ink):
    """Which way the topmost arrow points: its heads hold most of its ink."""
    top = np.flatnonzero(ink.any(axis=1))[0]
    columns = np.nonzero(ink[top : top + 4 * pixels.SCALE])[1]
    return np.sign(columns.mean() - (columns.min() + columns.max()) / 2)


@pytest.mark.parametrize("station", "AB")
@pytest.mark.parametrize(("sign", "word"), [(1, " anticlockwise"), (-1, " clockwise")])
def test_torques_follow_the_right_hand_rule(station, sign, word):
    model = replace(SHAFT, torques={station: sign * 5.0})
    picture = draw_model(model, {}, bearings=(), show_axis=True).picture
    [image] = pixels.render([picture.svg])
    assert sense_of_ring(image, red(image)) == sign
    assert way_of_vector(red(image)) == sign
    assert f"Torque at {station}:{word} seen from the right" in picture.alt


@pytest.mark.parametrize(("side", "outwards"), [("left", 1), ("right", -1)])
def test_the_internal_torque_points_out_of_the_cut(side, outwards):
    picture = cut_diagram(SHAFT, "BC" if side == "left" else "AB", side, {"cut": Label("T")})
    [image] = pixels.render([picture.svg])
    assert way_of_vector(blue(image)) == outwards


@pytest.mark.parametrize("sign", [1, -1])
def test_a_wrench_turns_the_way_of_its_torque(sign):
    model = replace(SHAFT, fixed={"A": 0}, wrenches={"C": Wrench(sign * 80.0, (0.3,))})
    [image] = pixels.render([draw_model(model, {}).picture.svg])
    # Seen from +x with y up, the right of the page is -z. The one handle points up.
    force = way_of_vector(red(image)) * -TO_VIEWER
    assert np.sign(np.cross(UP, force) @ RIGHT) == sign


def test_distributed_torque_turns_as_a_torque_of_its_sign_does():
    for sign in (1, -1):
        model = Model((Segment("AB", 1.0, Round(0.1), distributed=(sign, sign)),))
        [image] = pixels.render([draw_model(model, {}).picture.svg])
        top, bottom = body_rows(image)
        middle, reach = (top + bottom) // 2, (bottom - top) // 2 + 3 * pixels.SCALE
        ink = red(image).sum(axis=1)
        heads_are_below = ink[middle : middle + reach].max() > ink[middle - reach : middle].max()
        assert heads_are_below == (sign > 0)


def test_a_free_body_holds_only_its_own_side():
    model = replace(STEPPED, torques={"A": 250, "B": 2000, "D": -2250})
    left, right = (cut_diagram(model, "BC", side, {}).alt for side in ("left", "right"))
    assert [f"Torque at {at}" in left for at in "ABD"] == [True, True, False]
    assert [f"Torque at {at}" in right for at in "ABD"] == [False, False, True]


def test_lengths_and_diameters_are_in_proportion():
    [train] = place_shafts(STEPPED, {}, 340, 330)
    segments = train.shafts[0].segments
    assert [drawn.end.x - drawn.start.x for drawn in segments] == pytest.approx([110, 55, 165])
    assert segments[1].radii[0] == pytest.approx(2 * segments[0].radii[0])


def test_segments_are_joined_in_whatever_order_they_are_listed():
    [train] = place_shafts(replace(STEPPED, segments=STEPPED.segments[::-1]), {}, 340, 330)
    assert [at.name for at in train.shafts[0].stations] == list("ABCD")


def test_gears_in_mesh_touch_and_keep_their_ratio():
    segments = (Segment("AB", 1.0), Segment("EF", 0.4), Segment("CD", 3.0))
    gears = (Mesh("C", 30, "B", 20), Mesh("D", 25, "E", 35))
    [train] = place_shafts(Model(segments, gears=gears), {}, 340, 175)
    at = {s.name: (s, shaft.y) for shaft in train.shafts for s in shaft.stations}
    for mesh in gears:
        (first, y0), (second, y1) = at[mesh.first], at[mesh.second]
        assert first.x == pytest.approx(second.x)
        assert first.gear + second.gear == pytest.approx(abs(y1 - y0))
        assert first.gear / second.gear == pytest.approx(mesh.first_size / mesh.second_size)


def test_a_mesh_that_cannot_be_drawn_is_stated():
    gears = (Mesh("A", 1, "D", 2), Mesh("B", 1, "C", 2))
    drawing = draw_model(Model((Segment("AB"), Segment("CD")), gears=gears), {})
    assert "Gear B meshes with gear C." in [name for name, _ in drawing.label_boxes()]


def test_each_of_two_shafts_has_its_section_beside_it():
    model = Model((Segment("AB", 1.0, Rectangle(1, 2)), Segment("CD", 1.0, Rectangle(2, 1))))
    boxes = dict(draw_model(model, {}).label_boxes())
    assert boxes["B"][2] < boxes["Section of AB"][0]
    assert boxes["Section of AB"][3] < boxes["C"][1]
    assert boxes["D"][2] < boxes["Section of CD"][0]


@pytest.mark.parametrize(
    ("change", "props", "expected"),
    [
        ({}, {}, True),
        ({"fixed": {"A": 0}}, {}, False),
        ({}, {"C": "bit"}, False),
        ({"segments": SHAFT.segments[:1]}, {}, False),
        ({"segments": SHAFT.segments[:1]}, {"A": "motor"}, True),
    ],
)
def test_bearings_are_given_to_shafts_that_nothing_else_holds(change, props, expected):
    alt = draw_model(replace(SHAFT, **change), {}, props=props).picture.alt
    assert ("bearings" in alt) == expected
