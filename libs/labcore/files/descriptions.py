"""The docstrings of fields. Reading them is slow, so it waits until a schema or a blank file needs them."""

from __future__ import annotations

import ast
import inspect
from itertools import pairwise


def descriptions_of(kind: type) -> dict[str, str]:
    """The docstring of each field by its name, inherited fields too."""
    found: dict[str, str] = {}
    for owner in reversed(kind.__mro__):
        if not owner.__module__.startswith(("labcore.", "etcslab.")):
            continue
        (definition,) = ast.parse(inspect.getsource(owner)).body
        assert isinstance(definition, ast.ClassDef)
        for pair in pairwise(definition.body):
            match pair:
                case ast.AnnAssign(ast.Name(name)), ast.Expr(ast.Constant(str(text))):
                    found[name] = inspect.cleandoc(text)
    return found
