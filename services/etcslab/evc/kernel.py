"""The kernel's cycle. Each input is delivered to its parts, and then the whole cycle runs."""

from collections.abc import Sequence
from dataclasses import replace

from ertms.parts import Parts
from etcslab.evc.wiring.assembly import Assembly
from etcslab.evc.wiring.dispatcher import Dispatcher
from etcslab.evc.wiring.routes import connect
from labcore.emulation.emulator import Emulator, Setup
from labcore.events import Event
from labcore.events.display import DriverRequest
from labcore.events.kernel import KernelDisplay
from labcore.events.ntc import NtcRecord, NtcStatus
from labcore.events.power import OnboardPower
from labcore.events.trackside import (
    BaliseTelegram,
    BtmAlarm,
    LoopTelegram,
    RadioConnect,
    RadioData,
    RadioDisconnect,
)
from labcore.events.train import Cab, Motion, TrainInputs

_ALWAYS_HEARD = (OnboardPower, TrainInputs, Motion, NtcStatus, NtcRecord, BtmAlarm)
_HEARD_IN_SERVICE = (DriverRequest, BaliseTelegram, LoopTelegram, RadioConnect, RadioData, RadioDisconnect)


class Kernel(Emulator):
    listens = (*_ALWAYS_HEARD, *_HEARD_IN_SERVICE)

    def __init__(self, setup: Setup, substitutes: Sequence[type] = ()) -> None:
        """A substitute takes the place of the part that it derives from."""
        self._dispatcher = Dispatcher()
        fitted = Parts(*substitutes, *setup.substitutes)
        p = self._parts = Assembly(setup, self._dispatcher.outbox.append, fitted)
        connect(self._dispatcher, p)
        # What time and place call for. These run again after each change of mode, and after each trigger.
        self._before_modes = (
            p.balise_reader.find_end_of_group,
            p.sessions.supervise_timers,
            p.mission.update,
            p.level_transitions.take_acknowledgement,
            p.level_transitions.watch_border,
            p.level_transitions.ask_ahead_of_border,
            p.handover.supervise,
            p.radio_infill.supervise,
            p.version.follow_rbc,
            p.national_change.apply_if_due,
            p.linking.find_missed_groups,
            p.areas.update,
            p.radio_contact.supervise,
            p.movement.supervise,
            p.windows.protect_data_entry,
            p.brake_demands.release_if_due,
            p.train_data_change.update,
            p.authority.supervise_timers,
            p.profile_acknowledgements.update,
            p.reversing.supervise,
            p.override.supervise,
            p.btm_alarm.supervise,
            p.texts.supervise,
        )
        # These run once, when the mode has settled.
        self._after_modes = (
            p.braking_model.update,
            p.crossings.forget_passed,
            p.crossing_approach.substitute_if_due,
            p.speed_profile.update,
            p.targets.update,
            p.release_speed.update,
            p.monitoring.update,
            p.speed_monitor.supervise,
            p.crossing_approach.indicate_if_due,
            p.track_ahead_free.update,
            p.geographical.update,
            p.distances.give_if_due,
            p.ma_requests.send_if_due,
            p.reports.send_if_due,
            p.train_data.send_if_due,
            p.sessions.flush,
        )
        self._cycle()  # The outputs of No Power are taken as known, so they are not sent.

    @property
    def deadline_us(self) -> int | None:
        return self._parts.odometer.deadline_us

    def tick(self, now_us: int) -> list[Event]:
        self._parts.odometer.advance(now_us)
        return self._cycle()

    def handle(self, now_us: int, event: Event) -> list[Event]:
        earlier: list[Event] = []
        if isinstance(event, TrainInputs) and self._parts.train.changes_desk(event):
            earlier = self.handle(now_us, replace(event, cab=Cab.NONE))  # The open desk closes first.
        self._parts.odometer.advance(now_us, event if isinstance(event, Motion) else None)
        if self._parts.mode.in_service or isinstance(event, _ALWAYS_HEARD):
            self._dispatcher.deliver(event)
        return earlier + self._cycle()

    def _cycle(self) -> list[Event]:
        while self._evaluate_modes():
            pass
        if self._parts.mode.in_service:
            self._dispatcher.run(*self._after_modes)
        self._dispatcher.run(self._give_outputs)
        return self._parts.sender.take_events()

    def _evaluate_modes(self) -> bool:
        """True if the mode has changed or a trigger was raised, so that it must be done again."""
        p, run, old = self._parts, self._dispatcher.run, self._parts.mode.current
        p.odometer.cancel_wake_up()  # Each part now asks its questions anew, which books the next one.
        if p.mode.in_service:
            run(*self._before_modes)
        run(p.mode_transitions.evaluate, lambda: p.override.conclude(old))
        triggered = bool(p.triggers.raised)
        p.triggers.clear()
        if p.mode.current is old:
            return triggered
        # The STMs and the records are told even of a mode that is left at once.
        p.sender.send_if_changed(p.status.current())
        run(p.change_records.note_mode_and_level)
        return True

    def _give_outputs(self) -> None:
        p = self._parts
        status, commands = p.status.current(), p.brake_commands.commands()
        shown = p.display.shown(commands, status.slippery)
        for state in (status, commands, KernelDisplay(shown)):
            p.sender.send_if_changed(state)
        if p.train.powered:
            p.change_records.note_changes(commands, shown, status)
        else:
            p.odometer.cancel_wake_up()
