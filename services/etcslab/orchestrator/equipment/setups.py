"""The services around a real device. The reference device is never among them."""

from __future__ import annotations

import json
from dataclasses import replace
from typing import Any

from ertms.safe_time.timing import MAX_CLOCK_INACCURACY_US, MAX_DRIFT_US
from ertms.stm.connections import Party
from etcslab.cases.plan import Plan
from etcslab.hosting import registry
from etcslab.orchestrator.bench.wiring import adapter_setups
from etcslab.orchestrator.equipment.needs import lays_track, own_addresses, shared_addresses
from labcore.bus.addressing import address_of
from labcore.emulation.emulator import Setup
from labcore.events.serialization import to_json
from labcore.hosting.euroradio_settings import CallingSettings
from labcore.labfile.lab import Lab


def share_addresses(plan: Plan, lab: Lab, setups: dict[str, Setup]) -> list[str]:
    """Fits the lab's STMs to the stations that it has. Gives the remarks on that."""
    shared, name = shared_addresses(plan, registry.stations_of(lab, plan.side)), registry.SCRIPTED[plan.side]
    setups[name] = replace(setups[name], stm_addresses=shared)
    return [f"STM {nid_stm} shared address {at}, for want of a station." for nid_stm, at in shared.items()]


def _around_real_rbc(lab: Lab, emulated: dict[str, Setup]) -> dict[str, Setup]:
    name = registry.SCRIPTED[Party.RBC]
    version = CallingSettings.of(*lab.rbc.attached["radio"]).adaptation_version
    peer = replace(emulated[name], adaptation_version=version)
    return adapter_setups(lab, Party.RBC, ()) | {name: peer}


def around_real_device(plan: Plan, lab: Lab, emulated: dict[str, Setup]) -> dict[str, Setup]:
    """`emulated` is the bench as it would be with the reference device."""
    if plan.side is Party.RBC:
        return _around_real_rbc(lab, emulated)
    interfaces = lab.device(plan.side).interfaces
    unused = {
        *registry.DEVICE[plan.side],
        *["balise"] * (not lays_track(plan)),
        *["rbc"] * ("radio" not in interfaces),
    }
    addresses = own_addresses(plan, registry.stations_of(lab, plan.side)) or {
        address_of(lab.stm_identities["X"])
    }
    radio: dict[str, Any] = {"bare_radio": True}
    if attached := lab.onboard.euroradio:
        from labcore.hosting.euroradio_settings import EuroradioSettings  # Few runs need the drivers.

        radio = {"adaptation_version": EuroradioSettings.of(*attached).adaptation_version}
    return adapter_setups(lab, plan.side, addresses) | {
        name: replace(setup, bare_link="link" in interfaces, **radio)
        for name, setup in emulated.items()
        if name not in unused
        and (name != registry.SCRIPTED[plan.side] or "bus" in interfaces or "link" in interfaces)
    }


def remarks_on_options(plan: Plan, lab: Lab) -> list[str]:
    """A remark where a build was set to other options than the lab file's, and so is not quite the
    same device.
    """
    declared = to_json(lab.stm_options() if plan.side is Party.STM else lab.onboard_options())
    given = to_json(getattr(plan, plan.side))
    if plan.side is Party.STM:
        declared["nid_stm"], given["nid_stm"] = lab.stm_identities["X"], plan.nid_stm
    changed = [f"{name} {json.dumps(value)}" for name, value in given.items() if value != declared[name]]
    return [
        f"For this case the build was given other options than the lab file's: {', '.join(changed)}."
    ] * bool(changed)


def remarks_on(lab: Lab, side: Party) -> list[str]:
    device, layers, remarks = lab.device(side), lab.safety_layers, []
    if "link" in device.interfaces:
        remarks.append(
            "The STM link was attached above the safety layers: SUBSET-056, SUBSET-057 and the PROFIBUS "
            "were not used. Without their idle telegrams, a device that has stopped looks like a silent one."
        )
    if side is Party.ONBOARD and lab.onboard.adaptor and not lab.onboard.adaptor.repeat_power:
        remarks.append(
            "The test adaptor was not asked whether it was alive (`repeat_power`), so an unchanged output of "
            "the train interface rests on its sockets having stayed open."
        )
    if side is Party.ONBOARD and lab.onboard.euroradio:
        remarks.append(
            "Euroradio has no idle messages, so silence on the radio rests on its TCP connection having "
            "stayed open. Keep-alive notices a broken one after about 21 s."
        )
    lenient = layers and (layers.clock_step > MAX_CLOCK_INACCURACY_US or layers.clock_drift > MAX_DRIFT_US)
    if lenient and device.bus and side is Party.ONBOARD:
        remarks.append("The lab's STMs tolerated more of the reference clock than SUBSET-056 §7.4.3 allows.")
    return remarks
