"""The two kinds of station on the STM bus."""

from collections.abc import Mapping
from random import Random

from ertms.parts import STANDARD_PARTS, Parts
from ertms.safe_link.codes import SafetyLevel
from ertms.safe_time.clocks import Clock, LocalClock, ReferenceClock
from ertms.safe_time.multicast import MAX_MULTICAST_DATA_BYTES, MulticastReceiver, MulticastSender
from ertms.safe_time.outputs import Output, Refused
from ertms.safe_time.timing import VIRTUAL_TIME, Timing
from ertms.station.addresses import (
    ONBOARD_ADDRESSES,
    POINT_TO_POINT_SAPS,
    STM_ADDRESSES,
    STM_CONTROL_ADDRESS,
    Sap,
    check_point_to_point_sap,
)
from ertms.station.node import Station


class StmStation(Station):
    """Follows the reference clock, opens connections (035 §7.1.1.2) and hears the odometer.

    `level` is the highest safety level that the STM implements (035 §6.2.1.2).
    """

    def __init__(
        self,
        address: int,
        random: Random,
        *,
        timing: Timing = VIRTUAL_TIME,
        level: SafetyLevel = SafetyLevel.SL4,
        parts: Parts = STANDARD_PARTS,
    ) -> None:
        if address not in STM_ADDRESSES:
            raise ValueError(f"an STM has a bus address in 50..126, not {address} (035 §6.4.1.1)")
        self._level = SafetyLevel(level)
        clock = parts[LocalClock](self._level, timing)
        odometer = parts[MulticastReceiver](self._level, clock, timing)
        super().__init__(address, random, timing, clock, {}, {}, {Sap.ODOMETER: odometer}, parts)

    def open(self, now_us: int, peer: int, sap: int, level: SafetyLevel) -> list[Output]:
        """Waits for synchronisation if need be, and ends in `Opened` or `Closed`. It does not retry."""
        level = SafetyLevel(level)
        check_point_to_point_sap(sap)
        if not 0 <= peer <= 126 or peer == self.address:
            raise ValueError(f"{peer} is not the bus address of another station")
        if level > self._level:
            raise ValueError(f"an STM of {self._level.name} cannot open at {level.name} (035 §6.2.1.2)")
        outputs = self.tick(now_us)
        if self._clock.isolated:
            return [*outputs, Refused(peer, sap, "the clock lost synchronisation (056 §7.4.1.7)")]
        return self._done(outputs + self._connection(peer, sap).open(now_us, level))


class OnboardStation(Station):
    """Powered on at `now_us`: the reference clock, the odometer's sender and the slave of every STM.

    `accepts` gives the highest safety level of each SAP; by default all of 035 §6.5.1.5 take SL 4. Where
    the on-board has several addresses (035 §6.3.1.2), only one has the clock and only one the odometer.
    """

    def __init__(
        self,
        now_us: int,
        random: Random,
        *,
        address: int = STM_CONTROL_ADDRESS,
        timing: Timing = VIRTUAL_TIME,
        accepts: Mapping[int, SafetyLevel] | None = None,
        reference_clock: bool = True,
        odometer: bool = True,
        odometer_address: int | None = None,
        start_ms: int = 0,
        parts: Parts = STANDARD_PARTS,
    ) -> None:
        if address not in ONBOARD_ADDRESSES:
            raise ValueError(f"the on-board has a bus address in 0..19, not {address} (035 §6.4.1.1)")
        if accepts is None:
            accepts = dict.fromkeys(POINT_TO_POINT_SAPS, SafetyLevel.SL4)
        for sap in accepts:
            check_point_to_point_sap(sap)
        clock: Clock
        if reference_clock:
            clock = parts[ReferenceClock](now_us, address, Sap.REFERENCE_TIME, timing, start_ms)
        else:
            clock = parts[LocalClock](SafetyLevel.SL4, timing)
        senders: dict[int, MulticastSender] = {}
        if odometer:
            source = address if odometer_address is None else odometer_address
            senders[Sap.ODOMETER] = parts[MulticastSender](now_us, source, Sap.ODOMETER, clock, timing)
        super().__init__(address, random, timing, clock, dict(accepts), senders, {}, parts)

    def multicast(self, now_us: int, sap: int, data: bytes) -> list[Output]:
        if sap not in self._senders:
            raise ValueError(f"address {self.address} does not multicast application data on SAP {sap}")
        if len(data) > MAX_MULTICAST_DATA_BYTES:
            raise ValueError(f"{len(data)} bytes for SAP {sap}: a multicast holds {MAX_MULTICAST_DATA_BYTES}")
        return self.tick(now_us) + self._senders[sap].send(now_us, data)
