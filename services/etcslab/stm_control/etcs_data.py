"""Train data, additional data, national values and airgap data, 035 §10.4 and §10.11."""

from __future__ import annotations

from datetime import UTC, datetime, timedelta

from ertms import stm as stm_language
from ertms.braking import Lambda
from ertms.codec import Packet, Values
from ertms.juridical.brakes import brake_times
from ertms.stm.states import StmState
from etcslab.stm_control.function import Function
from etcslab.stm_control.odometer import reading_cm
from etcslab.stm_control.onboard import Onboard
from etcslab.stm_control.peer import Stm
from labcore.events.kernel import AirgapForNtc, KernelStatus, TrainData

SPEED_STEP_KMH = 5
UNDEFINED_TRAIN_TYPE = 255
UNKNOWN_BRAKE_PERCENTAGE = 255  # 058 §8.1.17
MAX_AIRGAP_BYTES = 222  # 058 §7.2.22


def dimensions(train: TrainData) -> Values:
    """The train data variables that both baselines have."""
    return {
        "NC_TRAIN": train.other_categories,
        "L_TRAIN": train.length_m,
        "V_MAXTRAIN": train.max_speed_kmh // SPEED_STEP_KMH,
        "M_LOADINGGAUGE": train.loading_gauge,
        "M_AIRTIGHT": int(train.airtight),
    }


def running_number(digits: str) -> int:
    """058 §8.1.70.1. What is no such number is unknown."""
    valid = digits.isascii() and digits.isdigit() and len(digits) <= 8
    return int((digits if valid else "").ljust(8, "F"), 16)


def date_and_time(onboard: Onboard) -> Values:
    now = datetime.fromtimestamp(onboard.epoch_s, UTC) + timedelta(microseconds=onboard.now_us)
    return {
        "YEAR": now.year % 100,
        "MONTH": now.month,
        "DAY": now.day,
        "HOUR": now.hour,
        "MINUTES": now.minute,
        "SECONDS": now.second,
        "TTS": now.microsecond // 50_000,
    }


def national_values(kernel: KernelStatus) -> Packet | None:
    return (
        stm_language.language().decode(kernel.national_values).find(178) if kernel.national_values else None
    )


class EtcsData(Function):
    def train_data(self, train: TrainData) -> list[Packet | None]:
        """§10.4.1.1 to §10.4.1.4."""
        categories = {"NC_CDTRAIN": train.cant_deficiency_category, "M_AXLELOADCAT": train.axle_load_category}
        braked = train.applied_to(self.onboard.train)
        brakes = braked.brakes
        percentage = int(brakes.brake_percentage) if isinstance(brakes, Lambda) else UNKNOWN_BRAKE_PERCENTAGE
        return [
            Packet(
                175,
                dimensions(train)
                | categories
                | {"M_TRAINTYPE": UNDEFINED_TRAIN_TYPE, "traction_systems": []},
            ),
            Packet(176, brake_times(braked) | {"M_BRAKE_PERCENTAGE_STM": percentage}),
        ]

    def additional_data(self) -> Packet:
        """§10.4.1.5."""
        onboard, kernel = self.onboard, self.onboard.kernel
        values = {
            "NID_ENGINE": onboard.options.nid_engine,
            "M_ADHESION": int(not kernel.slippery),
            "NID_OPERATIONAL_STM": running_number(kernel.running_number),
        }
        return Packet(177, values | date_and_time(onboard))

    def national_values(self) -> Packet | None:
        """§10.4.1.6."""
        return national_values(self.onboard.kernel)

    def state_changed(self, stm: Stm) -> None:
        if stm.state is StmState.CO:  # §10.4.1.8a, §10.4.1.9a
            for packet in filter(None, (self.additional_data(), self.national_values())):
                self.onboard.send(stm, packet)

    def changes(self, before: KernelStatus) -> list[Packet | None]:
        kernel, packets = self.onboard.kernel, []
        validated = kernel.driver_validations != before.driver_validations
        if kernel.train_data and (validated or kernel.train_data != before.train_data):  # §10.4.1.7
            packets += self.train_data(kernel.train_data)
        renumbered = kernel.running_number not in ("", before.running_number)
        if renumbered or kernel.slippery != before.slippery:  # §10.4.1.8b
            packets.append(self.additional_data())
        if kernel.national_values != before.national_values:  # §10.4.1.9b
            packets.append(self.national_values())
        return packets

    def kernel_changed(self, before: KernelStatus) -> None:
        for packet in filter(None, self.changes(before)):
            self.onboard.broadcast(packet)

    def reading(self, position_mm: float) -> int:
        """§10.11.1.3."""
        return reading_cm(position_mm)

    def airgap(self, data: AirgapForNtc) -> None:
        onboard = self.onboard
        stm = onboard.stm(onboard.associations.by_trackside(data.nid_ntc, data.system_version))
        if len(data.packet) <= MAX_AIRGAP_BYTES:
            onboard.send(
                stm, Packet(45, {"D_ESTODO_BG": self.reading(data.reference_mm), "M_DATA": data.packet})
            )
