"""Turns a table of items into Python functions that work on one big integer.

The source is built from the dictionaries alone, never from input.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NoReturn, TypeAlias

from ertms.codec.errors import DecodeError
from ertms.codec.items import Bits, Item, Length, Repeat, Rest, Text, Values, Variable, When

Reader: TypeAlias = Callable[[int, int, int, int, int], tuple[Values, int, int]]
"""(message, its size, start of the part, position, end) to (values, position, end), in bits."""

Writer: TypeAlias = Callable[[Values], tuple[int, int, int]]
"""Values to (bits, their count, the count up to the end of a Length, which is left at zero)."""

SpareFinder: TypeAlias = Callable[[Values, Callable[[], int]], bool]
"""Whether values that can be encoded hold a spare one. The function gives the length of the part in bits."""


class MisfitError(Exception):
    """A writer met a value that it cannot encode. Finding which one is left to slower code."""


class _Source:
    def __init__(self, part: str, signature: str) -> None:
        self.part = part
        self.lines = [f"def compiled({signature}):"]
        self.names: dict[str, Any] = {"Bits": Bits, "MisfitError": MisfitError}
        self.indent = 1
        self.scopes: list[set[str]] = [set()]

    @property
    def scope(self) -> str:
        return f"v{len(self.scopes) - 1}"

    def add(self, line: str) -> None:
        self.lines.append("    " * self.indent + line)

    def bind(self, value: object) -> str:
        name = f"c{len(self.names)}"
        self.names[name] = value
        return name

    def declare(self, key: str) -> str:
        if key in self.scopes[-1]:
            raise ValueError(f"{self.part} holds {key} twice in one scope: use Variable.keyed")
        self.scopes[-1].add(key)
        return f"{self.scope}[{key!r}]"

    @contextmanager
    def when(self, item: When) -> Iterator[None]:
        key = item.qualifier.key
        depths = [depth for depth, keys in enumerate(self.scopes) if key in keys]
        if not depths:
            raise ValueError(f"{self.part} depends on {key} before it declares it")
        self.add(f"if v{depths[-1]}[{key!r}] in {self.bind(item.values)}:")
        outer = set(self.scopes[-1])
        self.indent += 1
        yield
        self.indent -= 1
        # Branches that exclude each other may hold the same variable.
        self.scopes[-1] = outer

    @contextmanager
    def loop(self, header: str) -> Iterator[None]:
        self.add(header)
        self.indent += 1
        self.scopes.append(set())
        yield
        self.scopes.pop()
        self.indent -= 1

    def function(self) -> Any:
        exec(compile("\n".join(self.lines), f"<{self.part}>", "exec"), self.names)
        return self.names["compiled"]


def _runs(items: Sequence[Item]) -> Iterator[list[Variable] | When | Repeat | Text | Length | Rest]:
    """The items, with neighbouring variables joined, so that one shift serves them all."""
    run: list[Variable] = []
    for item in items:
        if isinstance(item, Variable):
            run.append(item)
            continue
        if run:
            yield run
            run = []
        yield item
    if run:
        yield run


class _ReaderSource(_Source):
    def take(self, run: Sequence[Variable]) -> None:
        """Reads the run into `w`."""
        width = sum(variable.bits for variable in run)
        self.add(f"p += {width}")
        self.add(f"if p > end: {self.bind(self.cut_short)}({self.bind(run)}, p - {width}, end)")
        self.add(f"w = data >> (size - p) & {(1 << width) - 1}")

    def cut_short(self, run: Sequence[Variable], offset: int, end: int) -> NoReturn:
        for variable in run:
            if offset + variable.bits > end:
                break
            offset += variable.bits
        cause = f"it needs {variable.bits} bits and {end - offset} are left"
        raise DecodeError(self.part, variable.name, offset, cause)

    def bad_length(self, item: Length, value: int, start: int, position: int, end: int) -> NoReturn:
        unit = "bits" if item.unit_bits == 1 else "bytes"
        if start + value * item.unit_bits < position:
            cause = f"{value} {unit} is less than the header takes"
        else:
            cause = f"it declares {value} {unit} and there are {(end - start) // item.unit_bits}"
        raise DecodeError(self.part, item.variable.name, position - item.variable.bits, cause)

    def variables(self, run: list[Variable]) -> None:
        self.take(run)
        shift = sum(variable.bits for variable in run)
        for variable in run:
            shift -= variable.bits
            value = f"w >> {shift} & {(1 << variable.bits) - 1}"
            if variable.signed:
                value = f"(({value}) ^ {-variable.lowest}) - {-variable.lowest}"
            self.add(f"{self.declare(variable.key)} = {value}")

    def items(self, items: Sequence[Item]) -> None:
        for item in _runs(items):
            match item:
                case list():
                    self.variables(item)
                case When():
                    with self.when(item):
                        self.items(item.items)
                case Repeat():
                    self.take([item.counter])
                    iterations = f"r{len(self.scopes)}"
                    self.add(f"{self.declare(item.key)} = {iterations} = []")
                    with self.loop("for _ in range(w):"):
                        self.add(f"{self.scope} = {{}}; {iterations}.append({self.scope})")
                        self.items(item.items)
                case Text():
                    self.take([item.counter])
                    cut_short, byte = self.bind(self.cut_short), self.bind(item.byte)
                    self.add("p += 8 * w")
                    self.add(f"if p > end: {cut_short}([{byte}] * w, p - 8 * w, end)")
                    text = "(data >> (size - p) & ((1 << 8 * w) - 1)).to_bytes(w)"
                    self.add(f"{self.declare(item.key)} = {text}")
                case Length():
                    self.take([item.variable])
                    # A length in bytes is that of the whole message, so nothing may follow.
                    fits = "p <= n <= end" if item.unit_bits == 1 else "n == end"
                    self.add(f"n = start + w * {item.unit_bits}")
                    self.add(
                        f"if not {fits}: {self.bind(self.bad_length)}({self.bind(item)}, w, start, p, end)"
                    )
                    self.add("end = n")
                case Rest():
                    rest = "Bits(data >> (size - end) & ((1 << end - p) - 1), end - p)"
                    self.add(f"{self.declare(item.key)} = {rest}; p = end")


class _WriterSource(_Source):
    def variables(self, run: list[Variable]) -> None:
        width = shift = sum(variable.bits for variable in run)
        overflows, parts = [], []
        for index, variable in enumerate(run):
            shift -= variable.bits
            self.add(f"x{index} = {self.declare(variable.key)}")
            if variable.signed:
                self.add(f"x{index} = (x{index} + {-variable.lowest}) ^ {-variable.lowest}")
            overflows.append(f"x{index} >> {variable.bits}")
            parts.append(f"x{index} << {shift}")
        self.add(f"if {' or '.join(overflows)}: raise MisfitError")
        self.add(f"out = out << {width} | ({' | '.join(parts)}); p += {width}")

    def counter(self, counter: Variable, key: str) -> None:
        """Leaves what is counted in `s`, and its count in `n`."""
        self.add(f"s = {self.declare(key)}; n = len(s)")
        self.add(f"if n >> {counter.bits}: raise MisfitError")
        self.add(f"out = out << {counter.bits} | n; p += {counter.bits}")

    def items(self, items: Sequence[Item]) -> None:
        for item in _runs(items):
            match item:
                case list():
                    self.variables(item)
                case When():
                    with self.when(item):
                        self.items(item.items)
                case Repeat():
                    self.counter(item.counter, item.key)
                    with self.loop(f"for v{len(self.scopes)} in s:"):
                        self.items(item.items)
                case Text():
                    self.counter(item.counter, item.key)
                    self.add("out = out << 8 * n | int.from_bytes(s); p += 8 * n")
                case Length():
                    self.add(f"out <<= {item.variable.bits}; p += {item.variable.bits}; length_end = p")
                case Rest():
                    self.add(f"s, n = {self.declare(item.key)}")
                    self.add("if s >> n: raise MisfitError")
                    self.add("out = out << n | s; p += n")


class _SpareSource(_Source):
    def test(self, variable: Variable, value: str) -> None:
        if variable.spare:
            self.add(f"x = {value}")
            tests = (
                f"x == {each}" if isinstance(each, int) else f"x in {self.bind(each)}"
                for each in variable.spare
            )
            self.add(f"if {' or '.join(tests)}: return True")

    def items(self, items: Sequence[Item]) -> None:
        self.add("pass")
        for item in items:
            match item:
                case Variable():
                    self.test(item, self.declare(item.key))
                case When():
                    with self.when(item):
                        self.items(item.items)
                case Repeat():
                    iterations = self.declare(item.key)
                    self.test(item.counter, f"len({iterations})")
                    with self.loop(f"for v{len(self.scopes)} in {iterations}:"):
                        self.items(item.items)
                case Text():
                    text = self.declare(item.key)
                    self.test(item.counter, f"len({text})")
                    if item.byte.spare:
                        self.add(f"if any(map({self.bind(item.byte.is_spare)}, {text})): return True")
                case Length():
                    self.test(item.variable, f"-(-whole_bits() // {item.unit_bits})")


def compile_spare_finder(part: str, items: Sequence[Item]) -> SpareFinder:
    source = _SpareSource(part, "v0, whole_bits")
    source.items(items)
    source.add("return False")
    finder: SpareFinder = source.function()
    return finder


def compile_reader(part: str, items: Sequence[Item]) -> Reader:
    source = _ReaderSource(part, "data, size, start, p, end")
    source.add("v0 = {}")
    source.items(items)
    source.add("return v0, p, end")
    reader: Reader = source.function()
    return reader


def compile_writer(part: str, items: Sequence[Item]) -> Writer:
    source = _WriterSource(part, "v0")
    source.add("out = p = length_end = 0")
    source.items(items)
    source.add("return out, p, length_end")
    writer: Writer = source.function()
    return writer
