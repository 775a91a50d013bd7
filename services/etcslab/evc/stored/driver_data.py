"""The data that the driver enters (026 §3.18.3, §3.18.4), within the ranges of 026 §A.3.11."""

import math
import re
from collections.abc import Iterable
from dataclasses import replace

from ertms.braking import KMH, Train
from ertms.codec import Values
from etcslab.evc.values.driver import (
    AdhesionSelected,
    DriverIdEntered,
    LanguageSelected,
    RunningNumberEntered,
    TrainDataChanged,
    TrainDataProposed,
    TrainDataValidated,
)
from etcslab.evc.values.trackside import KMH_PER_STEP, TracksideItem
from labcore.events.kernel import TrainData
from labcore.events.ntc import NtcStatus
from labcore.labfile.bundled_trains import DEFAULT_TRAIN

_RANGES = {
    "length_m": range(4096),
    "max_speed_kmh": range(0, 601, KMH_PER_STEP),
    "axle_load_category": range(13),
    "loading_gauge": range(5),
}
_UNKNOWN_AXLES = 1023
_MOST_ITERATIONS = 31
_PROPOSED = "1"


def running_number_digits(number: str) -> int:
    """NID_OPERATIONAL."""
    return int(number.ljust(8, "F"), 16)


def train_data_values(train: TrainData, ntc: NtcStatus) -> Values:
    """The variables of packet 11."""
    return {
        "NC_CDTRAIN": train.cant_deficiency_category,
        "NC_TRAIN": train.other_categories,
        "L_TRAIN": train.length_m,
        "V_MAXTRAIN": train.max_speed_kmh // KMH_PER_STEP,
        "M_LOADINGGAUGE": train.loading_gauge,
        "M_AXLELOADCAT": train.axle_load_category,
        "M_AIRTIGHT": int(train.airtight),
        "N_AXLE": _UNKNOWN_AXLES,
        "traction_systems": [],
        "national_systems": [{"NID_NTC": each} for each in ntc.available_ntcs[:_MOST_ITERATIONS]],
    }


def _as_declared(declared: Train) -> TrainData:
    proposed = TrainData(length_m=math.ceil(declared.length_m))
    if math.isinf(declared.max_speed_m_s):
        return proposed
    steps = int(declared.max_speed_m_s / KMH / KMH_PER_STEP + 1e-6)
    return replace(proposed, max_speed_kmh=steps * KMH_PER_STEP)


class DriverData:
    def __init__(self, declared: Train = DEFAULT_TRAIN) -> None:
        self._declared = declared
        self.language = "en"
        self.slippery = False
        self.reset_validations()
        self.delete_train_data()
        self.delete_identities()

    def reset_validations(self) -> None:
        self.validations = 0

    def delete_train_data(self) -> None:
        self._proposed: Values = {}
        self.train_data, self.train_data_valid = _as_declared(self._declared), False

    def delete_identities(self) -> None:
        self.driver_id = self.running_number = ""
        self.invalidate_identities()

    def invalidate_train_data(self) -> None:
        self.train_data_valid = False

    def invalidate_identities(self) -> None:
        self.driver_id_valid = self.running_number_valid = False

    def reset_adhesion(self) -> None:
        self.slippery = False

    @property
    def train(self) -> Train:
        return self.train_data.applied_to(self._declared)

    @property
    def train_length_mm(self) -> int:
        return 1000 * self.train_data.length_m

    # Each of these gives None for an entry that is out of range. An empty entry confirms what is proposed.

    def checked_driver_id(self, entry: str) -> str | None:
        value = entry or self.driver_id or _PROPOSED
        return value if re.fullmatch(r"[ -~\xa0-\xff]{1,16}", value) else None

    def checked_running_number(self, entry: str) -> str | None:
        value = entry or self.running_number or _PROPOSED
        return value if re.fullmatch(r"[0-9]{1,8}", value) else None

    def checked_train_data(self, entries: Iterable[tuple[str, str]]) -> TrainData | None:
        changes = dict(self._proposed)
        for name, text in entries:
            if not re.fullmatch(r"[0-9]{1,4}", text) or int(text) not in _RANGES.get(name, ()):
                return None
            changes[name] = int(text)
        return replace(self.train_data, **changes)

    def take_driver_id(self, entered: DriverIdEntered) -> None:
        self.driver_id, self.driver_id_valid = entered.driver_id, True

    def take_running_number(self, entered: RunningNumberEntered) -> None:
        self.running_number, self.running_number_valid = entered.number, True

    def take_running_number_from_rbc(self, packet: TracksideItem) -> None:
        if number := self.checked_running_number(f"{packet['NID_OPERATIONAL']:08X}".rstrip("F")):
            self.running_number, self.running_number_valid = number, True

    def take_train_data(self, validated: TrainDataValidated) -> None:
        self.train_data, self.train_data_valid = validated.train_data, True
        self.validations += 1
        self._proposed = {}

    def take_proposal(self, proposed: TrainDataProposed) -> None:
        self._proposed |= proposed.changes

    def take_change(self, changed: TrainDataChanged) -> None:
        self.train_data = changed.train_data

    def take_adhesion(self, selected: AdhesionSelected) -> None:
        self.slippery = selected.slippery

    def take_language(self, selected: LanguageSelected) -> None:
        self.language = selected.language
