"""The parts of a lab file that say how real equipment is attached."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, NamedTuple, Self

from pydantic import AfterValidator, Field, PlainValidator, model_validator

from labcore.files.addresses import LOOPBACK, Endpoint, endpoint, host_name, service_endpoint
from labcore.files.mistakes import Mistake, Place, located
from labcore.files.models import Duration, Model, listed
from labcore.files.nodes import Map, place_of
from labcore.files.quantities import seconds
from labcore.labfile.options import LayerTiming

OPERATOR = "operator"
"""The driver that is a person at the terminal of the run."""
BY_HAND = ("dmi", "switches", "power", "national")
"""The keys under which it may stand."""
EURORADIO = "euroradio"
"""The driver of the radio that is attached below the safety layer."""

_DAY_US = 24 * 3600 * 1_000_000


def _within_a_day(duration_us: int) -> int:
    if duration_us > _DAY_US:
        raise ValueError("it should be 24h at most")
    return duration_us


def _above_zero(duration_us: int) -> int:
    if not duration_us:
        raise ValueError("it should be more than 0s")
    return duration_us


def _between(low_us: int, high_us: int, clause: str = "") -> AfterValidator:
    def check(duration_us: int) -> int:
        if not low_us <= duration_us <= high_us:
            raise ValueError(f"it should be from {seconds(low_us)} to {seconds(high_us)}{clause}")
        return duration_us

    return AfterValidator(check)


def _long_enough_to_look(duration_us: int) -> int:
    if duration_us < GLANCE_US:
        raise ValueError("a person needs at least 3s to compare a picture")
    return duration_us


GLANCE_US = 3_000_000
"""A person cannot look, compare and answer in less."""
Wait = Annotated[Duration, AfterValidator(_within_a_day)]
Patience = Annotated[Wait, AfterValidator(_above_zero)]
Port = Annotated[int, Field(ge=1, le=65535, strict=True)]
Address = Annotated[Endpoint, PlainValidator(endpoint, json_schema_input_type=str | int)]


class Attached(NamedTuple):
    """A driver's name with its settings. Only the driver knows which settings it takes."""

    driver: str
    settings: Mapping[str, Any]


def _attached(node: Any) -> Attached:
    if isinstance(node, str):
        return Attached(node, {})
    if not isinstance(node, dict) or not isinstance(node.get("driver"), str):
        raise ValueError("name a driver, as {driver: tcp, connect: 5020}")
    settings = Map(place_of(node, "driver", Place("")))
    for key, value in node.items():
        if key != "driver":
            settings.put(key, value, place_of(node, key, settings.place))
    return Attached(node["driver"], settings)


Attachment = Annotated[Attached, PlainValidator(_attached, json_schema_input_type=str | dict[str, Any])]


def _boards(node: Any) -> Attached | list[Attached]:
    if not isinstance(node, list):
        return _attached(node)
    if not node:
        raise ValueError("list at least one board")
    boards = []
    for each, place in listed(node, Place("")):
        with located(place):
            boards.append(_attached(each))
    return boards


BusAttachment = Annotated[
    Attached | list[Attached],
    PlainValidator(_boards, json_schema_input_type=str | dict[str, Any] | list[str | dict[str, Any]]),
]

SOCKETS = ("sim", "tiu1", "tiu2", "tiu3", "tiu4", "tiu5", "odo", "cmd", "tda", "jri")
"""The adaptor's sockets, one for each interface, 094 §8.3.4.2.3."""


class TestAdaptor(Model):
    """The on-board's test adaptor, SUBSET-094 §8.3. It listens on a port for each interface."""

    host: Annotated[str, PlainValidator(host_name, json_schema_input_type=str)] = LOOPBACK
    sim: Port
    """Start and stop, power and isolation."""
    tiu1: Port
    """Mode control and train status."""
    tiu2: Port
    """Brakes."""
    tiu3: Port | None = None
    """Train data."""
    tiu4: Port
    """Pantograph, air tightness, main switch and traction cut-off."""
    tiu5: Port | None = None
    """Traction system, doors and current. No check sees them."""
    odo: Port
    """Odometry."""
    cmd: Port | None = None
    """Cold movement."""
    tda: Port | None = None
    """Train data from an external source."""
    jri: Port | None = None
    """Juridical records."""
    wait: Wait = 2_000_000
    """For how long a refused port is tried again."""
    answer_timeout: Patience = 5_000_000
    """How long the adaptor may take to acknowledge a SIM message."""
    repeat_power: Annotated[bool, Field(strict=True)] = False
    """Whether the lab repeats SIM-2 to show the adaptor alive. 094 §8.3.2.1 sends it only upon change."""
    messages: dict[str, dict[str, Any]] = {}
    """What is sent before power-up, as `CMD-1: {M_COLDMOVEMENT: not_moved}`."""

    @property
    def ports(self) -> dict[str, int]:
        return {name: port for name in SOCKETS if (port := getattr(self, name))}

    @model_validator(mode="after")
    def _one_socket_each(self) -> Self:
        names: dict[int, str] = {}
        for name, port in self.ports.items():
            if (other := names.setdefault(port, name)) != name:
                raise Mistake(self.where(name), f"{other} has port {port} too; each interface has its own")
        return self


class SafetyLayers(Model):
    """The timing of the lab's own safety layers, in real time."""

    sync_interval: Annotated[Duration, _between(10_000, 1_499_000, " (059 §4.3.1.2)")] = 500_000
    """Between Sync messages of the reference clock. An STM needs 17 of them to start."""
    idle_interval: Annotated[Duration, _between(10_000, 65_000_000)] = 500_000
    """The longest that the lab stays silent on a connection."""
    idle_timeout: Annotated[Duration, _between(100_000, 65_500_000, " (057 §5.2.1.3)")] = 2_000_000
    """The silence after which the device may take the lab for lost, in steps of 100 ms."""
    transfer_time: Annotated[Duration, _between(1000, 60_000_000)] = 100_000
    """What the lab declares for sending a message, and allows itself again for receiving one."""
    clock_inaccuracy: Annotated[Duration, _between(1000, 60_000_000)] = 50_000
    """How far the lab takes its local clock to be from the reference time, when it checks an age."""
    clock_step: Annotated[Duration, _between(1000, 60_000_000)] = 100_000
    """The jump of the reference time at which the lab's STMs isolate themselves."""
    clock_drift: Annotated[Duration, _between(1000, 60_000_000)] = 30_000
    """The drift in 30 s at which they do."""

    @model_validator(mode="after")
    def _idle_times_fit(self) -> Self:
        if self.idle_timeout % 100_000:
            raise Mistake(self.where("idle_timeout"), "idle_timeout: 057 §5.2.1.3 has steps of 100ms")
        if self.idle_interval >= self.idle_timeout:
            cause = f"idle_interval should be shorter than idle_timeout, {seconds(self.idle_timeout)}"
            raise Mistake(self.where("idle_interval"), cause)
        return self

    @property
    def timing(self) -> LayerTiming:
        return LayerTiming(**{f"{name}_us": getattr(self, name) for name in self.keys()})


class Services(Model):
    """Services that are started by hand, as on another machine."""

    listen: Annotated[Endpoint, PlainValidator(service_endpoint, json_schema_input_type=str | int)]
    """Where the orchestrator listens: a port on loopback, or an IP address with a port."""
    remote: list[str] = []
    """The services that the orchestrator does not start.

    Each joins by `etcslab serve NAME --connect ADDRESS`.
    """
    wait: Patience = 60_000_000
    """How long an execution waits for them."""
    answer_timeout: Patience = 20_000_000
    """The silence after which a service counts as lost."""
    keys_folder: str = Field(default="", alias="keys")
    """The folder that `etcslab keys` made, from this file's folder."""
    insecure: Annotated[bool, Field(strict=True)] = False
    """Allows addresses other than loopback without keys."""

    @property
    def keys_path(self) -> Path | None:
        return Path(self.where().file).parent / self.keys_folder if self.keys_folder else None

    @model_validator(mode="after")
    def _guarded(self) -> Self:
        if self.keys_folder and self.insecure:
            raise Mistake(self.where("insecure"), "give `insecure` or `keys`, not both")
        if not (self.listen.is_loopback or self.keys_folder or self.insecure):
            raise Mistake(
                self.where("listen"),
                f"listen: {self.listen.host} is not a loopback address; add `keys` with a folder that "
                "`etcslab keys` made, or `insecure: true` on a network that you trust",
            )
        return self


class Operator(Model):
    """The person who answers at the terminal of the run."""

    patience: Patience = 300_000_000
    """How long a prompt waits for its answer."""
    pace: Annotated[Wait, AfterValidator(_long_enough_to_look)] = 5_000_000
    """How long each picture of the DMI stands before the next input. SUBSET-074-2-7 leaves 5 s."""
