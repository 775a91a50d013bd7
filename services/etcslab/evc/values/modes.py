"""Sets of modes and levels that many clauses name."""

from typing import TypeAlias

from ertms.modes import Level, Mode

LevelChoice: TypeAlias = tuple[Level, int | None]
"""A level, and its NID_NTC if it is NTC."""


def modes(names: str) -> frozenset[Mode]:
    return frozenset(Mode[name] for name in names.split())


RADIO_LEVELS = frozenset({Level.L2, Level.L3})
ETCS_LEVELS = frozenset({Level.L1, *RADIO_LEVELS})
WITH_AUTHORITY = modes("FS LS OS")
WITH_CURVES = modes("FS LS SR OS UN")  # 026 §4.5.2
WITHOUT_SUPERVISION = modes("SL NL PS")
OUT_OF_SERVICE = modes("NP SF IS")
