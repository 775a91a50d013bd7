"""Finds drivers by entry point."""

from collections.abc import Mapping
from typing import Any

from etcslab.profibus_adapter.driver import Driver
from labcore.hosting.drivers import installed, load

GROUP = "etcslab.profibus_drivers"


def driver_names() -> list[str]:
    return installed(GROUP)


def make_driver(name: str, settings: Mapping[str, Any]) -> Driver:
    """A driver with checked settings, not yet open."""
    kind: type[Driver] = load(GROUP, name, Driver, "PROFIBUS")
    return kind(settings)
