"""Makes the setups of the adapters from a lab file."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

from ertms.station.addresses import STM_CONTROL_ADDRESS
from ertms.stm.connections import Party
from labcore.bus.addressing import address_of
from labcore.emulation.emulator import Setup, Wiring
from labcore.labfile.lab import Lab

_ON_THE_BUS = ("bus", "monitor")


def adapter_setups(
    lab: Lab, side: Party, own_addresses: Collection[int], *, survey: bool = False
) -> dict[str, Setup]:
    """The adapters' setups in the order of attaching, so that the device loses its power before the
    lab joins the bus.
    """
    device, nid_stm = lab.device(side), lab.stm_identities["X"] if side is Party.STM else None
    attached: dict[str, Any] = {
        key: {"driver": each.driver, **each.settings}
        for key, each in device.attached.items()
        if key != "rehearsal_bus" and not device.by_hand(key)
    }
    if len(device.boards) > 1:
        attached["bus"] = [{"driver": each.driver, **each.settings} for each, _ in device.boards]
    if side is Party.ONBOARD and lab.onboard.adaptor:
        attached["adaptor"] = device.raw("adaptor")
    shares = {
        "test_adaptor": {key: each for key, each in attached.items() if key not in _ON_THE_BUS},
        "profibus_adapter": {key: each for key, each in attached.items() if key in _ON_THE_BUS},
    }
    own = tuple(sorted(own_addresses))
    address = STM_CONTROL_ADDRESS if nid_stm is None else lab.stm_options().address or address_of(nid_stm)
    return {
        name: Setup(wiring=Wiring(share, own, address, nid_stm, device.off_time, survey, side is Party.RBC))
        for name, share in shares.items()
        if share
    }
