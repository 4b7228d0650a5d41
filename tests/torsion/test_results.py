"""Each kind of result against its textbook formula."""

import math

import pytest

from problembank.torsion import (
    OPEN_SHAPES,
    TUBE_SHAPES,
    Coupling,
    Fillet,
    Layer,
    Layers,
    Mesh,
    Model,
    Round,
    Segment,
    Taper,
    enclosed_area,
    max_bore,
    min_diameter,
    plastic_torque,
    polar_moment,
    rectangle_coefficients,
    solve,
    thin_open,
    thin_tube,
    yield_torque,
)
from tests.torsion.helpers import GPa, MPa, bar, cantilever, close, mm, polar

GJ = 80 * GPa * polar(40 * mm)
WALLS = {"A": 0, "C": 0}


def test_uniform_distributed_torque_between_two_walls():
    s = solve(
        Model((bar("AB", distributed=(60, 60)), bar("BC", distributed=(60, 60))), fixed=WALLS)
    )
    assert (s.reaction("A"), s.reaction("C")) == (close(-60), close(-60))
    assert s.twist("B") == close(60 * 2**2 / 8 / GJ)
    assert s.torque("AB", at=1) == s.torque("BC", at=0) == s.twist("A", "C") == 0


def test_the_largest_torque_may_lie_inside_a_segment():
    s = solve(cantilever(Round(40 * mm), 0, 2, distributed=(100, -100)))
    assert s.torque("AB") == close(-50)
    assert s.reaction("A") == 0


def test_taper():
    a, b = 20 * mm, 70 * mm
    s = solve(cantilever(Taper(b, a), 100, 2))
    assert s.twist("B") == close(
        32 * 200 * (a * a + a * b + b * b) / (3 * math.pi * 80 * GPa * (a * b) ** 3)
    )
    assert s.stress("AB") == close(1600 / (math.pi * a**3))
    assert s.stress("AB", radius=5 * mm, at=1) == close(100 * 5 * mm / polar(45 * mm))


def test_hollow_taper_whose_wall_gets_very_thin():
    a, b, bore = 20.1 * mm, 60 * mm, 20 * mm

    def integral(d):  # of 1/(d⁴ − bore⁴)
        return (math.log((d - bore) / (d + bore)) / 2 - math.atan(d / bore)) / (2 * bore**3)

    expected = 32 * 100 / (math.pi * 80 * GPa) * (integral(b) - integral(a)) / (b - a)
    assert solve(cantilever(Taper(a, b, bore))).twist("B") == close(expected)


def test_a_set_rotation_gives_strain_without_a_modulus():
    s = solve(Model((bar("AB", 2, G=None),), fixed={"A": 0, "B": 0.05}))
    assert s.twist_rate("AB") == close(0.025)
    assert s.strain("AB") == close(0.025 * 20 * mm)
    assert s.strain("AB", radius=5 * mm) == close(0.025 * 5 * mm)


def test_a_set_rotation_is_shared_without_a_modulus():
    segments = (bar("AB", 1, G=None), bar("BC", 3, G=None))
    assert solve(Model(segments, fixed={"A": 0, "C": 0.04})).twist("B") == close(0.01)


def test_results_need_only_their_own_segments():
    segments = (Segment("AB"), bar("BC"), Segment("CD"))
    s = solve(Model(segments, {"C": 100}, fixed={"A": 0}))
    assert s.twist("D", "B") == close(100 / GJ)
    assert s.stress("CD") == 0


def test_an_overhang_is_known_though_the_span_is_not():
    s = solve(Model((Segment("AB"), Segment("BC"), Segment("CD")), {"D": 7}, fixed=WALLS))
    assert s.torque("CD") == 7


def test_what_cancels_is_exactly_zero():
    segments = tuple(bar(name) for name in ("AB", "BC", "CD"))
    s = solve(Model(segments, {"A": 0.1, "B": 0.2, "C": -0.3}, fixed={"D": 0}))
    assert str([s.torque("CD"), s.reaction("D"), s.twist("C"), s.stress("CD")]) == str([0.0] * 4)
    segments = (bar("AB", 0.3), bar("BC", 0.1), bar("CD", 0.3))
    s = solve(Model(segments, {"B": 0.7, "C": 0.7}, fixed={"A": 0, "D": 0}))
    assert s.torque("BC") == s.twist("C", "B") == 0
    s = solve(Model(segments, fixed={"A": 0.1, "D": 0.1}))
    assert s.torque("AB") == s.max_stress() == 0


def test_segments_may_be_listed_in_any_order():
    s = solve(Model((bar("BC"), bar("AB")), {"A": -10, "C": 10}))
    assert (s.twist("A"), s.twist("C")) == (0, close(20 / GJ))


def test_gears_carry_speed_power_and_force():
    model = Model(
        (bar("AB"), bar("CD")),
        power={"A": 1000, "D": -1000},
        speed={"D": 10},
        gears=(Mesh("B", 0.05, "C", 0.2),),
    )
    s = solve(model)
    assert (s.speed("A"), s.applied_torque("A"), s.applied_torque("D")) == (-40, -25, -100)
    assert s.gear_force("B") == s.gear_force("C") == close(500)


def test_two_fixed_shafts_share_a_torque_through_gears():
    gears = (Mesh("B", 0.1, "C", 0.05),)
    s = solve(Model((bar("AB"), bar("CD")), {"B": 500}, fixed={"A": 0, "D": 0}, gears=gears))
    assert (s.reaction("A"), s.reaction("D")) == (close(-100), close(200))


def test_a_free_loop_of_gears():
    gears = (Mesh("A", 0.1, "C", 0.1), Mesh("B", 0.1, "D", 0.1))
    s = solve(Model((bar("AB", 1), bar("CD", 3)), {"A": -100, "B": 100}, gears=gears))
    assert (s.torque("AB"), s.torque("CD")) == (close(75), close(-25))


def test_strain_is_continuous_across_layers_and_stress_is_not():
    layers = Layers((Layer(20 * mm), Layer(40 * mm, 20 * mm, G=20 * GPa)))
    s = solve(cantilever(layers))
    inner, outer = (s.stress("AB", 10 * mm, layer=layer) for layer in (1, 2))
    assert inner == close(4 * outer)
    assert s.strain("AB", 10 * mm) == close(s.strain("AB") / 2)
    assert s.torque("AB", layer=1) + s.torque("AB", layer=2) == close(100)


def test_a_web_between_equal_cells_carries_nothing():
    s = solve(cantilever(thin_tube("two_cell", width=0.1, width_2=0.1, height=0.05, thickness=mm)))
    assert s.shear_flow("AB", wall=3) == s.stress("AB", wall=3) == 0
    assert s.shear_flow("AB", cell=2) == close(100 / (2 * 0.01))


@pytest.mark.parametrize(
    ("shape", "sizes", "area", "circuit"),
    [
        ("box", {"width": 60, "height": 40, "web": 4}, 2400, 80),
        ("circle", {"diameter": 50}, 625 * math.pi, 25 * math.pi),
        ("triangle", {"side": 60}, 900 * math.sqrt(3), 90),
        ("stadium", {"width": 50, "height": 40}, 2000 + 400 * math.pi, 50 + 20 * math.pi),
    ],
)
def test_tube_shapes(shape, sizes, area, circuit):
    segment = Segment("AB", section=thin_tube(shape, thickness=2, **sizes))
    assert enclosed_area(segment) == close(area)
    assert polar_moment(segment) == close(4 * area**2 / circuit)


def test_open_shapes():
    tee = thin_open("tee", height=60, width=30, flange=3, web=2)
    angle = thin_open("angle", height=60, width=30, thickness=2)
    assert [polar_moment(Segment("AB", section=s)) for s in (tee, angle)] == [
        close(430),
        close(240),
    ]
    assert solve(cantilever(tee, 430)).stress("AB", wall=2) == close(2)
    assert TUBE_SHAPES["box"] == (("width", "height", "thickness"), ("web",))
    assert OPEN_SHAPES["slit_tube"] == (("diameter", "thickness"), ())


def test_a_very_narrow_rectangle_is_a_thin_strip():
    assert rectangle_coefficients(1e9) == pytest.approx((1 / 3, 1 / 3))


def test_the_limit_that_governs():
    limits = {"torque": -900, "stress": 60 * MPa, "length": 2, "G": 80 * GPa}
    d = min_diameter(twist=1, bore_ratio=0.5, **limits)
    assert 900 * d / 2 / polar(d, d / 2) == close(60 * MPa)
    d = min_diameter(twist=0.01, bore_ratio=0.5, **limits)
    assert 1800 / (80 * GPa * polar(d, d / 2)) == close(0.01)
    assert max_bore(diameter=d, twist=0.01, **limits) == close(d / 2)


def test_fillet_and_coupling():
    model = Model(
        (bar("AB", diameter=75 * mm), bar("BC", diameter=37.5 * mm), Segment("CD")),
        {"B": 5000, "D": 600},
        fixed={"A": 0},
        fillets={"B": Fillet(5.625 * mm)},
        couplings={"C": Coupling(6, 10 * mm, 100 * mm)},
    )
    s = solve(model)
    assert s.stress_concentration("B") == pytest.approx(1.32985, rel=1e-5)
    assert s.fillet_stress("B") == close(s.stress_concentration("B") * s.stress("BC"))
    assert s.bolt_force("C") == close(2000)


def test_the_largest_stress_may_be_in_a_fillet():
    segments = (bar("AB", diameter=60 * mm), bar("BC"))
    s = solve(Model(segments, {"C": 100}, fixed={"A": 0}, fillets={"B": Fillet(mm, 2)}))
    assert s.max_stress() == close(2 * s.stress("BC"))


MILD = {"yield_stress": 160 * MPa}
T_Y = 160 * MPa * polar(40 * mm) / (20 * mm)
PHI_Y = T_Y / GJ


def test_yield_and_plastic_torques():
    assert yield_torque(bar("AB", **MILD)) == close(T_Y)
    assert plastic_torque(bar("AB", **MILD)) == close(4 / 3 * T_Y)


def test_an_elastic_shaft_keeps_nothing():
    s = solve(cantilever(Round(40 * mm), T_Y, **MILD))
    assert (s.elastic_core("AB"), s.residual_stress("AB"), s.permanent_twist("B")) == (0.02, 0, 0)


@pytest.mark.parametrize("sense", [1, -1])
def test_a_shaft_turned_past_yield_and_let_go(sense):
    s = solve(Model((bar("AB", **MILD),), fixed={"A": 0, "B": sense * 2 * PHI_Y}))
    assert s.torque("AB") == close(sense * 31 / 24 * T_Y)
    assert s.elastic_core("AB") == close(10 * mm)
    assert s.strain("AB") == close(2 * 160 * MPa / (80 * GPa))
    assert s.permanent_twist("B") == close(sense * 17 / 24 * PHI_Y)
    assert s.residual_stress("AB", radius=20 * mm) == close(-7 / 24 * 160 * MPa)
    assert s.residual_stress("AB") == close(17 / 48 * 160 * MPa)


def test_yielding_between_two_walls_locks_in_a_torque():
    # B turns 2φY: AB, of length 1, has yielded, while BC, of length 4, is elastic.
    load = (31 / 24 + 1 / 2) * T_Y
    s = solve(Model((bar("AB", **MILD), bar("BC", 4, **MILD)), {"B": load}, fixed=WALLS))
    assert s.twist("B") == close(2 * PHI_Y)
    assert s.permanent_twist("B") == close(2 * PHI_Y - 0.8 * load / GJ)
    assert s.residual_stress("BC") == close((1 / 2 - 0.2 * load / T_Y) * 160 * MPa)


def test_layers_of_one_material_yield_as_a_solid_shaft():
    layers = Layers((Layer(30 * mm), Layer(40 * mm, 30 * mm)))
    s = solve(cantilever(layers, 31 / 24 * T_Y, **MILD))
    assert s.twist("B") == close(2 * PHI_Y)
    assert s.elastic_core("AB", layer=1) == close(10 * mm)
    assert s.torque("AB", layer=2) == close(plastic_torque(bar("AB", bore=30 * mm, **MILD)))
    assert s.residual_stress("AB", radius=20 * mm) == close(-7 / 24 * 160 * MPa)


def test_turning_the_only_support_leaves_no_permanent_twist_of_its_own():
    model = Model((bar("AB", **MILD),), {"B": 31 / 24 * T_Y}, fixed={"A": 0.3})
    assert solve(model).permanent_twist("A") == 0
    assert solve(model).permanent_twist("B") == close(17 / 24 * PHI_Y)


def test_opposite_torques_at_the_two_ends_give_that_at_the_start():
    for length in (0.3, 0.5, 0.7, 1.1):
        model = Model((bar("AB", length, distributed=(90, 90)),), fixed={"A": 0, "B": 0})
        assert solve(model).torque("AB") == close(45 * length)


@pytest.mark.parametrize("own", [60 * MPa, 200 * MPa])
def test_a_layer_yields_at_its_own_stress_and_only_otherwise_at_the_segments(own):
    c_1, c_2, others = 10 * mm, 20 * mm, 150 * MPa
    layers = Layers((Layer(2 * c_1), Layer(2 * c_2, 2 * c_1, yield_stress=own)))
    segment = Segment("AB", 1.0, layers, 80 * GPa, yield_stress=others)
    assert yield_torque(segment) == close(own * polar(2 * c_2) / c_2)
    fully_plastic = 2 * math.pi / 3 * (others * c_1**3 + own * (c_2**3 - c_1**3))
    assert plastic_torque(segment) == close(fully_plastic)
    far_past_yield = solve(Model((segment,), fixed={"A": 0, "B": 1.0}))
    assert [far_past_yield.stress("AB", layer=n) for n in (1, 2)] == [others, own]
