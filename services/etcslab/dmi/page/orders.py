"""The orders that a page may send. Nothing else becomes an event."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field, TypeAdapter, ValidationError

from ertms.modes import Level
from labcore.events import Event
from labcore.events.display import Action, DriverAction
from labcore.events.manual_driving import DeskOrder, Grant, StmOrder, TracksideOrder
from labcore.events.power import NationalCondition
from labcore.events.train import Cab, Direction

Entry = Annotated[str, Field(max_length=32)]
Identity = Annotated[int, Field(ge=0, le=255)]
LevelName = Literal["L0", "NTC", "L1", "L2", "L3"]


class _Order(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)


class _Driver(_Order):
    to: Literal["driver"]
    action: Action
    value: Entry = ""
    level: LevelName | None = None
    nid_ntc: Identity | None = None
    nid_stm: Identity | None = None
    data: Annotated[dict[Entry, Entry], Field(max_length=15)] = {}  # 035 §15.2.1.1

    def event(self) -> Event:
        level = None if self.level is None else Level[self.level]
        data = tuple(self.data.items())
        return DriverAction(self.action, self.value, level, self.nid_ntc, self.nid_stm, data)


class _Desk(_Order):
    to: Literal["desk"]
    power: bool | None = None
    cab: Cab | None = None
    direction: Direction | None = None
    lever_kmh: Annotated[int, Field(ge=0, le=400)] | None = None
    sleeping: bool | None = None
    passive_shunting: bool | None = None
    non_leading: bool | None = None
    isolated: bool | None = None

    def event(self) -> Event:
        return DeskOrder(**self.model_dump(exclude={"to"}))


class _Stm(_Order):
    to: Literal["stm"]
    nid_stm: Identity
    power: bool | None = None
    condition: NationalCondition | None = None

    def event(self) -> Event:
        return StmOrder(self.nid_stm, self.power, self.condition)


class _Trackside(_Order):
    to: Literal["trackside"]
    grant: Grant
    length_m: Annotated[int, Field(ge=1, le=30_000)]
    speed_kmh: Annotated[int, Field(ge=5, le=400, multiple_of=5)]
    distance_m: Annotated[int, Field(ge=0, le=30_000)] = 0
    level: LevelName = "L1"
    nid_ntc: Identity = 0

    def event(self) -> Event:
        level = Level[self.level]
        return TracksideOrder(self.grant, self.length_m, self.speed_kmh, self.distance_m, level, self.nid_ntc)


_ORDERS: TypeAdapter[_Driver | _Desk | _Stm | _Trackside] = TypeAdapter(
    Annotated[_Driver | _Desk | _Stm | _Trackside, Field(discriminator="to")]
)


def event_of(body: bytes) -> Event:
    """Raises ValueError, in words for the person."""
    try:
        return _ORDERS.validate_json(body).event()
    except ValidationError as error:
        first = error.errors()[0]
        raise ValueError(": ".join([*map(str, first["loc"][1:2]), first["msg"]])) from None
