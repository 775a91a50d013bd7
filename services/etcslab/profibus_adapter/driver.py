"""What a laboratory implements to bring its own PROFIBUS board. docs/profibus-drivers.md is the manual."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from enum import Enum
from typing import Any, ClassVar, Self, TypeAlias

from ertms.fdl import MULTICAST, STM_BUS, BusParameters, Telegram
from labcore.hosting.adapter import DriverError as DriverError
from labcore.hosting.drivers import Settings as Settings


class Failure(Enum):
    """Why a telegram was not delivered."""

    NO_ANSWER = "no station answered at that address"
    SAP_NOT_ACTIVE = "the receiver has not activated the SAP"
    NO_RESOURCE = "the receiver has no free buffer"
    ACCESS_BLOCKED = "the receiver keeps the SAP for another station"
    USER_ERROR = "the receiver reports an error in its application"
    NOT_IN_RING = "the lab's board is not in the token ring"
    BOARD_REFUSED = "the lab's board refused the request"

    @property
    def local(self) -> bool:
        """The telegram never left the lab."""
        return self in (Failure.NOT_IN_RING, Failure.BOARD_REFUSED)


@dataclass(frozen=True, slots=True)
class Received:
    at_ns: int
    telegram: Telegram


@dataclass(frozen=True, slots=True)
class Confirmed:
    """An SDA telegram was acknowledged, or an SDN telegram has left."""

    at_ns: int
    telegram: Telegram


@dataclass(frozen=True, slots=True)
class Failed:
    at_ns: int
    telegram: Telegram
    failure: Failure
    detail: str = ""
    """The board's own code, for its vendor's manual."""


Indication: TypeAlias = Received | Confirmed | Failed
"""`at_ns` is `time.monotonic_ns()` when the driver got it from the board, not when the host took it."""


@dataclass(frozen=True, slots=True)
class Status:
    description: str
    """Which board or link this is."""
    baud_rate: int | None
    """None where there is no line."""
    stations: tuple[int, ...]
    """The addresses known to be on the bus, other than the driver's own."""
    warnings: tuple[str, ...] = ()


class Driver(ABC):
    """One board, opened once.

    One thread may wait in `receive` while one other thread calls the rest. No method raises anything but
    DriverError. Once the board or link is lost, `receive` gives what came before, and then every method
    but `close` raises.
    """

    max_addresses: ClassVar[int] = 1
    """How many stations it can stand for. A driver with none only listens."""

    @abstractmethod
    def __init__(self, settings: Mapping[str, Any]) -> None:
        """Checks the settings, and touches no hardware."""

    @abstractmethod
    def open(self, addresses: Collection[int], bus: BusParameters = STM_BUS) -> None:
        """Sets the bus parameters and joins the bus as these stations. A failure leaves nothing open."""

    @abstractmethod
    def activate(self, address: int, sap: int) -> None:
        """Lets one of its stations send and receive on a SAP, by SDA and SDN. It may be repeated."""

    @abstractmethod
    def send_sda(self, telegram: Telegram) -> None:
        """Does not wait for the bus. One `Confirmed` or `Failed` follows."""

    @abstractmethod
    def send_sdn(self, telegram: Telegram) -> None:
        """Does not wait for the bus. One `Confirmed` or `Failed` follows."""

    @abstractmethod
    def receive(self, timeout_s: float) -> Indication | None:
        """The oldest indication, or None after the time-out. A driver never hears its own telegrams."""

    @abstractmethod
    def status(self) -> Status:
        """Describes the board and the bus. It may wait for the board."""

    @abstractmethod
    def close(self) -> None:
        """Leaves the bus, confirmed or not, and makes a waiting `receive` raise. It never raises itself."""

    def send(self, telegram: Telegram) -> None:
        """Sends by SDN for a multicast, and otherwise by SDA (057 §4.1.1.3, §4.1.1.4)."""
        if telegram.destination == MULTICAST:
            self.send_sdn(telegram)
        else:
            self.send_sda(telegram)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
