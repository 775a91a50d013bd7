"""The national values of packet 3 that braking curves depend on (026 §7.4.2.1.1)."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from ertms.airgap.variables import distance_mm
from ertms.braking import KMH, NationalValues, PassengerKv, Steps
from ertms.codec import Values
from ertms.modes import Mode

SPEED_STEP = 5 * KMH
INFINITE = 32767
_STEP = 0.05
_KV_STEP = 0.02
_NO_MAXIMUM_FROM = 61  # 026 §7.5.0.1
_MODE_SPEEDS = {Mode.SR: "V_NVSTFF", Mode.UN: "V_NVUNFIT"}


class National(NamedTuple):
    """The defaults are those of 026 §A.3.2."""

    curves: NationalValues = NationalValues()
    release_m_s: float = 40 * KMH
    location_accuracy_m: float = 12
    sr_distance_m: float = math.inf
    mode_speeds_m_s: tuple[tuple[Mode, float], ...] = ((Mode.SR, 40 * KMH), (Mode.UN, 100 * KMH))


def metres(value: int, scaled: Values) -> float:
    return distance_mm(value, scaled["Q_SCALE"]) / 1000


def elements(values: Values, key: str) -> Iterator[Values]:
    """The first element of a list, which stands among the packet's own variables, and then the others."""
    yield values
    yield from values[key]


def _kv(kv_set: Values, key: str) -> Steps[float]:
    steps = elements(kv_set, "kv_steps")
    return Steps.of((each["V_NVKVINT"] * SPEED_STEP, each[key] * _KV_STEP) for each in steps)


def _train_length_m(code: int) -> float:
    """026 §7.5.1.48.1."""
    return 25 * code if code <= 4 else 50 * (code - 2) if code <= 6 else 100 * (code - 4)


def _factors(values: Values) -> tuple[Steps[float], PassengerKv, Steps[float], float]:
    default = NationalValues()
    kv, passenger = default.kv_int, PassengerKv(default.kv_int, default.kv_int, 0, 0)
    if not values["Q_NVKINT"]:
        return kv, passenger, default.kr_int, default.kt_int
    for each in elements(values, "kv_sets"):
        if each["Q_NVKVINTSET"]:
            pivots = each["A_NVP12"] * _STEP, each["A_NVP23"] * _STEP
            passenger = PassengerKv(_kv(each, "M_NVKVINT"), _kv(each, "M_NVKVINT_2"), *pivots)
        else:
            kv = _kv(each, "M_NVKVINT")
    steps = elements(values, "kr_steps")
    kr = Steps.of((_train_length_m(each["L_NVKRINT"]), each["M_NVKRINT"] * _STEP) for each in steps)
    return kv, passenger, kr, values["M_NVKTINT"] * _STEP


def national_of(values: Values) -> National:
    codes = (values[f"A_NVMAXREDADH{number}"] for number in (1, 2, 3))
    first, second, third = (math.inf if code >= _NO_MAXIMUM_FROM else code * _STEP for code in codes)
    kv, passenger, kr, kt = _factors(values)
    curves = NationalValues(
        q_nvsbtsmperm=bool(values["Q_NVSBTSMPERM"]),
        q_nvguiperm=bool(values["Q_NVGUIPERM"]),
        q_nvsbfbperm=bool(values["Q_NVSBFBPERM"]),
        q_nvinhsmicperm=bool(values["Q_NVINHSMICPERM"]),
        m_nvavadh=values["M_NVAVADH"] * _STEP,
        m_nvebcl=values["M_NVEBCL"],
        a_nvmaxredadh1=first,
        a_nvmaxredadh2=second,
        a_nvmaxredadh3=third,
        kv_int=kv,
        kv_int_passenger=passenger,
        kr_int=kr,
        kt_int=kt,
    )
    return National(
        curves,
        values["V_NVREL"] * SPEED_STEP,
        values["Q_NVLOCACC"],
        math.inf if values["D_NVSTFF"] == INFINITE else metres(values["D_NVSTFF"], values),
        tuple((mode, values[key] * SPEED_STEP) for mode, key in _MODE_SPEEDS.items()),
    )
