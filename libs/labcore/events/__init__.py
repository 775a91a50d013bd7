"""The typed events that services exchange, one module an interface."""

from labcore.events import (
    display,
    equipment,
    euroradio,
    kernel,
    link,
    manual_driving,
    ntc,
    power,
    safety_layer,
    trackside,
    train,
)
from labcore.events.base import Event, Interface

__all__ = [
    "Event",
    "Interface",
    "display",
    "equipment",
    "euroradio",
    "kernel",
    "link",
    "manual_driving",
    "ntc",
    "power",
    "safety_layer",
    "trackside",
    "train",
]
