"""The course's seven worked examples come out of bank templates, to six figures."""

import json
from math import radians

import pytest
from click.testing import CliRunner

from problembank.bank.library import Library
from problembank.cli import main

SQUARE = {"T": 500, "L": 1, "a": 40}

EXAMPLES = [
    (
        "stepped-shaft-twist",
        {"T_A": 250, "T_B": 2000, "L_1": 0.4, "d_1": 30, "d_2": 60, "d_i": 44},
        {"phi_A": 2.30964},
    ),
    (
        "fixed-both-ends",
        {"T": 120, "L_1": 125, "L_2": 125, "d": 22, "d_i": 16},
        {"T_A": 69.7578, "T_B": 50.2422},
    ),
    ("motor-shaft-size", {"P": 7.5, "f": 60, "tau_allow": 60}, {"T": 19.8944, "d": 11.9083}),
    (
        "pump-shaft-stock-size",
        {"P": 5, "n": 175, "tau_allow": 14.5},
        {"T": 150.060, "d_min": 0.858387, "d_stock": 0.875},
    ),
    (
        "shaft-on-bearings",
        {"T_B": 30, "T_C": 12.5, "d": 1.5, "rho": 0.15},
        {"tau_BC": 18.8628, "tau_rho": 3.77256},
    ),
    (
        "pipe-wrench",
        {"F": 80, "a": 0.3, "b": 0.2, "d": 100, "d_i": 80},
        {"T": 40, "tau_o": 0.345051, "tau_i": 0.276041},
    ),
]


def solved(problem, values):
    settings = [f"--set={name}={value}" for name, value in values.items()]
    result = CliRunner().invoke(main, ["solve", problem, "--json", *settings])
    assert (result.exit_code, result.stderr) == (0, "")
    return {part["id"]: part["value"] for part in json.loads(result.stdout)["parts"]}


def six_figures(value):
    return float(f"{value:.6g}")


@pytest.mark.parametrize(("problem", "values", "expected"), EXAMPLES)
def test_shaft_examples(problem, values, expected):
    answers = solved(problem, values)
    assert {part: six_figures(answers[part]) for part in expected} == expected


def test_circle_and_square_of_equal_width():
    answers = solved("circle-and-square", SQUARE | {"metal": "steel-a992"})
    T, L, a, G = 500, 1, 0.04, 75e9
    stresses = [answers[f"tau_{bar}"] * 1e6 * a**3 / T for bar in ("round", "square")]
    twists = [radians(answers[f"phi_{bar}"]) * G * a**4 / (T * L) for bar in ("round", "square")]
    assert list(map(six_figures, stresses)) == [5.09296, 4.80388]
    assert list(map(six_figures, twists)) == [10.1859, 7.11354]


@pytest.mark.parametrize(
    ("problem", "values"), [*(example[:2] for example in EXAMPLES), ("circle-and-square", SQUARE)]
)
def test_each_example_lies_on_its_templates_grids(problem, values):
    parameters = Library().find(problem).parameters
    for name, value in values.items():
        grid = [parameters[name].option(i)[name].amount for i in range(parameters[name].count)]
        assert value in grid, name
