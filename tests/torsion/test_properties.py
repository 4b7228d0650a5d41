"""What must hold of any model, tried on seeded random ones, and agreement with PyNite."""

from dataclasses import fields, is_dataclass, replace
from random import Random

import numpy as np
import pytest
from Pynite import FEModel3D

from problembank.torsion import Model, RangeError, Rule, plastic_torque, rules_for, solve
from tests.torsion.helpers import GPa, MPa, bar, mm, polar, random_model

SEEDS = range(60)


def stations(model):
    return list(dict.fromkeys(station for segment in model.segments for station in segment.name))


def results(model, rule=None):
    """Torques, then rotations."""
    solution = solve(model, rule)
    torques = [solution.torque(s.name, at=s.length * f) for s in model.segments for f in (0, 0.6)]
    torques += map(solution.reaction, model.fixed)
    return np.array(torques), np.array([solution.twist(station) for station in stations(model)])


def assert_close(got, expected):
    assert got == pytest.approx(expected, rel=1e-7, abs=1e-8 * max(map(abs, expected)) + 1e-15)


def assert_equilibrium(model, solution):
    """Some mesh forces, of the sizes reported, balance every station."""
    left = {station: model.torques.get(station, 0.0) for station in stations(model)}
    for station in model.fixed:
        left[station] += solution.reaction(station)
    for segment in model.segments:
        start, end = (solution.torque(segment.name, at=x) for x in (0, segment.length))
        assert start - end == pytest.approx(sum(segment.distributed) / 2 * segment.length, abs=1e-6)
        left[segment.name[0]] += start
        left[segment.name[1]] -= end
    arms = np.zeros((len(left), len(model.gears) + 1))
    for column, mesh in enumerate(model.gears):
        arms[list(left).index(mesh.first), column] = mesh.first_size
        arms[list(left).index(mesh.second), column] = mesh.second_size
    forces = np.linalg.lstsq(arms, list(left.values()), rcond=None)[0]
    assert arms @ forces == pytest.approx(list(left.values()), abs=1e-5)
    for column, mesh in enumerate(model.gears):
        if np.count_nonzero(arms[list(left).index(mesh.first)]) == 1:
            assert solution.gear_force(mesh.first) == pytest.approx(abs(forces[column]), abs=1e-4)


def assert_compatibility(model, solution):
    nodes, weights = np.polynomial.legendre.leggauss(40)
    for segment in model.segments:
        places = (nodes + 1) / 2 * segment.length
        twist = (
            weights @ [solution.twist_rate(segment.name, x) for x in places] * segment.length / 2
        )
        start, end = segment.name
        assert solution.twist(end) - solution.twist(start) == pytest.approx(twist, 1e-7, 1e-10)
        assert solution.twist(end, start) == pytest.approx(twist, 1e-7, 1e-10)
    for mesh in model.gears:
        arc = solution.twist(mesh.first) * mesh.first_size
        assert solution.twist(mesh.second) * mesh.second_size == pytest.approx(-arc, 1e-7, 1e-11)
    assert {station: solution.twist(station) for station in model.fixed} == model.fixed


@pytest.mark.parametrize("seed", SEEDS)
def test_equilibrium_and_compatibility(seed):
    model = random_model(Random(seed))
    assert_equilibrium(model, solve(model))
    assert_compatibility(model, solve(model))


@pytest.mark.parametrize("seed", SEEDS)
def test_superposition(seed):
    model = random_model(Random(seed))
    held = dict.fromkeys(model.fixed, 0.0)
    bare = tuple(replace(segment, distributed=(0, 0)) for segment in model.segments)
    parts = (
        replace(model, segments=bare, fixed=held),
        replace(model, torques={}, fixed=held),
        replace(model, segments=bare, torques={}),
    )
    for whole, *pieces in zip(results(model), *map(results, parts), strict=True):
        assert_close(sum(pieces), whole)


def in_other_units(thing, length, force, name=""):
    """Scale every size, load and modulus of a model."""
    if is_dataclass(thing):
        kept = ("name", "first", "second", "teeth", "cells", "shape", "sizes", "fixed")
        names = [field.name for field in fields(thing) if field.name not in kept]
        return replace(
            thing, **{n: in_other_units(getattr(thing, n), length, force, n) for n in names}
        )
    if isinstance(thing, tuple):
        return tuple(in_other_units(item, length, force, name) for item in thing)
    if isinstance(thing, dict):
        return {key: in_other_units(item, length, force, name) for key, item in thing.items()}
    factors = {"G": force / length**2, "torques": force * length, "distributed": force}
    return thing and thing * (factors | {"areas": length**2}).get(name, length)


@pytest.mark.parametrize("seed", SEEDS)
def test_units_do_not_matter(seed):
    random = Random(seed)
    model = random_model(random)
    length, force = 10 ** random.uniform(-4, 4), 10 ** random.uniform(-6, 6)
    scaled = in_other_units(model, length, force)
    assert_close(results(scaled)[0] / (force * length), results(model)[0])
    assert_close(results(scaled)[1], results(model)[1])
    stress = solve(scaled).max_stress() * length**2 / force
    assert stress == pytest.approx(solve(model).max_stress(), rel=1e-7)


@pytest.mark.parametrize("seed", SEEDS[:40])
def test_no_place_has_more_stress_than_the_largest(seed):
    model = random_model(Random(seed))
    solution = solve(model)
    for segment in model.segments:
        sampled = max(
            solution.stress(segment.name, at=segment.length * i / 200) for i in range(201)
        )
        assert sampled * (1 - 1e-12) <= solution.stress(segment.name) <= sampled * 1.001


@pytest.mark.parametrize("seed", SEEDS)
def test_a_rule_that_is_not_listed_changes_nothing(seed):
    model = random_model(Random(seed))
    for rule in set(Rule) - set(rules_for(model)):
        for wrong, right in zip(results(model, rule), results(model), strict=True):
            assert_close(wrong, right)
        assert solve(model, rule).max_stress() == pytest.approx(solve(model).max_stress())


def yielding_model(random):
    model = random_model(random)
    segments = tuple(
        bar(s.name, s.length, d, random.choice([0, 0.6 * d]), s.G, yield_stress=100 * MPa)
        for s in model.segments
        for d in [random.uniform(20, 30) * mm]
    )
    fixed = {station: 20 * rotation for station, rotation in model.fixed.items()}
    return replace(model, segments=segments, fixed=fixed)


def collapse_factor(model):
    """The largest multiple of the loads that torques within the plastic ones can balance."""
    from scipy.optimize import linprog

    free = [station for station in stations(model) if station not in model.fixed]
    columns = [{s.name[0]: 1, s.name[1]: -1} for s in model.segments]
    columns += [{m.first: m.first_size, m.second: m.second_size} for m in model.gears]
    columns.append(model.torques)
    bounds = [(-plastic_torque(s), plastic_torque(s)) for s in model.segments]
    bounds += [(None, None)] * len(model.gears) + [(0, 100)]
    rows = [[column.get(station, 0) for column in columns] for station in [*free, None]]
    cost = [0] * (len(columns) - 1) + [-1]
    return linprog(cost, A_eq=rows, b_eq=[0] * len(rows), bounds=bounds).x[-1]


@pytest.mark.parametrize("seed", SEEDS)
def test_yielding_is_solved_right_up_to_collapse(seed):
    random = Random(seed)
    model = yielding_model(random)
    factor = collapse_factor(model)

    def loaded(share):
        return replace(model, torques={s: T * factor * share for s, T in model.torques.items()})

    safe = loaded(random.choice([0.8, 0.95, 0.999]))
    assert_equilibrium(safe, solve(safe))
    assert_compatibility(safe, solve(safe))
    assert solve(safe).max_stress() <= 100 * MPa
    if factor < 100:
        with pytest.raises(RangeError, match="plastic torque"):
            solve(loaded(1.001))


@pytest.mark.parametrize("seed", range(40))
def test_stepped_shafts_agree_with_pynite(seed):
    random = Random(seed)
    letters = "ABCDEFG"[: random.randint(2, 7)]
    segments = tuple(
        bar(letters[i : i + 2], random.uniform(0.1, 2), d, random.choice([0, 0.7 * d]), G * GPa)
        for i in range(len(letters) - 1)
        for d, G in [(random.uniform(15, 90) * mm, random.uniform(25, 85))]
    )
    supports = random.sample(letters, random.randint(1, min(3, len(letters) - 1)))
    fixed = {station: random.choice([0, random.uniform(-0.02, 0.02)]) for station in supports}
    torques = {station: random.uniform(-2000, 2000) for station in letters}

    frame = FEModel3D()
    for index, station in enumerate(letters):
        frame.add_node(station, sum(segment.length for segment in segments[:index]), 0, 0)
        frame.def_support(station, True, True, True, station in fixed, True, True)
        frame.add_node_load(station, "MX", torques[station])
        if station in fixed:
            frame.def_node_disp(station, "RX", fixed[station])
    for s in segments:
        frame.add_material(s.name, 2.6 * s.G, s.G, 0.3, 1)
        frame.add_section(s.name, 1, 1, 1, polar(s.section.diameter, s.section.bore))
        frame.add_member(s.name, *s.name, s.name, s.name)
    frame.analyze_linear(sparse=False, check_stability=False)

    solution, case = solve(Model(segments, torques, fixed=fixed)), "Combo 1"
    assert_close([solution.twist(s) for s in letters], [frame.nodes[s].RX[case] for s in letters])
    assert_close([solution.reaction(s) for s in fixed], [frame.nodes[s].RxnMX[case] for s in fixed])
    # PyNite's member torque has the opposite sign.
    expected = [-frame.members[s.name].torque(s.length / 2) for s in segments]
    assert_close([solution.torque(s.name) for s in segments], expected)
