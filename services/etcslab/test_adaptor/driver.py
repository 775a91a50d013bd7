"""What a laboratory implements to reach one more interface of its device. docs/hardware.md is the manual."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping
from typing import Any, ClassVar, Protocol

from labcore.events import Event
from labcore.hosting.adapter import DriverError as DriverError
from labcore.hosting.adapter import UnableError as UnableError
from labcore.hosting.drivers import Settings as Settings
from labcore.hosting.drivers import load
from labcore.labfile.attachments import BY_HAND, EURORADIO, OPERATOR

GROUP = "etcslab.interface_drivers"


class Listener(Protocol):
    """Takes a driver's outputs and errors. Its methods may be called from any thread."""

    def report(self, event: Event, at_ns: int | None = None) -> None:
        """An output of the device, and `time.monotonic_ns()` when it came. By default that is now."""

    def fail(self, error: DriverError) -> None:
        """Reports that the interface is lost."""


class Driver(ABC):
    """One interface, opened once. One thread calls it, and no method raises anything but DriverError."""

    interfaces: ClassVar[Collection[str]]
    """The keys of the lab file under which it may stand."""

    @abstractmethod
    def __init__(self, interface: str, settings: Mapping[str, Any]) -> None:
        """Checks the settings, and touches no hardware."""

    @abstractmethod
    def open(self, listener: Listener) -> None: ...

    @abstractmethod
    def give(self, event: Event) -> None:
        """Returns once the device has the input. Raises UnableError for one that it cannot give."""

    @abstractmethod
    def confirm(self) -> None:
        """Returns once it has shown the interface alive, and has reported every output so far."""

    @abstractmethod
    def close(self) -> None:
        """Releases the interface. It is called even after a failed `open`, and never raises."""


def make_driver(
    interface: str, name: str, settings: Mapping[str, Any], kind: type[Driver] | None = None
) -> Driver:
    """A driver with checked settings, not yet open."""
    others = [*[OPERATOR] * (interface in BY_HAND), *[EURORADIO] * (interface == "radio")]
    kind = kind or load(GROUP, name, Driver, interface, others)
    if interface not in (served := getattr(kind, "interfaces", ())):
        raise DriverError(f"driver {name} cannot serve `{interface}`, only {', '.join(served) or 'nothing'}")
    return kind(interface, settings)
