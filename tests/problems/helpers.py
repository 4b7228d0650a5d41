import pytest


def close_to(answers):
    """Equal to a list of the same choices, and of the same numbers to six figures."""
    return [
        answer if isinstance(answer, str) else pytest.approx(answer, rel=1e-6, abs=0)
        for answer in answers
    ]
