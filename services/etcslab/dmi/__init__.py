"""The DMI service: the driver's display and the driver's actions on the reference on-board."""

from collections.abc import Sequence

from etcslab.dmi.screen import Screen, ScreenBesideDesk
from labcore.emulation.emulator import Fault, Role, Service, Setup
from labcore.emulation.liberties import Liberty


def _faults() -> Sequence[Fault]:
    from etcslab.dmi.faults import FAULTS

    return FAULTS


def _liberties() -> Sequence[Liberty]:
    from etcslab.dmi.liberties import LIBERTIES

    return LIBERTIES


def _screen(setup: Setup) -> Screen:
    return (ScreenBesideDesk if setup.by_hand else Screen)(setup.onboard.speed_dial_kmh)


SERVICE = Service("dmi", {Role.REFERENCE: _screen}, faults=_faults, liberties=_liberties, response_us=50_000)
