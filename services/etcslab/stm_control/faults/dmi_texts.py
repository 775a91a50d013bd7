"""Faults in an STM's text messages, 035 §13.4.2."""

from __future__ import annotations

from typing import Any

from ertms.codec import Packet, Values
from etcslab.stm_control.faults.builders import packet, with_part
from etcslab.stm_control.faults.dmi_builders import Changes, drawing, mistaking
from etcslab.stm_control.panel import Panel
from labcore.emulation.emulator import Factory, FaultRow
from labcore.events.display import ObjectKind
from labcore.labfile.dmi import Layout


def _without_bits(mask: int) -> Factory:
    return mistaking(38, lambda values: {"M_XATTRIBUTE": values["M_XATTRIBUTE"] & ~mask})


def _cut(values: Values) -> Values:
    return {"X_TEXT": values["X_TEXT"].decode(errors="replace")[:39].encode()}


def _latin_1(values: Values) -> Values:
    return {"X_TEXT": values["X_TEXT"].decode("latin-1").encode()}


def _seven_bits(values: Values) -> Values:
    return {"NID_XMESSAGE": values["NID_XMESSAGE"] & 127}


def _always_slow(shown: Any, layout: Layout) -> Changes:
    return {"flashing": "slow", "flash_period_ms": 1000} if shown.flashing == "fast" else {}


class _OldestFirst(Panel):
    def presented(self) -> list[int]:
        if self.unacknowledged:
            return super().presented()
        return sorted(self.messages, key=lambda each: self.messages[each].group == 2)


class _Ungrouped(Panel):
    def presented(self) -> list[int]:
        return super().presented() if self.unacknowledged else list(reversed(self.messages))


class _AsksAmongOthers(Panel):
    def presented(self) -> list[int]:
        first = super().presented()
        return first + [each for each in reversed(self.messages) if each not in first]


class _AsksNewestFirst(Panel):
    def place_text(self, packet: Packet) -> None:
        super().place_text(packet)
        if packet.number == 38 and packet["Q_ACK"]:
            self.unacknowledged.insert(0, self.unacknowledged.pop())


class _DeletesAcknowledged(Panel):
    def acknowledge(self) -> int:
        identifier = super().acknowledge()
        self.delete_text(identifier)
        return identifier


class _AcknowledgesAll(Panel):
    def acknowledge(self) -> int:
        del self.unacknowledged[1:]
        return super().acknowledge()


class _KeepsUnacknowledged(Panel):
    def place_text(self, packet: Packet) -> None:
        if packet.number == 38 or packet["NID_XMESSAGE"] not in self.unacknowledged:
            super().place_text(packet)


class _DeletesAll(Panel):
    def place_text(self, packet: Packet) -> None:
        for identifier in list(self.messages) if packet.number == 39 else ():
            self.delete_text(identifier)
        super().place_text(packet)


class _DeletesNewest(Panel):
    def place_text(self, packet: Packet) -> None:
        if packet.number == 39 and self.messages:
            packet = Packet(39, {"NID_XMESSAGE": next(reversed(self.messages))})
        super().place_text(packet)


class _ReplacesInPlace(Panel):
    def place_text(self, packet: Packet) -> None:
        order = dict(self.messages)
        super().place_text(packet)
        if packet.number == 38:
            self.messages = order | self.messages


class _InheritsAcknowledgement(Panel):
    def place_text(self, packet: Packet) -> None:
        if packet.number == 38 and packet["NID_XMESSAGE"] in self.unacknowledged:
            packet = Packet(38, packet.values | {"Q_ACK": 1})
        super().place_text(packet)


def _sinfo(*, first: bool, second: bool, asking: bool) -> Factory:
    """Says which texts bring Sinfo: those of each group, and those that are to be acknowledged."""

    class Sounding(Panel):
        def place_text(self, packet: Packet) -> None:
            super().place_text(packet)
            if shown := self.messages.get(identifier := packet["NID_XMESSAGE"]):
                heard = asking if packet["Q_ACK"] else first if shown.group == 1 else second
                (self._unheard.add if heard else self._unheard.discard)(identifier)

    return with_part(Sounding)


FAULT_ROWS: list[FaultRow] = [
    ("seven_bit_text_ids", "035/13.4.2.1", "Reads 7 bits of a text's identifier", mistaking(38, _seven_bits)),
    ("latin_1_texts", "035/13.4.2.1", "Reads a text as ISO 8859-1", mistaking(38, _latin_1)),
    ("short_texts", "035/15.1.1.1a", "Cuts a text after 39 characters", mistaking(38, _cut)),
    ("black_texts", "035/13.4.2.5", "Ignores a text's colour", _without_bits(0o007)),
    ("no_text_background", "035/13.4.2.5", "Ignores a text's background", _without_bits(0o070)),
    ("steady_texts", "035/13.4.2.6", "Never flashes a text", _without_bits(0o300)),
    ("no_text_counterphase", "035/13.4.2.6", "Flashes every text in the normal phase", _without_bits(0o400)),
    ("one_text_group", "035/13.4.2.5", "Puts every text in the first group", _without_bits(0o1000)),
    (
        "texts_flash_slowly",
        "035/13.4.2.6",
        "Flashes a fast text slowly",
        drawing(ObjectKind.STM_TEXT, _always_slow),
    ),
    ("oldest_text_first", "035/13.4.2.1", "Lists the oldest text of a group first", with_part(_OldestFirst)),
    ("mixes_text_groups", "035/13.4.2.5", "Lists the texts by their age alone", with_part(_Ungrouped)),
    ("never_asks_for_texts", "035/13.4.2.1", "Ignores Q_ACK", mistaking(38, lambda _: {"Q_ACK": 0})),
    (
        "asks_for_every_text",
        "035/13.4.2.1",
        "Has every text acknowledged",
        mistaking(38, lambda _: {"Q_ACK": 1}),
    ),
    (
        "asks_among_texts",
        "035/13.4.2.1",
        "Shows other texts beside one that waits",
        with_part(_AsksAmongOthers),
    ),
    ("asks_newest_text", "035/13.4.2.2", "Offers the newest waiting text first", with_part(_AsksNewestFirst)),
    (
        "acknowledges_all_texts",
        "035/13.4.2.2",
        "Takes one acknowledgement for all",
        with_part(_AcknowledgesAll),
    ),
    (
        "acknowledges_text_0",
        "035/13.4.2.2",
        "Reports every acknowledgement for text 0",
        packet(40).alter(NID_XMESSAGE=0),
    ),
    (
        "deletes_acknowledged",
        "035/13.4.2.3",
        "Deletes a text once it is acknowledged",
        with_part(_DeletesAcknowledged),
    ),
    (
        "keeps_waiting_text",
        "035/13.4.2.3",
        "Does not delete a text that waits",
        with_part(_KeepsUnacknowledged),
    ),
    ("deletes_all_texts", "035/13.4.2.3", "Deletes every text when one is to go", with_part(_DeletesAll)),
    (
        "deletes_newest_text",
        "035/13.4.2.3",
        "Deletes the newest text, whichever is named",
        with_part(_DeletesNewest),
    ),
    (
        "replaces_text_in_place",
        "035/13.4.2.4",
        "Lists a new text where the old one was",
        with_part(_ReplacesInPlace),
    ),
    (
        "inherits_text_request",
        "035/13.4.2.4",
        "Asks for a text because the one that it replaces waited",
        with_part(_InheritsAcknowledgement),
    ),
    (
        "silent_first_group",
        "035/13.4.2.5",
        "Plays no Sinfo for the first group",
        _sinfo(first=False, second=False, asking=True),
    ),
    (
        "loud_second_group",
        "035/13.4.2.5",
        "Plays Sinfo for the second group",
        _sinfo(first=True, second=True, asking=True),
    ),
    (
        "silent_waiting_texts",
        "035/13.4.2.1",
        "Plays no Sinfo for a text that waits",
        _sinfo(first=True, second=False, asking=False),
    ),
]
