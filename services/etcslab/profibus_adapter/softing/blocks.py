"""The service numbers and data blocks of PAPI 5.4, in the host's byte order.

Every member falls on its natural boundary, so the layouts do not depend on the compiler's packing.
"""

import struct
from enum import Enum

from ertms.fdl import MAX_TELEGRAM_BYTES, BusParameters, Telegram
from etcslab.profibus_adapter.driver import DriverError

FMB = 0x05
FMB_USER = 0x08
FDLIF = 0x0D
FDLIF_USER = 0x0E
REQUEST = 0
CONFIRMATION = 1
INDICATION = 2
INVOKE_IDS = 128


class Service(Enum):
    """A layer, and the service's number in it."""

    FDLIF_SDA = FDLIF, 0
    FDLIF_SDN = FDLIF, 1
    FDLIF_SAP_ACTIVATE = FDLIF, 7
    FDLIF_EVENT = FDLIF, 19
    FMB_FM2_EVENT = FMB, 19
    FMB_EXIT = FMB, 21
    FMB_SET_BUSPARAMETER = FMB, 22
    FMB_READ_BUSPARAMETER = FMB, 24
    FMB_GET_LIVE_LIST = FMB, 26
    FMB_SET_CONFIGURATION = FMB, 27
    FMB_EXCEPTION = FMB, 28


_SENDERS = {FMB_USER: FMB, FDLIF_USER: FDLIF}
_SERVICES = {service.value: service for service in Service}

_TRUE = 0xFF
_ANY = 0xFF
_BOTH_ROLES, _NOT_ACTIVATED = 0x20, 0x30
_BUFFER_BYTES = 256
_BAUD_CODES = {
    9_600: 0,
    19_200: 1,
    45_450: 11,
    93_750: 2,
    187_500: 3,
    500_000: 4,
    750_000: 5,
    1_500_000: 6,
    3_000_000: 7,
    6_000_000: 8,
    12_000_000: 9,
}

# The 32 bytes in the middle and the two at the end configure FMS, DP and SM7, which stay off.
_CONFIGURATION = struct.Struct("=4B2H32x4B2x")
_BUS = struct.Struct("=4B3H2BI4B")
_TRANSFER = struct.Struct("6B")


def service_of(layer: int, number: int) -> Service | None:
    """The service of a message from the board, which addresses it to the user of a layer."""
    return _SERVICES.get((_SENDERS.get(layer, layer), number))


def configuration(send_credits: int, receive_credits: int) -> bytes:
    return _CONFIGURATION.pack(0, 0, _TRUE, 0, FMB_USER, _BUFFER_BYTES, send_credits, 0, receive_credits, 0)


def bus_parameters(address: int, bus: BusParameters) -> bytes:
    """The bus parameter block of a master (057 §4.1.1.1) on a single bus without segments."""
    if bus.baud_rate not in _BAUD_CODES:
        rates = ", ".join(map(str, _BAUD_CODES))
        raise DriverError(f"a Softing board has no baud rate {bus.baud_rate}; use one of {rates}")
    try:
        return _BUS.pack(
            address,
            _ANY,
            _BAUD_CODES[bus.baud_rate],
            0,
            bus.slot_time_bits,
            bus.min_station_delay_bits,
            bus.max_station_delay_bits,
            bus.quiet_time_bits,
            bus.setup_time_bits,
            bus.target_rotation_bits,
            bus.gap_factor,
            _TRUE,
            bus.highest_station_address,
            bus.max_retry_limit,
        )
    except struct.error as error:
        raise DriverError(f"a Softing board cannot take {bus}: {error}; correct that value") from None


def address_and_baud_rate(parameters: bytes) -> tuple[int, int]:
    address, _, code, *_ = _BUS.unpack_from(parameters)
    return address, next((rate for rate, known in _BAUD_CODES.items() if known == code), 0)


def sap_activation(sap: int, credits: int) -> bytes:
    lengths = (MAX_TELEGRAM_BYTES, MAX_TELEGRAM_BYTES)
    sda_sdn_srd_csrd = (_BOTH_ROLES, _BOTH_ROLES, _NOT_ACTIVATED, _NOT_ACTIVATED)
    return bytes((sap, *lengths, _ANY, _ANY, *sda_sdn_srd_csrd, 0, credits, 0))


def transfer(telegram: Telegram) -> bytes:
    """The block that sends a telegram. All go at low priority, so that none overtakes another."""
    head = _TRANSFER.pack(telegram.sap, telegram.sap, telegram.destination, 0, 0, len(telegram.data))
    return head + telegram.data


def indicated(block: bytes, destination: int) -> Telegram | None:
    """None for unequal SAPs, which belong to another user of the bus (035 §6.5.1.4)."""
    source_sap, destination_sap, source, _, _, length = _TRANSFER.unpack_from(block)
    (data,) = struct.unpack_from(f"{length}s", block, _TRANSFER.size)
    return Telegram(source, destination, source_sap, data) if source_sap == destination_sap else None


def live_stations(block: bytes) -> list[int]:
    (count,) = struct.unpack_from("xB", block)
    return list(struct.unpack_from("Bx" * count, block, 2))


def code(service: Service, block: bytes) -> int:
    """The code at the start of a negative confirmation or an event: a byte in FDLIF, a word in FMB."""
    leading: int = struct.unpack_from("B" if service.value[0] == FDLIF else "=H", block)[0]
    return leading
