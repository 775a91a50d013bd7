"""The rules of docs/kernel.md that import-linter cannot see."""

import ast
import sys
from enum import Enum
from pathlib import Path

from ertms.parts import Parts
from etcslab.evc.values.effect import Effect
from etcslab.evc.values.kinds import Kind
from etcslab.evc.values.trackside import TracksideItem
from etcslab.evc.wiring.assembly import Assembly
from etcslab.evc.wiring.dispatcher import Dispatcher
from etcslab.evc.wiring.routes import connect
from labcore.emulation.emulator import Setup

DISPATCHER = Dispatcher()
ASSEMBLY = Assembly(Setup(), DISPATCHER.outbox.append, Parts())
connect(DISPATCHER, ASSEMBLY)
PARTS = list(vars(ASSEMBLY).values())


def given_to(part):
    return {name: value for name, value in vars(part).items() if any(value is each for each in PARTS)}


def code_of(part):
    module = ast.parse(Path(sys.modules[type(part).__module__].__file__).read_text())
    return next(node for node in module.body if getattr(node, "name", "") == type(part).__name__)


def breaches(code, given):
    """Where a class assigns to a part that it is given, commands it, or reaches through it to a third."""

    def owner(node):
        while isinstance(node, ast.Attribute | ast.Subscript):
            node = node.value
            if (name := ast.unparse(node).removeprefix("self.")) in given:
                return name
        return None

    for node in ast.walk(code):
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Call) and owner(node.value.func):
            if node.value.func.attr != "wake_at":
                yield ast.unparse(node)
        elif isinstance(node, ast.Attribute | ast.Subscript) and (name := owner(node)):
            assigned = not isinstance(node.ctx, ast.Load)
            if assigned or getattr(node, "attr", "") in {"emit", *given_to(given[name])}:
                yield ast.unparse(node)


def test_a_part_only_reads_the_parts_that_it_is_given():
    assert [each for part in PARTS for each in breaches(code_of(part), given_to(part))] == []


def test_each_kind_of_breach_is_seen():
    code = "self.position.valid = False\nself.position.forget()\nnow_us = self.position.odometer.now_us"
    assert len(list(breaches(ast.parse(code), {"position": ASSEMBLY.position}))) == 3


def test_every_effect_has_a_listener():
    modules = [module for name, module in sys.modules.items() if name.startswith("etcslab.evc.")]
    classes = {each for module in modules for each in vars(module).values() if isinstance(each, type)}
    effects = {each for each in classes if issubclass(each, Effect)} - {Effect, TracksideItem}
    topics = {topic for each in effects for topic in (each if issubclass(each, Enum) else [each])}
    assert len(topics) > len(effects) > 0
    assert topics - set(DISPATCHER.routes) == set()


def test_every_kind_of_item_is_heard():
    assert set(Kind) - set(DISPATCHER.routes) == {Kind.INFILL_REFERENCE}  # It is only filtered.
