"""A lab file to fill in, made from the definitions of the options and the bundled delays."""

from __future__ import annotations

import json
from collections.abc import Iterator
from textwrap import wrap

from ertms.stm.connections import Party
from etcslab.cases.library import library_for, natural
from labcore.events.serialization import to_json
from labcore.files.descriptions import descriptions_of
from labcore.files.quantities import seconds
from labcore.labfile.lab import Device, Lab, read_lab

_HEAD = """\
# An etcslab lab file. As it stands, it tests the reference emulators. Check it with `etcslab check`.
format: 1
name: My bench
# For the report:
# laboratory:
# customer:
# tester:
"""


def _comment(text: str, indent: str) -> Iterator[str]:
    return (f"{indent}# {line}" for line in wrap(" ".join(text.split()), 108 - len(indent)))


def _device(side: Party, device: Device, options: object) -> Iterator[str]:
    yield f"\n{side}:"
    yield "  equipment: reference  # or real"
    yield "  # What real equipment is, and how it is attached. docs/hardware.md gives the settings."
    attachments = descriptions_of(type(device))
    for name in type(device).model_fields:
        if name not in ("equipment", "options"):
            yield f"  # {name}:  # {' '.join(attachments.get(name, '').split())}"
    yield "  options:"
    descriptions = descriptions_of(type(options))
    for name, value in to_json(options).items():
        yield from _comment(descriptions[name], "    ")
        yield f"    {name}: {json.dumps(value)}".replace('"', "")


def _delays(lab: Lab) -> Iterator[str]:
    yield ""
    yield from _comment(
        "The delays that the suppliers declare. Each value here is the reference device's: replace it, and "
        "take the # away. A case that needs one that real equipment has not declared is inconclusive.",
        "",
    )
    yield "# default_delay: 2s  # For each that is left out below. `reference` takes the values here"
    yield "delays:"
    tables = library_for(lab).delays
    for identity in sorted(tables, key=natural):
        yield f"  {identity}:"
        for name, delay in tables[identity].items():
            yield f"    # {name}: {seconds(delay.reference)}  # {delay.of}: {' '.join(delay.title.split())}"


def blank_lab() -> str:
    lab = read_lab(None)
    stms = ", ".join(f"{name}: {nid_stm}" for name, nid_stm in lab.stm_identities.items())
    lines = [
        _HEAD,
        *_comment(descriptions_of(Lab)["stms"], ""),
        f"stms: {{{stms}}}",
        *_device(Party.ONBOARD, lab.onboard, lab.onboard_options()),
        *_device(Party.STM, lab.stm, lab.stm_options()),
        *_delays(lab),
    ]
    return "\n".join(lines) + "\n"
