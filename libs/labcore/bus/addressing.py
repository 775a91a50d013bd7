"""Maps connections and NID_STM to SAPs and bus addresses, and back (035 §6.4, §6.5)."""

from ertms.station import STM_CONTROL_ADDRESS, Sap, stm_address
from ertms.station.addresses import CONFIGURABLE_STM_ADDRESSES
from ertms.stm.connections import Connection
from labcore.labfile.options import OnboardOptions

SAPS = {
    Connection.CONTROL: Sap.STM_CONTROL,
    Connection.TIU: Sap.TRAIN_INTERFACE,
    Connection.BIU: Sap.BRAKE_INTERFACE,
    Connection.JD: Sap.JURIDICAL_DATA,
    Connection.DMI1: Sap.DMI_CHANNEL_1,
    Connection.DMI2: Sap.DMI_CHANNEL_2,
    Connection.DMI3: Sap.DMI_CHANNEL_3,
    Connection.DMI4: Sap.DMI_CHANNEL_4,
    Connection.ODOMETER: Sap.ODOMETER,
}
CONNECTIONS: dict[int, Connection] = {sap: connection for connection, sap in SAPS.items()}


def place_of(function: Connection, options: OnboardOptions) -> tuple[int, int]:
    """The address of an on-board's function, and its highest safety level."""
    addresses, levels = (
        {str(name): value for name, value in table.items()}
        for table in (options.function_addresses, options.function_levels)
    )
    return addresses.get(function, STM_CONTROL_ADDRESS), levels.get(function, 4)


def address_of(nid_stm: int) -> int:
    """The bus address of the lab's STM.

    Where the standard leaves it to configuration, it is 50 + NID_STM mod 20.
    """
    return stm_address(nid_stm, CONFIGURABLE_STM_ADDRESSES[nid_stm % len(CONFIGURABLE_STM_ADDRESSES)])


def nid_stm_at(address: int) -> int | None:
    """None where only the STM's messages can tell."""
    return address - 70 if address >= 70 else None
