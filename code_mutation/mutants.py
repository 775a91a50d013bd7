"""Every mutant of the device's source, and the seeded order in which they are drawn."""

from __future__ import annotations

import ast
import hashlib
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from code_mutation.operators import Change, changes_of

ROOT = Path(__file__).resolve().parents[1]
APPLICATIONS = ("services/etcslab/stm/", "services/etcslab/stm_control/")
LAYERS = ("libs/ertms/safe_link/", "libs/ertms/safe_time/", "libs/ertms/station/", "libs/labcore/bus/")
_LAB_FILES = (
    "libs/ertms/station/description.py",
    "libs/labcore/bus/disturbances.py",
    "libs/labcore/bus/corruption.py",
)
_LAB_DEFINITIONS = ("_LabEnd", "_scripted", "_faults", "_liberties")
_UNMUTATED_FIELDS = ("annotation", "returns", "decorator_list", "bases")


def device_sources() -> dict[str, str]:
    """The source of the healthy device by path, without its faults and liberties."""
    found = (path for folder in (*APPLICATIONS, *LAYERS) for path in sorted((ROOT / folder).glob("*.py")))
    paths = (path for path in found if path.stem not in ("faults", "liberties"))
    return {path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8") for path in paths}


@dataclass(frozen=True)
class Mutant:
    name: str
    """The name is made from the statement and the change, so edits elsewhere in the file do not alter it."""
    file: str
    line: int
    scope: str
    change: Change
    lines: range
    """The mutant has no effect unless one of these lines runs."""
    in_function: bool
    position: int
    """The index of the changed node, in the order of `ast.walk`."""

    def applied_to(self, source: str) -> ast.Module:
        tree = ast.parse(source)
        target, replacement = list(ast.walk(tree))[self.position], self.change.replacement

        class Replacer(ast.NodeTransformer):
            def visit(self, node: ast.AST) -> ast.AST:
                return ast.copy_location(replacement, node) if node is target else self.generic_visit(node)

        Replacer().visit(tree)
        return ast.fix_missing_locations(tree)


def _is_spared(node: ast.AST) -> bool:
    match node:
        case ast.FunctionDef() | ast.ClassDef():
            return node.name in _LAB_DEFINITIONS
        case ast.Assign(targets=[ast.Name(id="__all__" | "__slots__")]) | ast.keyword(arg="strict"):
            return True
    return isinstance(node, ast.JoinedStr | ast.Assert)


def _nodes(above: list[ast.AST]) -> Iterator[tuple[ast.AST, list[ast.AST]]]:
    for field, value in ast.iter_fields(above[-1]):
        for node in value if isinstance(value, list) else [value]:
            if isinstance(node, ast.AST) and field not in _UNMUTATED_FIELDS and not _is_spared(node):
                yield node, above
                if not isinstance(node, ast.Raise):
                    yield from _nodes([*above, node])


def _unit(path: Sequence[ast.AST]) -> ast.stmt | ast.expr | ast.pattern:
    """The simple statement, the heading of a block, or the body of a lambda, in which the path ends."""
    found: ast.stmt | ast.expr | ast.pattern | None = None
    for node in reversed(path):
        if found and hasattr(node, "body") and not isinstance(node, ast.IfExp):
            break
        if isinstance(node, ast.stmt | ast.expr | ast.pattern):
            found = node
        if isinstance(node, ast.stmt):
            break
    assert found
    return found


def _in_function(path: Sequence[ast.AST]) -> bool:
    """Whether the node runs when a function is called. An argument's default runs when it is defined."""
    return any(
        isinstance(node, ast.FunctionDef | ast.Lambda) and child is not node.args
        for node, child in pairwise(path)
    )


def mutants_in(file: str, source: str) -> Iterator[Mutant]:
    tree = ast.parse(source)
    positions = {node: position for position, node in enumerate(ast.walk(tree))}
    alike: Counter[str] = Counter()
    for node, above in _nodes([tree]):
        for change in changes_of(node, above):
            path = [*above, node]
            unit = _unit(path)
            scope = ".".join(each.name for each in above if isinstance(each, ast.FunctionDef | ast.ClassDef))
            identity = f"{file} {scope} {ast.unparse(unit)} {change.words}"
            alike[identity] += 1
            name = hashlib.sha256(f"{identity} {alike[identity]}".encode()).hexdigest()[:10]
            lines = range(unit.lineno, (unit.end_lineno or unit.lineno) + 1)
            line = getattr(node, "lineno", unit.lineno)
            yield Mutant(name, file, line, scope, change, lines, _in_function(path), positions[node])


def all_mutants(sources: dict[str, str]) -> list[Mutant]:
    return [each for file in sources if file not in _LAB_FILES for each in mutants_in(file, sources[file])]


def drawn(mutants: Iterable[Mutant], seed: int) -> list[Mutant]:
    """A uniform shuffle, in which other mutants keep their order when some come or go."""
    return sorted(mutants, key=lambda each: hashlib.sha256(f"{seed} {each.name}".encode()).digest())
