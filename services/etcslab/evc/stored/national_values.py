"""The national values that are in use (026 §3.18.2)."""

import math

from ertms import stm
from ertms.airgap import distance_mm
from ertms.codec import Message, Packet, Values
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.stored_data import Delete, LoopIdentified, UseNationalValues
from etcslab.evc.values.trackside import KMH_PER_STEP, NOW, TracksideItem

DEFAULTS: Values = {  # 026 §A.3.2, in the units of packet 3
    "Q_SCALE": 1,
    "V_NVSHUNT": 6,
    "V_NVSTFF": 8,
    "V_NVONSIGHT": 6,
    "V_NVLIMSUPERV": 20,
    "V_NVUNFIT": 20,
    "V_NVREL": 8,
    "D_NVROLL": 2,
    "Q_NVSBTSMPERM": 1,
    "Q_NVEMRRLS": 0,
    "Q_NVGUIPERM": 0,
    "Q_NVSBFBPERM": 0,
    "Q_NVINHSMICPERM": 0,
    "V_NVALLOWOVTRP": 0,
    "V_NVSUPOVTRP": 6,
    "D_NVOVTRP": 200,
    "T_NVOVTRP": 60,
    "D_NVPOTRP": 200,
    "M_NVCONTACT": 2,
    "T_NVCONTACT": 255,
    "M_NVDERUN": 1,
    "D_NVSTFF": NOW,
    "Q_NVDRIVER_ADHES": 0,
    "A_NVMAXREDADH1": 20,
    "A_NVMAXREDADH2": 14,
    "A_NVMAXREDADH3": 14,
    "Q_NVLOCACC": 12,
    "M_NVAVADH": 0,
    "M_NVEBCL": 9,
    "Q_NVKINT": 0,
}
_MAY_BE_INFINITE = ("D_NVROLL", "D_NVSTFF")
_FOR_STMS, _ALL_STMS = 178, 255


@part
class NationalValues:
    emit: Emit

    def __post_init__(self) -> None:
        self._store(DEFAULTS, None)

    def _store(self, values: Values, countries: frozenset[int] | None) -> None:
        self.values, self._countries = values, countries
        self.accuracy_mm = 1000.0 * self["Q_NVLOCACC"]
        self.for_stms = stm.language().encode(Message({"NID_STM": _ALL_STMS}, [Packet(_FOR_STMS, values)]))

    def _use(self, values: Values, countries: frozenset[int] | None) -> None:
        self._store(values, countries)
        if not self["Q_NVDRIVER_ADHES"]:  # 026 §3.18.4.6.2.1
            self.emit(Delete.DRIVER_ADHESION)

    def take(self, new: UseNationalValues) -> None:
        self._use(new.values, new.countries)

    def check_country(self, received: TracksideItem | LoopIdentified) -> None:
        """A group or loop of a country that the values are not for brings the defaults, 026 §3.18.2.5."""
        if self.is_foreign(received.source.nid_c):
            self._use(DEFAULTS, None)

    def is_foreign(self, nid_c: int) -> bool:
        return self._countries is not None and nid_c not in self._countries

    def __getitem__(self, key: str) -> int:
        value: int = self.values[key]
        return value

    def kmh(self, key: str) -> int:
        return self[key] * KMH_PER_STEP

    def mm(self, key: str) -> float:
        value = self.values[key]
        if value == NOW and key in _MAY_BE_INFINITE:
            return math.inf
        return distance_mm(value, self.values["Q_SCALE"])
