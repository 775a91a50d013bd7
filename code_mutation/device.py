"""A private copy of the device's modules. The rest of the lab goes on using the real ones."""

from __future__ import annotations

import ast
import builtins
from collections.abc import Mapping, Sequence
from functools import cache
from importlib import import_module
from types import CodeType, ModuleType
from typing import Any

from code_mutation.mutants import ROOT, Mutant
from ertms.stm.connections import Party
from labcore.emulation.emulator import Service

MUTATED_SERVICE = {Party.ONBOARD: "stm_control", Party.STM: "stm"}


@cache
def _compiled(file: str, source: str | ast.Module) -> CodeType:
    return compile(source, ROOT / file, "exec", dont_inherit=True)


def _module_name(file: str) -> str:
    return ".".join(file.removesuffix(".py").removesuffix("/__init__").split("/")[1:])


class DeviceCopy:
    """A copy of the device whose modules import one another and are never in `sys.modules`."""

    def __init__(self, sources: Mapping[str, str], mutant: Mutant | None = None) -> None:
        self._sources = sources
        self._mutant = mutant
        self._files = {_module_name(file): file for file in sources}
        self._modules: dict[str, ModuleType] = {}
        self._builtins = vars(builtins) | {"__import__": self._import}

    def service(self, side: Party) -> Service:
        found: Service = self._module(f"etcslab.{MUTATED_SERVICE[side]}").SERVICE
        return found

    @property
    def loaded_files(self) -> set[str]:
        return {self._files[name] for name in self._modules}

    def _module(self, name: str) -> ModuleType:
        if name not in self._modules:
            file, mutant = self._files[name], self._mutant
            source = self._sources[file]
            # A dataclass looks its module up by name.
            real = import_module(name)
            module = self._modules[name] = ModuleType(name)
            vars(module).update(__builtins__=self._builtins, __file__=real.__file__)
            mutated = mutant.applied_to(source) if mutant and mutant.file == file else source
            exec(_compiled(file, mutated), vars(module))
        return self._modules[name]

    def _import(
        self, name: str, scope: Any = None, local: Any = None, wanted: Sequence[str] = (), level: int = 0
    ) -> ModuleType:
        inner = [each for each in wanted or () if f"{name}.{each}" in self._files]
        if name not in self._files and not inner:
            return builtins.__import__(name, scope, local, wanted, level)
        if name not in self._files or not wanted:
            raise ImportError(f"the device's copy of {name} needs the form `from MODULE import NAME`")
        module = self._module(name)
        vars(module).update({each: self._module(f"{name}.{each}") for each in inner})
        return module
