"""Other odometer multicasts."""

from __future__ import annotations

from ertms.stm.connections import Connection
from etcslab.stm_control.etcs_data import EtcsData
from etcslab.stm_control.liberties.delaying import Delayed
from etcslab.stm_control.odometer import WithOdometer
from labcore.emulation.liberties import Liberty
from labcore.events import Event
from labcore.events.link import LinkData

_ORIGIN_MM = 10 * 2**31 - 50_000
_AGE_US = 750_000


class _Quick(WithOdometer):
    cycle_us = 300_000
    cycles_a_parameter_packet = 1


class _FreeRunning(WithOdometer):
    waits_for_an_stm = False


class _Wide(WithOdometer):
    distance_doubt = 0.05
    speed_doubt_cm_s = 55


class _Coarse(WithOdometer):
    resolution_cm = 100

    def reading(self, position_mm: float) -> int:
        return super().reading(round(position_mm, -3))


class _NearTheWrap(WithOdometer):
    def reading(self, position_mm: float) -> int:
        return super().reading(position_mm + _ORIGIN_MM)


class _GroupsNearTheWrap(EtcsData):
    def reading(self, position_mm: float) -> int:
        return super().reading(position_mm + _ORIGIN_MM)


class _SlowProduction(WithOdometer):
    production_us = 850_000
    waits_for_an_stm = False


def _age_us(now_us: int, event: Event) -> int:
    return _AGE_US if isinstance(event, LinkData) and event.connection is Connection.ODOMETER else 0


OFFERED = [
    Liberty(
        "quick_odometer",
        "059/5.2.11.4",
        "Multicasts every 300 ms, each time with the version and the parameters",
        parts=[_Quick],
    ),
    Liberty(
        "free_running_odometer",
        "035/12.4.1.1",
        "Multicasts from power-on, so that a new STM has to wait for the parameters",
        parts=[_FreeRunning],
    ),
    Liberty(
        "wide_odometer_interval",
        "035/12.3.1.5",
        "States ±5 % for the distance and ±2 km/h for the speed",
        parts=[_Wide],
    ),
    Liberty("odometer_in_metres", "035/12.3.1.6", "Counts the distance in whole metres", parts=[_Coarse]),
    Liberty(
        "odometer_wraps",
        "035/12.3.1.8",
        "Starts with an odometer reading that wraps after 50 m",
        parts=[_NearTheWrap, _GroupsNearTheWrap],
    ),
    Liberty(
        "old_odometer_reports",
        "059/5.2.11.4",
        "Puts each odometer report on the bus 0.8 s after it was true",
        parts=[_SlowProduction],
        around=lambda inner, setup: Delayed(inner, _age_us),
        longer_delays_us=_AGE_US,
    ),
]
