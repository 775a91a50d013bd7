"""A sound that is played once ends by itself, and may do so while the lab waits for the operator."""

from __future__ import annotations

from etcslab.cases.display_objects import ObjectPattern
from etcslab.cases.plan import Check, CheckKind
from etcslab.cases.states import StatePattern
from etcslab.observation.observation import Observation
from etcslab.orchestrator.equipment.pictures import objects_of
from labcore.events.display import DisplayObject, ObjectKind
from labcore.events.link import LinkData

OUTLASTED = "a sound that is played once may have ended while the lab waited for the operator"
_SOUND_COMMAND, _ONCE = 46, 1  # 058 §8.1.101
_SINGLE = ("info_sound", "overspeed_sound")


def _may_be_single(pattern: ObjectPattern) -> bool:
    value = pattern.conditions.get("value")
    return pattern.is_kind_of(DisplayObject(ObjectKind.SOUND)) and (not value or value.holds("once", {}))


def _asks_for(check: Check, *, heard: bool) -> bool:
    """Whether it asks that an STM's single sound is heard, or else that one is not."""
    wanted = heard != (check.kind is CheckKind.FORBID)
    return any(shown == wanted and _may_be_single(each) for shown, each in objects_of(check))


def asks_for_single_sound(check: Check) -> bool:
    """Whether it asks for a single sound, of an STM or of ETCS."""
    conditions = check.pattern.conditions if isinstance(check.pattern, StatePattern) else {}
    silent = check.kind is CheckKind.FORBID
    of_etcs = any(name in conditions and not conditions[name].holds(silent, {}) for name in _SINGLE)
    return of_etcs or _asks_for(check, heard=True)


def _requests_single_sound(seen: Observation) -> bool:
    message = seen.content.message if seen.content and isinstance(seen.event, LinkData) else None
    commands = (each for each in (message.packets if message else ()) if each.number == _SOUND_COMMAND)
    return any(sound["Q_SOUND"] == _ONCE for each in commands for sound in each.values.get("sounds", ()))


class SingleSounds:
    def __init__(self, observations: list[Observation]) -> None:
        """The list grows as the execution goes on."""
        self._observations = observations
        self._silent_at = 0
        """The observation up to which the case has seen each of the STM's single sounds end."""
        self._outlasted = False
        self._paused_us = -1

    def pause(self, until_us: int) -> None:
        """The lab has held the case back until then."""
        self._paused_us = until_us
        self._outlasted |= any(map(_requests_single_sound, self._observations[self._silent_at :]))

    def doubts(self, check: Check, stimulus_us: int) -> tuple[bool, bool]:
        """Takes each check as it opens. Tells whether a yes, and whether a no, may be due to a pause."""
        of_silence, of_sound = _asks_for(check, heard=False), asks_for_single_sound(check)
        found = (
            self._outlasted and of_silence,
            of_sound and (self._outlasted or self._paused_us > stimulus_us),
        )
        if of_silence and not of_sound and check.kind is CheckKind.EXPECT:
            self._silent_at = len(self._observations)
        return found
