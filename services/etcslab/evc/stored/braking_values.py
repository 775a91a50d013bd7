"""The national values of packet 3, as the braking curves take them (026 §3.13.2.3.7)."""

import math
from dataclasses import replace

from ertms.braking import KMH, NationalValues, PassengerKv, Steps
from ertms.codec import Values
from etcslab.evc.values.trackside import KMH_PER_STEP

_STEP, _KV_STEP = 0.05, 0.02
_HIGHEST_MAXIMUM = 60  # Of A_NVMAXREDADH. The values above it set none.
_KR_LENGTHS_M = (0, 25, 50, 75, 100, 150, *range(200, 2800, 100))  # 026 §7.5.1.48.1


def _maximum(value: int) -> float:
    return value * _STEP if value <= _HIGHEST_MAXIMUM else math.inf


def _kv(kv_set: Values, key: str) -> Steps[float]:
    steps = (kv_set, *kv_set["kv_steps"])
    return Steps.of(sorted((each["V_NVKVINT"] * KMH_PER_STEP * KMH, each[key] * _KV_STEP) for each in steps))


def _with_factors(national: NationalValues, values: Values) -> NationalValues:
    """A type of train that has no set of Kv_int keeps the default."""
    default = national.kv_int
    freight, passenger = default, PassengerKv(default, default, 0, 0)
    for each in (values, *values["kv_sets"]):
        if each["Q_NVKVINTSET"]:
            pivots = each["A_NVP12"] * _STEP, each["A_NVP23"] * _STEP
            passenger = PassengerKv(_kv(each, "M_NVKVINT"), _kv(each, "M_NVKVINT_2"), *pivots)
        else:
            freight = _kv(each, "M_NVKVINT")
    steps = (values, *values["kr_steps"])
    kr_int = Steps.of(sorted((_KR_LENGTHS_M[each["L_NVKRINT"]], each["M_NVKRINT"] * _STEP) for each in steps))
    kt_int = values["M_NVKTINT"] * _STEP
    return replace(national, kv_int=freight, kv_int_passenger=passenger, kr_int=kr_int, kt_int=kt_int)


def braking_values(values: Values) -> NationalValues:
    national = NationalValues(
        q_nvsbtsmperm=bool(values["Q_NVSBTSMPERM"]),
        q_nvguiperm=bool(values["Q_NVGUIPERM"]),
        q_nvsbfbperm=bool(values["Q_NVSBFBPERM"]),
        q_nvinhsmicperm=bool(values["Q_NVINHSMICPERM"]),
        m_nvavadh=values["M_NVAVADH"] * _STEP,
        m_nvebcl=values["M_NVEBCL"],
        a_nvmaxredadh1=_maximum(values["A_NVMAXREDADH1"]),
        a_nvmaxredadh2=_maximum(values["A_NVMAXREDADH2"]),
        a_nvmaxredadh3=_maximum(values["A_NVMAXREDADH3"]),
    )
    return _with_factors(national, values) if values["Q_NVKINT"] else national
