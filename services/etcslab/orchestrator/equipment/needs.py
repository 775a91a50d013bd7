"""What a plan asks of the bench, against what the lab file has attached."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace

from ertms.station.addresses import ONBOARD_ADDRESSES, STM_CONTROL_ADDRESS
from ertms.stm.connections import Party
from etcslab.cases import plan
from etcslab.cases.conditions import Condition
from etcslab.cases.messages import MessageTemplate
from etcslab.cases.patterns import (
    ConnectionPattern,
    DisplayChange,
    EventPattern,
    MessagePattern,
    RadioConnectionPattern,
    record_in,
)
from etcslab.cases.plan import Check, CheckKind, Plan, Step
from etcslab.cases.requirements import same_clause
from etcslab.cases.safety_layer import LayerPattern
from etcslab.cases.states import StatePattern
from etcslab.cases.templates import Template
from etcslab.cases.track_conditions import TrackConditionPattern
from etcslab.cases.trackside import Loop
from etcslab.cases.verdicts import Phase
from etcslab.observation.decoding import Medium
from etcslab.observation.signals import OF_ADDRESS, ON_DISPLAY, RECORDED
from etcslab.orchestrator.equipment.groups import beyond_watching
from labcore.bus.addressing import address_of
from labcore.events import Event
from labcore.events.link import LinkRuns
from labcore.events.power import NationalInput, OnboardPower, StmPower
from labcore.events.trackside import FIRST_RBC, Antenna, BtmAlarm, RadioPeer
from labcore.events.train import SWITCHES, TRAIN_DATA_INPUTS, TrackConditionKind
from labcore.labfile.lab import Lab

_STM_LINK = "bus` or `link"
_EURORADIO = "radio: euroradio"
_BY_MEDIUM = {Medium.STM: _STM_LINK, Medium.RADIO: "radio", Medium.RECORD: "jri"}
_BY_EVENT: dict[Party, dict[type[Event], list[str]]] = {
    Party.ONBOARD: {OnboardPower: ["adaptor"], StmPower: [], Antenna: ["balise"], BtmAlarm: ["balise"]},
    Party.STM: {OnboardPower: [], StmPower: ["power"], NationalInput: ["national"]},
}
_BY_INPUT = {
    **dict.fromkeys(SWITCHES, "switches"),
    **dict.fromkeys(TRAIN_DATA_INPUTS, "tiu3"),
    "cold_movement": "cmd",
}
_ON_TIU5 = (TrackConditionKind.TRACTION_SYSTEM, TrackConditionKind.CURRENT, TrackConditionKind.PLATFORM)
_OF_THE_ADAPTOR = ("jri", "cmd", "tiu3", "tiu5")
_RECORDED = RECORDED.keys() - {"ntc"}
_ADDRESSES_PACKET = 2
_UNAVAILABLE = 3

_PURPOSES = {
    _STM_LINK: "the STM link",
    "bus": "the safety layers",
    "adaptor": "the test adaptor, for power and the train",
    "jri": "juridical records from the test adaptor",
    "cmd": "the input of the cold movement detector",
    "tiu3": "the input of train data",
    "tiu5": "the outputs for traction systems, currents and platforms",
    "track_conditions": "the outputs for track conditions",
    "dmi": "the DMI",
    "balise": "the balise antenna",
    "loop": "the loop antenna",
    "radio": "the radio",
    "switches": "train inputs that SUBSET-094 lacks",
    "power": "the STM's power",
    "national": "the STM's national inputs",
}


def _inputs(todo: Plan) -> Iterator[plan.Input]:
    for given in (each for step in todo.steps for each in step.inputs):
        yield from given.messages if isinstance(given, plan.StartRule) else [given]


def _radio_peers(todo: Plan) -> set[RadioPeer | None]:
    patterns = [check.pattern for step in todo.steps for check in step.checks]
    return {
        *(each.message.peer for each in _inputs(todo) if isinstance(each, plan.SendMessage)),
        *(each.peer for each in _inputs(todo) if isinstance(each, plan.SetPolicy)),
        *(each.template.peer for each in patterns if isinstance(each, MessagePattern)),
        *(each.peer for each in patterns if isinstance(each, RadioConnectionPattern)),
    }


def _tells_peers_apart(todo: Plan) -> bool:
    """Whether it names another than the first RBC, or tests whom the train calls."""
    patterns = (check.pattern for _, check in _tested(todo))
    calls = any(isinstance(each, RadioConnectionPattern) and each.peer for each in patterns)
    return calls or not _radio_peers(todo) <= {None, FIRST_RBC}


def lays_track(todo: Plan) -> bool:
    return any(isinstance(given, plan.Lay) for given in _inputs(todo))


def played_stms(todo: Plan) -> list[int]:
    """The STMs that the lab plays on the bus against an on-board, in the order of their first use."""
    found = []
    for given in _inputs(todo) if todo.side is Party.ONBOARD else ():
        if isinstance(given, plan.OrderLink):
            found.append(given.nid_stm)
        elif isinstance(given, plan.SendMessage) and given.message.medium is Medium.STM:
            found.append(given.message.nid_stm)
    return list(dict.fromkeys(found))


def shared_addresses(todo: Plan, stations: int | None) -> dict[int, int]:
    """The STMs for which no station is left take the address of the last that has one, 035 §6.4.1.4."""
    stms = played_stms(todo)
    return {each: address_of(stms[stations - 1]) for each in stms[stations:]} if stations else {}


def own_addresses(todo: Plan, stations: int | None = None) -> set[int]:
    """The stations that the lab has to be on the bus, if its STMs may have only so many."""
    if todo.side is Party.ONBOARD:
        return set(map(address_of, played_stms(todo)[:stations]))
    found = {STM_CONTROL_ADDRESS}
    for given in _inputs(todo):
        if not (isinstance(given, plan.SendMessage) and given.message.medium is Medium.STM):
            continue
        template = given.message
        if any(each.packet_type.number == _ADDRESSES_PACKET for each in template.packets):
            sent = template.language.decode(template.encode(defaultdict(int), {"NID_STM": 0}))
            for values in (each.values for each in sent.packets if each.number == _ADDRESSES_PACKET):
                found |= {
                    address
                    for key, address in values.items()
                    # Nobody connects to the odometer.
                    if key.startswith("N_ADDR") and key != "N_ADDR_ODO" and address in ONBOARD_ADDRESSES
                    if values.get(f"Q{key[1:]}") != _UNAVAILABLE
                }
    return found


def _has_capture(template: Template) -> bool:
    return any(
        entry.capture if isinstance(entry, Condition) else any(map(_has_capture, entry.templates))
        for entry in template.values()
    )


def _captures(message: MessageTemplate) -> bool:
    templates = (message.header, *(each.template for each in message.packets))
    return any(map(_has_capture, templates)) or any(map(_captures, message.carries))


def _tested(todo: Plan) -> list[tuple[Step, Check]]:
    steps = (step for step in todo.steps if step.phase is Phase.STEPS and not step.preparatory)
    return [(step, check) for step in steps for check in step.checks]


def _unobserved(todo: Plan, skips: Callable[[Check], bool]) -> list[str]:
    """A skipped check that names no clause may be the test of any that no other check names."""
    checks = [check for _, check in _tested(todo)]

    def is_named(requirement: str, check: Check) -> bool:
        return bool(check.clause) and any(same_clause(requirement, each) for each in check.clause.split(","))

    return [
        requirement
        for requirement in todo.case.requirements.get(todo.side, [])
        if any(skips(check) and (is_named(requirement, check) or not check.clause) for check in checks)
        if not any(is_named(requirement, check) for check in checks if not skips(check))
    ]


class Capabilities:
    """What the bench can do to a real device, and see of it. A part is named by its key in the lab file."""

    def __init__(self, lab: Lab, side: Party) -> None:
        self._side = side
        self._device = device = lab.device(side)
        self._parts = set(device.interfaces)
        self._parts |= {_STM_LINK} if self._parts & {"bus", "link"} else set()
        self._parts |= {_EURORADIO} if lab.onboard.euroradio else set()
        if device.build:
            self._parts |= {"adaptor", "power", *["jri"] * ("records" in self._parts), "cmd", "tiu3", "tiu5"}
        if side is Party.ONBOARD and lab.onboard.adaptor:
            self._parts |= {"adaptor", "track_conditions", *lab.onboard.adaptor.ports}

    def _on_display(self, key: str) -> bool:
        recorded = key in _RECORDED and "jri" in self._parts
        return self._side is Party.ONBOARD and key in ON_DISPLAY and not recorded

    def divide(self, pattern: StatePattern) -> tuple[StatePattern, StatePattern]:
        """Splits a pattern into what the DMI alone shows, and the rest."""
        if self._side is not Party.ONBOARD:
            return StatePattern(), pattern

        def share(shown: bool) -> StatePattern:
            return StatePattern(
                {key: each for key, each in pattern.conditions.items() if self._on_display(key) == shown},
                [key for key in pattern.unchanged if self._on_display(key) == shown],
                pattern.objects * shown,
                pattern.offers * shown,
            )

        return share(True), share(False)

    def _needs_dmi(self, pattern: EventPattern | StatePattern) -> bool:
        if isinstance(pattern, StatePattern):
            return bool(self.divide(pattern)[0].words)
        return isinstance(pattern, DisplayChange)

    def rests_on_records(self, pattern: EventPattern | StatePattern) -> bool:
        if not isinstance(pattern, StatePattern):
            return bool(record_in(pattern))
        shown = "dmi" in self._parts and not self._device.by_hand("dmi")
        named = not {*pattern.conditions, *pattern.unchanged}.isdisjoint(_RECORDED)
        return named and "jri" in self._parts and not shown

    def operator_sees(self, pattern: EventPattern | StatePattern) -> bool:
        return self._device.by_hand("dmi") and self._needs_dmi(pattern)

    def operator_gives(self, given: plan.Input) -> bool:
        return any(map(self._device.by_hand, self._parts_to_give(given)))

    def _parts_to_see(self, pattern: EventPattern | StatePattern) -> Iterator[str]:
        if self._needs_dmi(pattern):
            yield "dmi"
        match pattern:
            case MessagePattern():
                yield _BY_MEDIUM[pattern.template.medium]
            case RadioConnectionPattern():
                yield "radio"
            case ConnectionPattern():
                in_layers = pattern.lost or pattern.reasons or pattern.safety_level is not None
                yield "bus" if in_layers or pattern.kind is LinkRuns else _STM_LINK
            case StatePattern():
                yield from {"radio"} & {*pattern.conditions, *pattern.unchanged}
                yield from ("bus" for key in pattern.conditions if key.partition(" ")[0] in OF_ADDRESS)
            case TrackConditionPattern():
                yield "track_conditions"
                yield from ["tiu5"] * any(map(pattern.may_be, _ON_TIU5))
            case _ if not isinstance(pattern, DisplayChange | LayerPattern):
                yield _STM_LINK

    def _parts_to_give(self, given: plan.Input) -> list[str]:
        onboard = self._side is Party.ONBOARD
        match given:
            case plan.Emit(event):
                return _BY_EVENT[self._side][type(event)]
            case plan.OrderLink() | plan.DisturbLink():
                return ["bus" if isinstance(given, plan.DisturbLink) else _STM_LINK]
            case plan.DisturbRadio():
                return ["radio"]
            case plan.SendMessage():
                return [_BY_MEDIUM[given.message.medium]]
            case plan.Lay():
                return ["loop" if isinstance(given.what, Loop) else "balise"]
            case plan.ActAsDriver():
                return ["dmi"]
            case plan.SetInputs() if onboard:
                return [_BY_INPUT[name] for name in given.changes if name in _BY_INPUT]
        return []

    def _missing(self, parts: list[str]) -> Iterator[str]:
        for part in parts:
            if part not in self._parts and self._device.build:
                purpose, name = ("juridical records", "records") if part == "jri" else (_PURPOSES[part], part)
                yield f"needs {purpose}, and the `interfaces` of the build have no `{name}`"
            elif part not in self._parts:
                under = "adaptor" if part in _OF_THE_ADAPTOR else self._side
                yield f"needs {_PURPOSES[part]}, and the lab file has no `{part}` under `{under}`"

    def _beyond_operator(self, step: Step, check: Check) -> str | None:
        if not self.operator_sees(check.pattern) or step.phase in (Phase.START, Phase.END):
            return None
        pattern = check.pattern
        # Either half may rightly be seen without the other, so the halves cannot be judged apart.
        if (
            check.kind is CheckKind.FORBID
            and isinstance(pattern, StatePattern)
            and self.divide(pattern)[1].words
        ):
            return "an operator cannot tell whether the rest of it was so at the same time"
        return beyond_watching(step, check)

    def _skips(self, check: Check) -> bool:
        """Whether the check of a record is skipped.

        The case can go on without a record, unless it takes a time or a value from it.
        """
        template = record_in(check.pattern)
        return bool(template and "jri" not in self._parts and not (check.marks or _captures(template)))

    def _obstacles(self, step: Step, own_nid_stm: int) -> Iterator[str]:
        triggers = [each.trigger for each in step.inputs if isinstance(each, plan.StartRule) and each.trigger]
        checked = [check.pattern for check in step.checks if not self._skips(check)]
        for pattern in filter(None, (step.guard, *triggers, *checked)):
            yield from self._missing(list(self._parts_to_see(pattern)))
            # Without safety layers the set-up has no clock to wait for, but a case would learn nothing.
            if isinstance(pattern, StatePattern) and "bus" in pattern.conditions and not step.preparatory:
                yield from self._missing(["bus"])
        if any(map(self.operator_sees, triggers)):
            yield "answers the DMI in the background, which needs a driver other than the operator"
        for check in step.checks:
            if cause := self._beyond_operator(step, check):
                yield f"has `{check.kind}` on the DMI ({check.pattern.words}), and {cause}"
        for given in step.inputs:
            for each in given.messages if isinstance(given, plan.StartRule) else [given]:
                yield from self._missing(self._parts_to_give(each))
            match given:
                case plan.Emit(StmPower(nid_stm) | NationalInput(nid_stm)) if self._side is Party.STM:
                    if nid_stm != own_nid_stm:
                        yield f"needs STM {nid_stm}, and the real STM is X, {own_nid_stm}"

    def exclusion(self, todo: Plan) -> str | None:
        """Why the plan does not apply: a radio that ends above the safety layer has no telegrams."""
        disturbs = any(isinstance(given, plan.DisturbRadio) for given in _inputs(todo))
        if disturbs and "radio" in self._parts and _EURORADIO not in self._parts:
            return "it disturbs the safety layer of the radio, and this on-board's `radio` ends above that"
        return None

    def obstacle(self, todo: Plan) -> str | None:
        """Why the plan cannot be carried out on this bench, if it cannot."""
        for cause in self._missing(["adaptor"] if self._side is Party.ONBOARD else ["power", _STM_LINK]):
            return f"every execution {cause}"
        for step in todo.steps:
            for cause in self._obstacles(step, todo.nid_stm):
                where = {Phase.START: "the start", Phase.END: "the end", Phase.SETUP: step.label}
                return f"{where.get(step.phase, f'step {step.label}')} {cause}"
        tested, required = _tested(todo), todo.case.requirements.get(todo.side)
        skipped = [step for step, check in tested if self._skips(check)]
        if skipped and (
            len(skipped) == len(tested) or (required and _unobserved(todo, self._skips) == required)
        ):
            return f"step {skipped[0].label} {next(self._missing(['jri']))}"
        return None

    def needs_operator(self, todo: Plan) -> bool:
        patterns = [check.pattern for step in todo.steps for check in step.checks]
        patterns += [step.guard for step in todo.steps if step.guard]
        acts = self._device.by_hand("power") or any(map(self.operator_gives, _inputs(todo)))
        return acts or any(map(self.operator_sees, patterns))

    def _shares(self, check: Check) -> list[Check]:
        if isinstance(check.pattern, StatePattern) and self.operator_sees(check.pattern):
            return [replace(check, pattern=each) for each in self.divide(check.pattern) if each.words]
        return [replace(check, skipped=f"it {next(self._missing(['jri']))}") if self._skips(check) else check]

    def divided(self, todo: Plan) -> Plan:
        """The plan in which each check is wholly the lab's, wholly the operator's, or skipped."""
        steps = [
            replace(step, checks=[each for check in step.checks for each in self._shares(check)])
            for step in todo.steps
        ]
        todo = replace(todo, steps=steps)
        todo.needs_named_calls = _EURORADIO not in self._parts and _tells_peers_apart(todo)
        if self._side is Party.ONBOARD and "jri" not in self._parts:
            # No record is to be waited for.
            todo.onboard = replace(todo.onboard, record_latency_ms=0)
            todo.unobserved = _unobserved(todo, self._skips)
        return todo
