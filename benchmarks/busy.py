"""Holds the lab to its word on a busy machine: a healthy device must never fail, and a late one must.

    python -m benchmarks.busy

It runs cases against `etcslab device` over the TCP bus in real time, with the default safety layers.
"""

from __future__ import annotations

import argparse
import json
import os
import subprocess
import sys
import tempfile
from collections import Counter
from itertools import cycle, islice
from pathlib import Path
from typing import Any

from benchmarks.commands import ETCSLAB, Run, beside, free_ports
from benchmarks.measuring import BUSY, BUSY_A_CORE

_HEALTHY = (
    ("onboard", "074-2/8a.2"),
    ("stm", "074-2/11a.1"),
    ("onboard", "074-2/8a.1"),
    ("onboard", "074-2/11a.1"),
    ("onboard", "074-2/4e.1"),
)
_LATE = ("stm", "074-2/11a.1", "--response-delay", "1500ms")
_DRIVERS = {
    "onboard": ("bus", "dmi", "balise", "loop", "radio", "switches"),
    "stm": ("bus", "power", "national"),
}
_SOCKETS = ("sim", "tiu1", "tiu2", "tiu4", "odo", "cmd", "tda", "jri")
_INTERFACE_K = {"074-2/8a.2": "not_guaranteed"}
_DELAYS = {
    "074-2/4": dict.fromkeys(("Ts3", "Ts4", "Ts8", "Ts9"), "2s"),
    "074-2/8": {"Ts1": "1s", "Ts2": "1s", "Ts3": "1s"},
    "074-2/11": {"Ts1": "2s", "Ts2": "1s", "Ts3": "1s", "Ts4": "1s", "Ts5": "5s"},
}


def _lab(side: str, case: str) -> dict[str, Any]:
    ports = iter(free_ports(len(_DRIVERS[side]) + len(_SOCKETS)))
    device: dict[str, Any] = {key: {"driver": "tcp", "connect": next(ports)} for key in _DRIVERS[side]}
    if side == "onboard":
        device["adaptor"] = dict(zip(_SOCKETS, ports, strict=True))
        device["options"] = {"interface_k": _INTERFACE_K.get(case, "guaranteed"), "ker_stms": [8]}
    return {"format": 1, side: {"equipment": "real", "off_time": "0s", **device}, "delays": _DELAYS}


def _execute(folder: Path, side: str, case: str, *options: str) -> str:
    """Prints the case's first execution, and gives its verdict."""
    folder.mkdir(parents=True)
    lab = folder / "lab.yaml"
    lab.write_text(json.dumps(_lab(side, case), indent=1))
    with beside([[ETCSLAB, "device", side, "--lab", str(lab), *options]]) as (device,):
        if not any("is ready" in line for line in device.stdout or ()):
            sys.exit(f"the device of {lab} did not start")
        command = [ETCSLAB, "run", case, "--side", side, "--shard", "1/99", "--lab", str(lab)]
        subprocess.run([*command, "--out", str(folder / "results")], stdout=subprocess.DEVNULL, check=False)
    (result,) = Run(0, folder / "results").executions()
    doubt = f"±{result['uncertainty_us'] / 1000:.0f} ms"
    print(folder.name, result["verdict"], case, side, *options, doubt, result["reason"], flush=True)
    return str(result["verdict"])


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.busy", description=__doc__)
    parser.add_argument("--executions", type=int, default=30, help="how many healthy ones")
    parser.add_argument("--loops", type=int, default=BUSY_A_CORE, help="busy loops for each core")
    arguments, folder = parser.parse_args(), Path(tempfile.mkdtemp(prefix="etcslab-busy-"))
    late = _execute(folder / "late", *_LATE)
    with beside([BUSY] * arguments.loops * (os.cpu_count() or 1)):
        healthy = Counter(
            _execute(folder / str(number), *each)
            for number, each in enumerate(islice(cycle(_HEALTHY), arguments.executions), 1)
        )
    print(f"Late and quiet: {late}. Healthy: {dict(healthy)}. The results are in {folder}.")
    sys.exit(late != "fail" or not healthy.keys() <= {"pass", "inconclusive"})


if __name__ == "__main__":
    main()
