"""What a run keeps of its lab file, so that its report never needs that file again."""

from __future__ import annotations

from typing import Any

from ertms.stm.connections import Party
from etcslab.results.record import Equipment, Setting
from labcore.events.serialization import to_json
from labcore.files.quantities import seconds
from labcore.labfile.attachments import SafetyLayers
from labcore.labfile.lab import Lab


def equipment_of(lab: Lab, side: Party) -> Equipment:
    device = lab.device(side)
    options = {Party.ONBOARD: lab.onboard_options, Party.STM: lab.stm_options, Party.RBC: lab.rbc_options}
    declared = set(map(str.lower, device.options))
    return Equipment(
        device.manufacturer,
        device.type,
        device.serial_number,
        device.versions,
        outside=device.equipment == "real",
        options=[
            Setting(name, value, name in declared, device.takes(name))
            for name, value in to_json(options[side]()).items()
        ],
    )


def settings_of(lab: Lab) -> list[Setting]:
    """Those of the bench on which a verdict may depend."""
    layers = lab.safety_layers or SafetyLayers.model_validate({})
    values: dict[str, Any] = {
        "stms": lab.stm_identities,
        "train": lab.raw("train") or "lambda_passenger",
        "uncertainty": seconds(lab.uncertainty),
        "radio_keys": lab.radio_keys or "the test keys",
    }
    # A node of the file knows its lines, which cannot be handed to another process.
    return [Setting(name, _plain(value), name in lab.given()) for name, value in values.items()] + [
        Setting(f"safety_layers: {key}", seconds(value_us), key in layers.given()) for key, value_us in layers
    ]


def _plain(node: Any) -> Any:
    if isinstance(node, dict):
        return {str(key): _plain(value) for key, value in node.items()}
    return list(map(_plain, node)) if isinstance(node, list) else node
