"""What the application decides of the train's integrity."""

from etcslab.evc.stored.train_integrity import BY_DEVICE, TrainIntegrity
from labcore.emulation.liberties import Liberty
from labcore.events.train import MM_S_PER_KMH

_DETECTION_S = 2


class _SlowDevice(TrainIntegrity):
    def _established(self) -> tuple[int, float] | None:
        established = super()._established()
        if established is None or established[0] != BY_DEVICE:
            return established
        return BY_DEVICE, established[1] - _DETECTION_S * self.odometer.speed_kmh * MM_S_PER_KMH


# fmt: off
OFFERED = [
    Liberty("detects_integrity_slowly", "026/3.6.5.2.5",
        "Allows 2 s for its integrity device, which adds to the safe length", [_SlowDevice]),
]
# fmt: on
