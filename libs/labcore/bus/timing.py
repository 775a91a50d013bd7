"""The timing of the safety layers under an emulator."""

from dataclasses import replace

from ertms.station import REAL_TIME, VIRTUAL_TIME, LinkSettings, Timing, TransferTimes
from labcore.emulation.emulator import Role, Setup

_VIRTUAL_INACCURACY_MS = 20
"""A local clock is the mean of 16 messages, so it lags by up to 15 s. In that time a reference clock may
drift by 15 ms (056 §7.4.3.7), even in virtual time."""


def timing_of(setup: Setup) -> Timing:
    timing = _chosen(setup)
    if setup.role is not Role.SCRIPTED:
        return timing
    # The lab's stamps may be ahead or behind by its inaccuracy, and the device need not allow for that
    # unless it is told (056 §3.4.10.1, §3.4.10.2, §7.8.1.12).
    error_ms = timing.clock_inaccuracy_ms if setup.real_time else _VIRTUAL_INACCURACY_MS
    sender = TransferTimes(static_ms=-error_ms, dynamic_ms=timing.sender.dynamic_ms + 2 * error_ms)
    return replace(timing, sender=sender, clock_inaccuracy_ms=error_ms)


def _chosen(setup: Setup) -> Timing:
    chosen = setup.timing
    if not setup.real_time or chosen is None:
        return REAL_TIME if setup.real_time else VIRTUAL_TIME
    transfer = TransferTimes(static_ms=0, dynamic_ms=chosen.transfer_time_us // 1000)
    return replace(
        REAL_TIME,
        link=LinkSettings(chosen.idle_timeout_us // 1000, chosen.idle_interval_us),
        sync_startup_interval_us=chosen.sync_interval_us,
        sync_run_interval_us=chosen.sync_interval_us,
        sender=transfer,
        receiver=transfer,
        clock_inaccuracy_ms=chosen.clock_inaccuracy_us // 1000,
        clock_step_us=chosen.clock_step_us,
        clock_drift_us=chosen.clock_drift_us,
    )
