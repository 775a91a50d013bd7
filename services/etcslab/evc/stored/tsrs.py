"""Temporary speed restrictions (026 §3.11.5)."""

from etcslab.evc.values.locations import Restriction
from etcslab.evc.values.trackside import KMH_PER_STEP, TracksideItem

NON_REVOCABLE = 255


class Tsrs:
    def __init__(self) -> None:
        self.inhibited = False
        """The RBC has forbidden revocable TSRs from balises, 026 §3.11.5.12."""
        self.delete()

    def delete(self) -> None:
        self._revocable: dict[int, Restriction] = {}
        self._non_revocable: set[Restriction] = set()

    def _read(self, tsr: TracksideItem) -> Restriction:
        start_mm = tsr.origin_mm + tsr.mm("D_TSR")
        return Restriction(
            start_mm, start_mm + tsr.mm("L_TSR"), tsr["V_TSR"] * KMH_PER_STEP, not tsr["Q_FRONT"]
        )

    def take(self, tsr: TracksideItem) -> None:
        """026 §3.11.5.9."""
        if tsr["NID_TSR"] == NON_REVOCABLE:
            self._non_revocable.add(self._read(tsr))
        else:
            self._revocable[tsr["NID_TSR"]] = self._read(tsr)

    def revoke(self, revocation: TracksideItem) -> None:
        self._revocable.pop(revocation["NID_TSR"], None)

    def inhibit(self) -> None:
        self.inhibited = True

    def end_inhibition(self) -> None:
        self.inhibited = False

    @property
    def stored(self) -> list[Restriction]:
        return [*self._revocable.values(), *self._non_revocable]
