"""The two ways in which steps give no result: a known gap, and a bug."""

from __future__ import annotations

from problembank.bank.expressions.nodes import Call
from problembank.bank.template import PartSpec


class Underived(Exception):
    """Steps raise this for a case that they knowingly do not cover. Its result is then quoted."""

    call: Call | None = None


class FaultySteps(Exception):
    """A bug of ours: steps have failed. `part` is the part whose answer they were to find."""

    part: PartSpec


class Disagreement(FaultySteps):
    """Steps have come to another result than the key."""
