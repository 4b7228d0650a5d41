"""Every kind of model is worked in steps whose printed arithmetic gives the printed results."""

import inspect

import pytest

from problembank.subjects.torsion.functions import FUNCTIONS
from tests.working.helpers import QUOTED, checked, variant_of
from tests.working.samples import SAMPLES


@pytest.mark.parametrize("name", SAMPLES)
def test_sample(name):
    assert QUOTED not in checked(variant_of(*SAMPLES[name]))


def test_the_samples_use_every_function_of_the_model():
    text = " ".join(" ".join(sample) for sample in SAMPLES.values())
    names = [name for name, function in FUNCTIONS.items() if function.reads_model]
    assert [name for name in names if f"{name}(" not in text] == []


@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_steps_take_every_argument_of_their_function(name):
    function = FUNCTIONS[name]
    assert function.arguments.keys() <= inspect.signature(function.steps).parameters.keys()
