"""The mechanical changes that can be made to one node of a syntax tree."""

from __future__ import annotations

import ast
from collections.abc import Iterator, Sequence
from copy import copy
from typing import Any, NamedTuple

_COMPARISONS: dict[type[ast.cmpop], tuple[type[ast.cmpop], ...]] = {
    ast.Eq: (ast.NotEq,),
    ast.NotEq: (ast.Eq,),
    ast.Is: (ast.IsNot,),
    ast.IsNot: (ast.Is,),
    ast.In: (ast.NotIn,),
    ast.NotIn: (ast.In,),
    ast.Lt: (ast.LtE, ast.GtE),
    ast.LtE: (ast.Lt, ast.Gt),
    ast.Gt: (ast.GtE, ast.LtE),
    ast.GtE: (ast.Gt, ast.Lt),
}


class Change(NamedTuple):
    kind: str
    words: str
    replacement: ast.AST


def _with(node: ast.AST, **fields: Any) -> ast.AST:
    changed = copy(node)
    vars(changed).update(fields)
    return changed


def _replaced(kind: str, node: ast.AST, replacement: ast.AST) -> Change:
    return Change(kind, f"`{ast.unparse(node)}` becomes `{ast.unparse(replacement)}`", replacement)


def _operators(node: ast.AST) -> Iterator[Change]:
    match node:
        case ast.Compare():
            for index, operator in enumerate(node.ops):
                for other in _COMPARISONS[type(operator)]:
                    operators = [*node.ops[:index], other(), *node.ops[index + 1 :]]
                    yield _replaced("comparison", node, _with(node, ops=operators))
        case ast.BoolOp():
            opposite = ast.Or() if isinstance(node.op, ast.And) else ast.And()
            yield _replaced("boolean", node, _with(node, op=opposite))
        case ast.UnaryOp(op=ast.Not()):
            yield _replaced("boolean", node, ast.Call(ast.Name("bool", ast.Load()), [node.operand], []))


def _constants(node: ast.AST) -> Iterator[Change]:
    match node:
        case ast.Constant(value=bool(value)) | ast.MatchSingleton(value=bool(value)):
            yield _replaced("constant", node, _with(node, value=not value))
        case ast.Constant(value=int(number) | float(number)):
            for step in (1, -1):
                yield _replaced("constant", node, _with(node, value=number + step))


def _is_collection(node: ast.AST, above: Sequence[ast.AST]) -> bool:
    """Whether the node is a collection of like items.

    A record such as `return a, b` is not: without one of its parts it could only crash.
    """
    match above[-1]:
        case ast.Compare(ops=[ast.In() | ast.NotIn()], comparators=[right]):
            return node is right
        case ast.For(iter=source) | ast.comprehension(iter=source):
            return node is source
        case ast.Assign(targets=[ast.Name()]) | ast.AnnAssign():
            return isinstance(above[-2], ast.Module | ast.ClassDef)
        case ast.Dict(values=values):
            return node in values
    return isinstance(above[-1], ast.Call | ast.keyword | ast.Starred)


def _members(node: ast.AST, above: Sequence[ast.AST]) -> Iterator[Change]:
    members: Sequence[ast.AST]
    if isinstance(node, ast.MatchOr):
        field, members = "patterns", node.patterns
    elif isinstance(node, ast.Set) or (
        isinstance(node, ast.Tuple | ast.List) and _is_collection(node, above)
    ):
        field, members = "elts", node.elts
    else:
        return
    for member in members:
        rest = [each for each in members if each is not member]
        alone = field == "patterns" and len(rest) == 1
        replacement = rest[0] if alone else _with(node, **{field: rest})
        yield Change("member", f"the member `{ast.unparse(member)}` is dropped", replacement)


def _defines(target: ast.expr, function: ast.FunctionDef) -> bool:
    """Whether this is where a name or an attribute first gets a value."""
    if isinstance(target, ast.Tuple):
        return any(_defines(each, function) for each in target.elts)
    if not isinstance(target, ast.Name):
        return isinstance(target, ast.Attribute) and function.name == "__init__"
    return not any(
        (isinstance(each, ast.arg) and each.arg == target.id)
        or (isinstance(each, ast.Name) and each.id == target.id and each.lineno < target.lineno)
        for each in ast.walk(function)
    )


def _can_be_dropped(node: ast.AST, function: ast.FunctionDef) -> bool:
    """Whether to try dropping the statement.

    Dropping a definition or a function's result only crashes, which says nothing about the cases.
    """
    match node:
        case ast.Expr():
            return not isinstance(node.value, ast.Constant)
        case ast.Assign():
            return not any(_defines(target, function) for target in node.targets)
        case ast.Return():
            return node is not function.body[-1]
    return isinstance(node, ast.AugAssign | ast.Delete | ast.Raise | ast.Break | ast.Continue)


def changes_of(node: ast.AST, above: Sequence[ast.AST]) -> Iterator[Change]:
    """`above` leads from the module to the node's parent."""
    yield from _operators(node)
    yield from _constants(node)
    yield from _members(node, above)
    functions = [each for each in above if isinstance(each, ast.FunctionDef)]
    if functions and _can_be_dropped(node, functions[-1]):
        yield Change("statement", f"`{ast.unparse(node)}` is dropped", ast.Pass())
