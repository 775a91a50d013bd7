"""Messages from the RBC, their consistency, and the supervision of the radio contact (026 §3.16.3)."""

from dataclasses import replace

from ertms import airgap
from ertms.codec import Bits, DecodeError, Message, Packet
from ertms.juridical import Record
from etcslab.evc.acceptance_tables import BY_MESSAGE, Kind
from etcslab.evc.brakes import Cause
from etcslab.evc.information import Information, Medium, Source, applies
from etcslab.evc.national import SUPPORTED_VERSIONS
from etcslab.evc.part import RADIO_LEVELS, WITH_AUTHORITY, Part, Trigger
from etcslab.evc.reports import Error
from etcslab.evc.session import STAMPS, TICK_US, VERSION, Phase, ToRbc
from labcore.emulation.emulator import SECOND_US

_SHORTENING_REQUEST, _SYSTEM_VERSION, _INFILL_AUTHORITY, _TERMINATION_ACKNOWLEDGED = 9, 32, 37, 39
_LONGEST_MESSAGE = 1023
_TRIP, _SERVICE_BRAKE = 0, 1  # M_NVCONTACT
_NO_TIME_OUT = 255
_RECONNECT_AFTER_US = 60 * SECOND_US  # 026 §A.3.1


class Radio(Part):
    def reset(self) -> None:
        self._contact_us = 0
        self._silent = self._reconnected = False
        self.forget_sequence()

    def forget_sequence(self) -> None:
        self._last_stamp: int | None = None

    def restart_contact_timer(self) -> None:
        """026 §3.16.3.4.1.1."""
        if not self.kernel.session.established:
            self._contact_us, self._silent, self._reconnected = self.kernel.odometer.now_us, False, False

    def _decode(self, data: bytes) -> Message | None:
        newer = self.kernel.session.rbc_m_version > SUPPORTED_VERSIONS[VERSION]  # 026 §3.17.3.11
        language = airgap.radio(VERSION, skip_unknown=newer)
        if newer and data and data[0] not in language.frames:
            return None
        try:
            message = language.decode(data)
        except DecodeError:
            message = None
        from_rbc = message and "M_ACK" in message.values and message["NID_MESSAGE"] != _INFILL_AUTHORITY
        if message and from_rbc and not language.violations(message):
            return message
        self.kernel.reports.radio_error(Error.RADIO_CONSISTENCY)
        return None

    def _is_in_sequence(self, stamp: int) -> bool:
        """026 §3.16.3.3.3."""
        if stamp == STAMPS:
            return self._last_stamp is None
        if self._last_stamp is not None and not 0 < (stamp - self._last_stamp) % STAMPS < STAMPS // 2:
            return False
        self._last_stamp = stamp
        return True

    def _sent_us(self, stamp: int) -> int:
        now_us = self.kernel.odometer.now_us
        age = (now_us // TICK_US - stamp) % STAMPS
        return now_us - age * TICK_US if age < STAMPS // 2 and stamp != STAMPS else now_us

    def receive(self, data: bytes) -> None:
        k, session = self.kernel, self.kernel.session
        if not session.connected:
            return
        k.recorder.write(
            Record.MESSAGE_FROM_RBC, **session.identity, DATA=Bits.from_bytes(data[:_LONGEST_MESSAGE])
        )
        message = self._decode(data)
        if message is None:
            return
        number, stamp = message["NID_MESSAGE"], message["T_TRAIN"]
        if not self._is_in_sequence(stamp):
            k.reports.radio_error(Error.RADIO_SEQUENCE)
            return
        self._note_contact(self._sent_us(stamp))
        if session.phase is Phase.TERMINATING and number == _TERMINATION_ACKNOWLEDGED:
            session.close()
        elif session.phase is Phase.OPENING and number == _SYSTEM_VERSION:
            session.take_version(message["M_VERSION"])
        if session.established:
            if message["M_ACK"]:  # 026 §3.16.3.5.1
                session.queue(ToRbc.ACKNOWLEDGEMENT, T_TRAIN_REF=stamp)
            k.acceptance.evaluate(self._information(message))

    def _source(self, message: Message) -> Source:
        k, identity = self.kernel, message["NID_LRBG"]
        facing = k.position.facing(k.odometer.running_direction)
        source = Source(
            Medium.RADIO, VERSION, self._sent_us(message["T_TRAIN"]), identity >> 14, facing, None
        )
        group = k.position.find(identity) if k.position.valid else None
        if group is None:
            return source
        shift_mm = (
            airgap.distance_mm(message["D_REF"], message["Q_SCALE"]) if "D_REF" in message.values else 0
        )
        if shift_mm and group.nominal is None:
            return source
        track_mm = group.track_mm + shift_mm * (group.nominal or 0)  # 026 §3.6.3.2.5
        return replace(source, nominal=group.nominal, group=group, origin_mm=facing * track_mm)

    def _information(self, message: Message) -> list[Information]:
        number, source = message["NID_MESSAGE"], self._source(message)
        information = self.kernel.acceptance.information([message.packets], source)
        if number == _SHORTENING_REQUEST:
            stamp = {"T_TRAIN": message["T_TRAIN"]}
            return [
                replace(each, kind=Kind.SHORTENING_REQUEST, values=each.values | stamp)
                for each in information
            ]
        if number in BY_MESSAGE and applies(Packet(number, message.values), source):
            packets = {each.number: each for each in message.packets if applies(each, source)}
            information.append(Information(BY_MESSAGE[number], message.values, source, packets))
        return information

    def _note_contact(self, sent_us: int) -> None:
        if self._silent:
            self.kernel.brakes.release(Cause.NO_CONTACT)
        self._contact_us, self._silent, self._reconnected = sent_us, False, False

    def update(self) -> None:
        """026 §3.16.3.4."""
        k, seconds = self.kernel, self.kernel.national["T_NVCONTACT"]
        if seconds == _NO_TIME_OUT or k.mode not in WITH_AUTHORITY or k.levels.level not in RADIO_LEVELS:
            return
        time_out_us = self._contact_us + seconds * SECOND_US
        if not self._silent and k.odometer.elapsed(time_out_us):
            self._silent = True
            k.reports.radio_error(Error.RADIO_CONNECTION)
            if k.national["M_NVCONTACT"] == _TRIP:
                k.triggers.add(Trigger.CONTACT_TRIP)
            elif k.national["M_NVCONTACT"] == _SERVICE_BRAKE:
                k.brakes.apply(Cause.NO_CONTACT)
        if not self._reconnected and k.odometer.elapsed(time_out_us + _RECONNECT_AFTER_US):
            self._reconnected = True
            k.session.reconnect()
