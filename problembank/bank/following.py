"""Works out a `follows` expression as a key holds it, with no template at hand."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache

from problembank.bank.expressions.evaluation import Runner, Scope, compile_tree, run_checked
from problembank.bank.expressions.functions import FUNCTIONS, Function
from problembank.bank.expressions.nodes import Call, walk
from problembank.bank.expressions.parser import parse
from problembank.bank.registry import SUBJECTS, subject_named
from problembank.errors import ProblembankError


def follow(expression: str, values: Mapping[str, float | str]) -> float | str:
    """All values are in SI units."""
    runner, functions = _compiled(expression, frozenset(values))
    try:
        result: float | str = run_checked(runner, Scope(values, functions))
    except TypeError as error:
        raise ProblembankError("it mixes text with numbers", "Build the key again.") from error
    return result


@lru_cache(maxsize=1024)
def _compiled(expression: str, names: frozenset[str]) -> tuple[Runner, Mapping[str, Function]]:
    tree = parse(expression, names)
    called = {node.function for node in walk(tree) if isinstance(node, Call)}
    functions = dict(FUNCTIONS)
    # A key names no subject, so no two subjects may give one name to functions that need no model.
    for subject in SUBJECTS:
        if not called <= functions.keys():
            own = subject_named(subject).functions
            functions |= {
                name: function for name, function in own.items() if not function.reads_model
            }
    return compile_tree(tree, functions), functions
