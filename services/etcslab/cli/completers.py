"""The names that a shell completes. Each function loads only what its names need, since a person waits."""

from collections.abc import Iterator


def case_ids(incomplete: str) -> list[str]:
    """Where no id begins so, the shell completes the name of a file."""
    from etcslab.cases.library import bundled

    return [name for name in bundled() if name.startswith(incomplete)]


def _services(incomplete: str) -> Iterator[str]:
    from etcslab.hosting.registry import SERVICES

    return (name for name in SERVICES if f"{name}.".startswith(incomplete[: len(name) + 1]))


def fault_names(incomplete: str) -> list[str]:
    from etcslab.hosting.registry import service

    return sorted(fault.name for name in _services(incomplete) for fault in service(name).faults())


def liberty_names(incomplete: str) -> list[str]:
    from etcslab.hosting.registry import service
    from labcore.emulation.liberties import RANDOM

    return sorted(
        [RANDOM, *(each.name for name in _services(incomplete) for each in service(name).liberties())]
    )
