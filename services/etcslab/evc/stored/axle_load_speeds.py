"""The axle load speed profile (026 §3.11.4)."""

from ertms.codec import Values
from etcslab.evc.stored.driver_data import DriverData
from etcslab.evc.values.effect import part
from etcslab.evc.values.locations import Restriction, before
from etcslab.evc.values.stored_data import DeleteBeyond
from etcslab.evc.values.trackside import KMH_PER_STEP, TracksideItem


@part
class AxleLoadSpeeds:
    data: DriverData

    def __post_init__(self) -> None:
        self.delete()

    def delete(self) -> None:
        self.stored: list[Restriction] = []

    def delete_beyond(self, limit: DeleteBeyond) -> None:
        self.stored = before(self.stored, limit.location_mm)

    def take(self, packet: TracksideItem) -> None:
        """026 §3.7.3.1 c and §3.7.3.2 b."""
        self.stored = before(self.stored, packet.profile_start_mm("D_AXLELOAD"))
        for start_mm, element in packet.profile("D_AXLELOAD", "restrictions"):
            speeds = [
                each["V_AXLELOAD"] for each in element["categories"] if self._applies(each["M_AXLELOADCAT"])
            ]
            if speeds:
                end_mm = start_mm + packet.mm("L_AXLELOAD", element)
                speed_kmh = min(speeds) * KMH_PER_STEP
                self.stored.append(
                    Restriction(start_mm, end_mm, speed_kmh, self._is_for_whole_train(element))
                )

    def _applies(self, category: int) -> bool:
        """026 §3.11.4.3 and §3.11.4.4."""
        return category <= self.data.train_data.axle_load_category

    def _is_for_whole_train(self, element: Values) -> bool:
        """026 §3.11.4.6."""
        return not element["Q_FRONT"]
