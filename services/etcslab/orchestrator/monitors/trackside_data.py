"""An STM is told only such national values and airgap data as the lab's trackside has sent."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import takewhile

from ertms.codec import Values
from etcslab.observation.decoding import Content, Medium, system_version_of
from etcslab.observation.observation import Observation
from etcslab.orchestrator.monitors.violation import Violation, packets_of
from labcore.events.link import LinkData

_NATIONAL_VALUES = 3
_OUTSIDE_DATA = 44
_INFILL = 136
_NATIONAL_SYSTEM = 102  # NID_XUSER, 026 §7.5.1.100
_STEPS_CM = {0: 10, 1: 100, 2: 1000}  # Q_SCALE
_INFINITE = 32767
_DISTANCES = {"D_NVROLL": _INFINITE, "D_NVSTFF": _INFINITE, "D_NVOVTRP": None, "D_NVPOTRP": None}
"""The national values that are distances, each with its special value."""

_DEFAULTS: Values = {  # 026 A.3.2, coded by its §7.5.1
    "Q_SCALE": 1,
    "D_NVROLL": 2,
    "D_NVOVTRP": 200,
    "D_NVPOTRP": 200,
    "D_NVSTFF": _INFINITE,
    "V_NVSHUNT": 30 // 5,
    "V_NVSTFF": 40 // 5,
    "V_NVONSIGHT": 30 // 5,
    "V_NVLIMSUPERV": 100 // 5,
    "V_NVUNFIT": 100 // 5,
    "V_NVREL": 40 // 5,
    "V_NVALLOWOVTRP": 0,
    "V_NVSUPOVTRP": 30 // 5,
    "Q_NVDRIVER_ADHES": 0,
    "Q_NVSBTSMPERM": 1,
    "Q_NVEMRRLS": 0,
    "Q_NVGUIPERM": 0,
    "Q_NVSBFBPERM": 0,
    "Q_NVINHSMICPERM": 0,
    "T_NVOVTRP": 60,
    "M_NVDERUN": 1,
    "M_NVCONTACT": 2,
    "T_NVCONTACT": 255,
    "Q_NVLOCACC": 12,
    "M_NVAVADH": 0,
    "M_NVEBCL": 9,
    "Q_NVKINT": 0,
    "A_NVMAXREDADH1": 100 // 5,
    "A_NVMAXREDADH2": 70 // 5,
    "A_NVMAXREDADH3": 70 // 5,
}


def _from_trackside(seen: Observation) -> Content | None:
    content = seen.content
    return content if content and not seen.from_device and content.medium is not Medium.STM else None


def _same_distance(key: str, told: Values, sent: Values) -> bool:
    """Whether two distances agree. The on-board may choose another scale, and round to it."""
    if _DISTANCES[key] in (told[key], sent[key]):
        return bool(told[key] == sent[key])
    told_cm, sent_cm = (_STEPS_CM.get(each["Q_SCALE"], 0) for each in (told, sent))
    return bool(abs(told[key] * told_cm - sent[key] * sent_cm) < told_cm)


def _differences(told: Values, sent: Values) -> list[str]:
    """The national values that differ.

    Where the trackside gives no correction factors, or only some, the on-board may add those in use.
    """
    keys = [key for key in _DEFAULTS if key not in ("Q_SCALE", "Q_NVKINT")]
    if sent["Q_NVKINT"] and len(told.get("kv_sets", ())) <= len(sent["kv_sets"]):
        keys = [key for key in sent if key in told and key != "Q_SCALE"]
    return [
        key
        for key in keys
        if not (_same_distance(key, told, sent) if key in _DISTANCES else told[key] == sent[key])
    ]


class NationalValues:
    """Checks the national values that an STM is told.

    They outlast a loss of power (026 §3.18.2.7), so the first set may be any.
    """

    def __init__(self) -> None:
        self._sets = [_DEFAULTS]
        self._first_told = False
        self._mixed = False
        """System version 1 has come into play, under which a set is made up of several."""

    def see(self, seen: Observation) -> Iterator[Violation]:
        if content := _from_trackside(seen):
            message = content.message
            if message is None:
                self._mixed |= content.medium is Medium.RADIO
                return
            parts = (message.values, *(packet.values for packet in message.packets))
            versions = (each.get("M_VERSION") for each in parts)
            self._mixed |= any(each is not None and system_version_of(each) == 1 for each in versions)
            self._sets += [each.values for each in message.packets if each.number == _NATIONAL_VALUES]
        elif seen.from_device and isinstance(seen.event, LinkData) and not self._mixed:
            for packet in packets_of(seen):
                if packet.number == 178:
                    yield from self._judge(packet.values)

    def _judge(self, told: Values) -> Iterator[Violation]:
        if not self._first_told:
            self._first_told = True
            self._sets.append(told)
        elif nearest := min((_differences(told, each) for each in self._sets), key=len):
            words = "STM-178 is neither a set that the trackside has sent, the defaults nor the set before"
            yield Violation("035/10.4.1.6", f"{words}; the nearest differs in {', '.join(nearest)}")


class AirgapData:
    def __init__(self) -> None:
        self._sent: set[tuple[int, int]] = set()
        """The bits of each packet 44 that may be passed on, and how many they are."""
        self._unread = False
        """The lab has sent a radio message that it cannot read itself."""

    def see(self, seen: Observation) -> Iterator[Violation]:
        if content := _from_trackside(seen):
            if content.message is None:
                self._unread |= content.medium is Medium.RADIO
                return
            # What follows packet 136 is infill, 035 §10.11.1.1.1.
            for packet in takewhile(lambda each: each.number != _INFILL, content.message.packets):
                if packet.number == _OUTSIDE_DATA and packet["NID_XUSER"] == _NATIONAL_SYSTEM:
                    self._sent.add(content.language.frame(content.message.values).packets.write(packet))
        elif seen.from_device and isinstance(seen.event, LinkData) and not self._unread:
            for packet in packets_of(seen):
                if packet.number == 45 and not self._was_sent(packet["M_DATA"]):
                    words = f"STM-45 holds {packet['M_DATA'].hex()}"
                    yield Violation("035/10.11.1.1", f"{words}, which was not sent for a national system")

    def _was_sent(self, data: bytes) -> bool:
        """The bits that fill the last byte may be any."""
        value, size = int.from_bytes(data), 8 * len(data)
        return any((value >> padding, size - padding) in self._sent for padding in range(8))
