"""The options of a device: what its supplier declares, and what a reference emulator is set to.

They are plain dataclasses so that a service need not load the library that validates lab files.
"""

from dataclasses import dataclass, field
from typing import Annotated, Literal

from annotated_types import Interval

from ertms.stm.connections import Connection
from ertms.stm.layouts import Layouts
from labcore.labfile.dmi import Declared, DialRange, Technology

Identity = Annotated[int, Interval(ge=0, le=254)]
OnboardAddress = Annotated[int, Interval(ge=0, le=19)]
StmAddress = Annotated[int, Interval(ge=50, le=126)]
Function = Literal["tiu", "biu", "jd", "dmi1", "dmi2", "dmi3", "dmi4"]
"""An on-board function with a connection of its own, other than STM Control."""
SpeedKmh = Annotated[int, Interval(ge=0, le=600)]


@dataclass(frozen=True, slots=True)
class NtcField:
    """How the on-board takes one item of Specific NTC Data, 035 §10.7.3.8."""

    __pydantic_config__ = {"extra": "forbid"}

    keyboard: Literal["numeric", "enhanced_numeric", "alphanumeric"] = "alphanumeric"
    leading_zeros: bool = True
    """Leading zeros are kept."""
    min: float | None = None
    max: float | None = None


@dataclass(frozen=True, slots=True)
class OnboardOptions:
    baseline: Literal[2, 3] = 3
    """The baseline of its STM interface."""
    baseline_2_layouts: Layouts = "printed"
    """The layouts of STM-175, 176, 177 and 181 that it uses in Baseline 2."""
    installed_stms: tuple[Identity, ...] = ()
    """The NID_STM of each STM that it knows as installed, 035 §10.1.1.1."""
    ntc_table: dict[Identity, tuple[Identity, ...]] = field(default_factory=dict)
    """For a NID_NTC, the STMs that serve it, by priority, 035 §10.2.1.1."""
    interface_k: Literal["none", "guaranteed", "not_guaranteed"] = "none"
    """With alternative 1 of interface K, whether it guarantees the source of the data itself, 035 §10.15."""
    ker_stms: tuple[Identity, ...] = ()
    """The STMs that use interface K: KVB, Ebicab and RSDD."""
    dmi_channels: Literal[1, 2, 3, 4] = 1
    """How many DMI channels it has. With more than one, cab B uses the second, 035 §13.3."""
    juridical_data: bool = True
    """The on-board offers STMs the Juridical Data Function, 035 §10.1.1.4.1."""
    record_latency_ms: Annotated[int, Interval(ge=0, le=5000)] = 5000
    """How long after its event a juridical record may come, 027 §4.1.1.4. With 0 it is timed on arrival."""
    ntc_entry_titles: dict[Identity, str] = field(default_factory=dict)
    """For a NID_STM, the title of its data entry window, 035 §10.7.3.8."""
    ntc_view_titles: dict[Identity, str] = field(default_factory=dict)
    """For a NID_STM, the title of its data view window."""
    ntc_fields: dict[Identity, dict[int, NtcField]] = field(default_factory=dict)
    """For a NID_STM and a NID_DATA: `keyboard`, `leading_zeros`, `min` and `max`."""
    function_addresses: dict[Literal[Function, "odometer"], OnboardAddress] = field(default_factory=dict)
    """The functions that are not at address 2, 035 §6.3.1.2."""
    function_levels: dict[Function, Literal[0, 2, 4]] = field(default_factory=dict)
    """The highest safety level that a function's integrity level allows, where it is not 4, 035 §6.2.1.2."""
    nid_engine: Annotated[int, Interval(ge=0, lt=2**24)] = 1234567
    """The on-board's ETCS identity."""
    dual_bus: bool = False
    """The device has two bus interfaces, and so a redundancy supervisor, 035 §6.1.3.4."""
    integrity_device: bool = False
    """It reads a device that monitors the train's integrity, 026 §3.6.5.2.1."""
    cold_movement_detector: bool = False
    """It is fitted with cold movement detection, 026 §3.15.8."""
    radio_sessions: Literal[1, 2] = 2
    """How many communication sessions it can hold at once, 026 §3.5.2.4 and §3.15.1.3.2."""
    radio_infill: bool = False
    """It takes infill from radio infill units, 026 §3.9.3."""
    train_data_input: Literal["none", "applied", "validated"] = "none"
    """Whether it takes train data from the train interface, and the driver must validate it, 026 §5.17."""
    dmi_technology: Technology = "soft_keys"
    """Whether its DMI has a `touch` screen or `soft_keys`."""
    speed_dial_kmh: DialRange = 400
    """The range of the ETCS speed dial: 140, 180, 250 or 400."""
    dmi_configurations: dict[Identity, Declared] = field(default_factory=dict)
    """For a NID_STM, its customisable DMI, 035 §13.5: one of 7a.2 to 7a.9, or its tables."""


@dataclass(frozen=True, slots=True)
class StmOptions:
    baseline: Literal[2, 3] = 3
    """The baseline of its interface."""
    baseline_2_layouts: Layouts = "printed"
    """The layouts of STM-175, 176, 177 and 181 that it uses in Baseline 2."""
    needs_data: bool = False
    """The STM needs Specific NTC Data, and so uses state DE, 035 §8.2.1.4."""
    data_view: bool = False
    """The STM has Specific NTC Data View values, 035 §10.8.1.3."""
    safety_level: Literal[0, 2, 4] = 4
    """The highest safety level that its safety integrity level allows, 035 §6.2.1.2."""
    dual_bus: bool = False
    """The device has two bus interfaces, and so a redundancy supervisor, 035 §6.1.3.4."""
    address: StmAddress | None = None
    """The STM's bus address, where that is not 70 + NID_STM, 035 §6.4.1.3 and §6.4.1.4."""
    shares_address_with: tuple[Identity, ...] = ()
    """The other STMs at its address, which start with it, 035 §6.3.1.4."""
    retries: bool = True
    """The STM tries a connection again after two failures, 035 §7.1.1.3."""
    test_states: tuple[Literal["PO", "CO", "DE", "CS", "HS", "DA"], ...] = (
        "PO",
        "CO",
        "DE",
        "CS",
        "HS",
        "DA",
    )
    """The states in which it can ask for a test procedure, 035 §10.9."""
    national_trip: bool = True
    """The STM uses the National Trip Procedure, 035 §9.2.1.3."""
    national_override: bool = True
    """The STM has an override procedure of its own, 035 §10.10.2.1."""
    reports_failure: bool = True
    """The STM can still report FA after the failure that a case causes, 035 §9.3.1.4.1."""
    unused_configuration: tuple[Literal[9, 136, 139, 141, 143, 176, 177, 178], ...] = ()
    """The packets of configuration data that its national operation does not need, 035 §8.3.1.1."""
    connections: tuple[Connection, ...] = (Connection.TIU, Connection.BIU)
    """The functions that it connects to besides STM Control. `dmi1` stands for the active DMI channel."""
    connects_in_co: tuple[Connection, ...] = ()
    """The connections that the STM opens only once it is in CO, 035 §8.2.1.5."""
    connects_in_hs: tuple[Connection, ...] = ()
    """The connections that the STM opens only in HS or DA."""
    closes_in_cs: tuple[Connection, ...] = ()
    """The connections that the STM closes on going from HS or DA to CS, 035 §8.6.1.4 and §8.7.1.2."""
    settable_speeds: tuple[Literal["max", "system"], ...] = ("max", "system")
    """The speeds that its national rules can be made to give any value, as a case asks."""
    max_speed_kmh: SpeedKmh | None = None
    """The STM max speed that it sends in HS, 035 §8.6.1.2."""
    system_speed_kmh: SpeedKmh | None = None
    """The STM system speed that it sends in HS, 035 §8.6.1.3."""
    system_distance_m: Annotated[int, Interval(ge=0, le=327_670)] = 0
    """The STM system distance that goes with it."""
    national_outputs: tuple[
        Literal["trip_brake", "brake_only_in_sn", "trip_text", "trip_sound", "indicator", "button"], ...
    ] = ()
    """The outputs that the supplier declares, of those that SUBSET-035 leaves to national rules."""


@dataclass(frozen=True, slots=True)
class RbcOptions:
    """The identities in a test of the radio's safety layer, whichever end the lab plays."""

    nid_c: Annotated[int, Interval(ge=0, le=1023)] = 352
    """The RBC's country."""
    nid_rbc: Annotated[int, Interval(ge=0, le=16382)] = 1515
    """The RBC's number."""
    nid_engine: Annotated[int, Interval(ge=0, lt=2**24)] = 1234567
    """The on-board that the lab plays when it calls the RBC."""
    engine_without_key: Annotated[int, Interval(ge=0, lt=2**24)] | None = None
    """An on-board for which the RBC has no key."""


@dataclass(frozen=True, slots=True)
class LayerTiming:
    """The `safety_layers` of a lab file, which explains them."""

    sync_interval_us: int
    idle_interval_us: int
    idle_timeout_us: int
    transfer_time_us: int
    clock_inaccuracy_us: int
    clock_step_us: int
    clock_drift_us: int
