"""Which STM serves which level NTC, 035 §10.2."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping

from etcslab.stm_control.peer import Stm


class Associations:
    def __init__(self, table: Mapping[int, tuple[int, ...]], stms: Mapping[int, Stm]) -> None:
        self.table = {nid_ntc: linked for nid_ntc, linked in table.items() if linked}
        self.kept: dict[int, int] = {}
        self._stms = stms

    def _first(self, nid_ntc: int, *tests: Callable[[Stm], bool]) -> int:
        """The STM of highest priority, among the linked STMs that pass the earliest test that any
        of them passes.
        """
        linked = self.table.get(nid_ntc, (nid_ntc,))
        known = [self._stms[nid_stm] for nid_stm in linked if nid_stm in self._stms]
        return next((stm.nid_stm for test in tests for stm in known if test(stm)), linked[0])

    def trackside_choice(self, nid_ntc: int, system_version: int) -> int:
        """§10.2.1.2a and b."""
        return nid_ntc if system_version < 2 else self._first(nid_ntc, lambda stm: stm.available)

    def driver_choice(self, nid_ntc: int, isolated: Collection[int]) -> int:
        """§10.2.1.2c."""
        return self._first(
            nid_ntc,
            lambda stm: stm.available,
            lambda stm: stm.connected and not stm.failed and stm.nid_stm not in isolated,
        )

    def by_trackside(self, nid_ntc: int, system_version: int) -> int:
        return self.kept.setdefault(nid_ntc, self.trackside_choice(nid_ntc, system_version))

    def by_driver(self, nid_ntc: int, isolated: Collection[int]) -> int:
        return self.kept.setdefault(nid_ntc, self.driver_choice(nid_ntc, isolated))

    def available_ntcs(self) -> tuple[int, ...]:
        """§10.1.1.3."""
        available = {nid_stm for nid_stm, stm in self._stms.items() if stm.available}
        return tuple(
            nid_ntc
            for nid_ntc in sorted({*self.table, *available})
            if self.kept.get(nid_ntc, self.trackside_choice(nid_ntc, system_version=2)) in available
        )
