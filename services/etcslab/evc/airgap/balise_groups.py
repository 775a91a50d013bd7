"""The consistency of a balise group's message, and where the group lies (026 §3.16.2.4, §3.16.2.5)."""

from itertools import chain

from ertms.airgap.composition import group_rules
from ertms.codec import Packet
from etcslab.evc.airgap.acceptance import TracksideMessage
from etcslab.evc.airgap.group_reading import GroupReading
from etcslab.evc.airgap.linking import Link, Linking, PassedLinking
from etcslab.evc.airgap.packets import PacketSplitter
from etcslab.evc.stored.mode import StoredMode
from etcslab.evc.stored.national_values import NationalValues
from etcslab.evc.stored.position import Position
from etcslab.evc.values.brakes import ApplyBrake, BrakeCause
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.errors import Error, ErrorFound
from etcslab.evc.values.kinds import Kind
from etcslab.evc.values.locations import UNKNOWN_GROUP, BaliseGroup
from etcslab.evc.values.modes import modes
from etcslab.evc.values.stored_data import Repositioned
from etcslab.evc.values.trackside import Medium, Source, TracksideItem

_WITHOUT_REACTION = modes("SL PT NL RV PS")  # 026 §4.4


@part
class BaliseGroups:
    emit: Emit
    mode: StoredMode
    national: NationalValues
    position: Position
    linking: Linking
    splitter: PacketSplitter

    def check(self, passed: PassedLinking) -> None:
        reading, link = passed.reading, passed.link
        nominal = reading.nominal or (link.nominal if link else None)
        filled = [each.packets for each in reading.telegrams if each.packets]
        if reading.is_invalid or (len(filled) > 1 and self._break_rules([*chain(*filled)])):
            self._reject(reading, link, inhibited=False)
        elif reading.is_incomplete(nominal):
            self._reject(reading, link, inhibited=reading.inhibits_reaction)
        elif reading.identity is not None:
            self._accept(reading, reading.identity, link, nominal)

    def _break_rules(self, packets: list[Packet]) -> bool:
        """The telegrams are one message, which must respect the language (026 §3.16.1.1 a, §8.4.1.4)."""
        return any(group_rules(packets))

    def _reject(self, reading: GroupReading, link: Link | None, inhibited: bool) -> None:
        error = Error.LINKED_GROUP if reading.linked else Error.UNLINKED_GROUP
        self.emit(ErrorFound(error, UNKNOWN_GROUP if reading.identity is None else reading.identity))
        if link and self.linking.is_checked:
            if link.reaction:
                self.emit(link.reaction)
        elif self.mode.current not in _WITHOUT_REACTION and not inhibited:
            self.emit(ApplyBrake(BrakeCause.BALISE_ERROR))

    def _accept(self, reading: GroupReading, identity: int, link: Link | None, nominal: int | None) -> None:
        reading_mm = reading.reference_mm
        placed = link is not None and link.identity == identity
        track_mm = (
            link.facing * link.location_mm if link and placed else reading_mm + self.position.correction_mm
        )
        accuracy_mm = link.accuracy_mm if link else self.national.accuracy_mm
        group = BaliseGroup(identity, reading_mm, track_mm, reading.crossing, nominal, accuracy_mm)
        if link and not placed:
            self.emit(Repositioned(group))
        facing = self.position.facing(reading.crossing)
        source = Source(
            Medium.BALISE,
            reading.version,
            reading.since_us,
            identity >> 14,
            facing,
            nominal,
            group,
            facing * track_mm,
        )
        items = self.splitter.items((each.packets for each in reading.telegrams), source)
        location = TracksideItem(Kind.LOCATION_IDENTITY, {"Q_LINK": reading.linked}, source)
        self.emit(TracksideMessage([location, *items]))
