"""Every kind of model is worked in steps whose printed arithmetic gives the printed results."""

import pytest

from problembank.bank.model_functions import MODEL_FUNCTIONS
from tests.working.helpers import QUOTED, checked, variant_of
from tests.working.samples import SAMPLES


@pytest.mark.parametrize("name", SAMPLES)
def test_sample(name):
    assert QUOTED not in checked(variant_of(*SAMPLES[name]))


def test_the_samples_use_every_function_of_the_model():
    text = " ".join(" ".join(sample) for sample in SAMPLES.values())
    assert [name for name in MODEL_FUNCTIONS if f"{name}(" not in text] == []
