"""The national values of speed and distance monitoring (026 §3.13.2.3.7), with the defaults of §A.3.2."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from ertms.braking.steps import Steps, combined

_DEFAULT_KV_INT = Steps.constant(0.7)
_DEFAULT_KR_INT = Steps.constant(0.9)


class PassengerKv(NamedTuple):
    a: Steps[float]
    b: Steps[float]
    a_nvp12: float
    a_nvp23: float

    def for_train(self, a_ebmax: float) -> Steps[float]:
        """026 §3.13.6.2.1.8.1."""
        if a_ebmax <= self.a_nvp12:
            return self.a
        if a_ebmax >= self.a_nvp23:
            return self.b
        share = (a_ebmax - self.a_nvp12) / (self.a_nvp23 - self.a_nvp12)
        return combined(lambda a, b: a + share * (b - a), self.a, self.b)


@dataclass(frozen=True)
class NationalValues:
    q_nvsbtsmperm: bool = True
    q_nvguiperm: bool = False
    q_nvsbfbperm: bool = False
    q_nvinhsmicperm: bool = False
    m_nvavadh: float = 0
    m_nvebcl: int = 9
    a_nvmaxredadh1: float = 1.0
    """Infinite where it sets no maximum. So are the next two."""
    a_nvmaxredadh2: float = 0.7
    a_nvmaxredadh3: float = 0.7
    kv_int: Steps[float] = _DEFAULT_KV_INT
    kv_int_passenger: PassengerKv | None = None
    """Without it, `kv_int` holds for passenger trains too."""
    kr_int: Steps[float] = _DEFAULT_KR_INT
    kt_int: float = 1.1
