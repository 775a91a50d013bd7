"""Who talks to whom on the STM bus."""

from enum import StrEnum

MULTICAST_NID_STM = 255


class Party(StrEnum):
    ONBOARD = "onboard"
    STM = "stm"
    RBC = "rbc"
    """Not on the bus. It is a side only for the tests of the radio's safety layer."""

    @property
    def peer(self) -> "Party":
        return Party.STM if self is Party.ONBOARD else Party.ONBOARD


BUS_PARTIES = (Party.ONBOARD, Party.STM)


class Connection(StrEnum):
    """The on-board functions that an STM reaches, 035 §6.5.1.5. The odometer is a multicast."""

    CONTROL = "control"
    TIU = "tiu"
    BIU = "biu"
    JD = "jd"
    DMI1 = "dmi1"
    DMI2 = "dmi2"
    DMI3 = "dmi3"
    DMI4 = "dmi4"
    ODOMETER = "odometer"


DMI_CHANNELS = (Connection.DMI1, Connection.DMI2, Connection.DMI3, Connection.DMI4)

ADDRESS_SUFFIXES = {
    Connection.TIU: "TI",
    Connection.BIU: "BI",
    Connection.JD: "JD",
    **{channel: f"DMI_CHANNEL{number}" for number, channel in enumerate(DMI_CHANNELS, 1)},
}
"""The ending of each function's N_ADDR_ and Q_ADDR_ variables in STM-2, 058 §7.2.1."""
SAFETY_LEVELS = {0: 0, 1: 2, 2: 4}
"""The safety level for each value of Q_ADDR_. The value 3 means that the function is absent, 058 §8.1.85."""
