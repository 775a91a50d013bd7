import re

import pytest

from ertms.codec import Bits
from ertms.juridical import Record
from ertms.modes import Level, Mode
from etcslab.evc.faults import stm_interface, tsr_acceptance, tsr_use
from labcore.events.display import Action
from labcore.events.kernel import AirgapForNtc
from labcore.events.trackside import RbcPolicy
from labcore.events.train import Cab
from tests.etcslab.evc import packets as p
from tests.etcslab.evc.bench import NTC, reach, started, supervised

FAULT_ROWS = [*tsr_acceptance.FAULT_ROWS, *tsr_use.FAULT_ROWS, *stm_interface.FAULT_ROWS]
FOR_STM = p.packet(44, NID_XUSER=102, NID_NTC=NTC, DATA=Bits(0, 0))
LOOP = (p.linking((200, 9), reaction=p.NO_REACTION), p.loop_marker())


def slowed(bench):
    """Where a train at 25 km/h is first too fast, and where it no longer is."""
    start_m = bench.position_when(lambda: bench.display.status != "normal", kmh=25)
    return start_m and (start_m, bench.position_when(lambda: bench.display.status == "normal", kmh=25))


def given(*packets, level=Level.L1):
    return lambda fault: slowed(supervised(*packets, level=level, fault=fault))


def by_balise(*packets, before=(), level=Level.L1):
    def run(fault):
        bench = supervised(*before, level=level, fault=fault)
        bench.pass_group(*packets)
        return slowed(bench)

    return run


def by_loop(mode, level):
    def run(fault):
        bench = reach(mode, level, fault)
        bench.pass_group(*LOOP)
        bench.pass_loop(p.infill(9), p.tsr())
        return slowed(bench)

    return run


def by_radio(level, *packets):
    def run(fault):
        bench = started(level, fault)
        bench.pass_group(p.session_order(), *packets)
        bench.radio(p.tsr())
        bench.pass_group(*p.authority(), *[] if packets else [p.level_order(Level.L1)])
        if bench.display.acknowledgement:
            bench.acknowledge("LEVEL")
        return slowed(bench)

    return run


def unacknowledged(fault):
    bench = supervised(level=Level.L2, fault=fault)
    bench.give(RbcPolicy(acknowledge_train_data=False))
    bench.enter_data().radio(p.tsr())
    return slowed(bench)


def before_new_mission(mode, level=Level.L1):
    def run(fault):
        bench = reach(mode, level, fault)
        bench.pass_group(p.tsr())
        bench.inputs(cab=Cab.NONE)
        bench.inputs(cab=Cab.A)
        return slowed(bench.start(level))

    return run


def in_level_ntc(fault):
    bench = started(Level.NTC, fault)
    bench.pass_group(p.tsr())
    bench.act(Action.SELECT_LEVEL, level=Level.L0)
    return slowed(bench)


def towards_ntc(look, **status):
    def run(fault):
        bench = supervised(p.level_order(NTC, at_m=300), fault=fault)
        bench.ntc(**status)
        return look(bench)

    return run


def after_another_announcement(bench):
    bench.pass_group(p.level_order(Level.L0, at_m=900))
    return bench.display.target_speed_kmh


def in_sn(look, *packets, **status):
    def run(fault):
        bench = started(Level.NTC, fault)
        bench.ntc(**status)
        bench.pass_group(*packets)
        return look(bench)

    return run


def forwarded_infill(fault):
    bench = supervised(*LOOP, fault=fault)
    bench.pass_group(p.infill(9), FOR_STM, Q_LINK=0)
    return bench.events(AirgapForNtc)


def system_speed_in_sr(fault):
    bench = started(Level.L1, fault)
    bench.pass_group(p.level_order(NTC, at_m=300))
    bench.ntc(system_speed_kmh=20, system_distance_m=300)
    bench.act(Action.TOGGLE_LIMITS)
    return bench.display.permitted_speed_kmh


def after_leaving_level_ntc(fault):
    bench = started(Level.NTC, fault)
    bench.ntc(max_speed_kmh=20)
    bench.act(Action.SELECT_LEVEL, level=Level.L0)
    return slowed(bench)


SHOWN_BY = {
    "rejects_balise_tsr": given(p.tsr()),
    "rejects_radio_tsr": given(p.tsr(), level=Level.L2),
    "rejects_loop_tsr": by_loop(Mode.FS, Level.L1),
    "accepts_tsr_before_train_data_ack": unacknowledged,
    "accepts_radio_tsr_in_level_1": by_radio(Level.L1),
    "accepts_radio_tsr_in_level_0": by_radio(Level.L0),
    "accepts_radio_tsr_in_level_ntc": by_radio(Level.NTC),
    "accepts_balise_tsr_in_level_ntc": in_level_ntc,
    "accepts_inhibited_tsr": by_balise(p.tsr(), before=[p.packet(64)], level=Level.L2),
    "accepts_loop_tsr_outside_level_1": by_loop(Mode.UN, Level.L0),
    "accepts_infill_tsr_in_any_mode": by_loop(Mode.SR, Level.L1),
    "accepts_tsr_in_any_mode": before_new_mission(Mode.SH),
    "accepts_every_tsr": before_new_mission(Mode.SH, Level.L0),
    "loses_transition_buffer": by_radio(Level.L1, p.level_order(Level.L2, at_m=50)),
    "ignores_q_scale": given(p.tsr(30, 10, Q_SCALE=2)),
    "ignores_q_dir": given(p.tsr(Q_DIR=0)),
    "wrong_balise_group": by_balise(p.tsr()),
    "ignores_train_length": given(p.tsr(Q_FRONT=0)),
    "ignores_tsr_revocation": by_balise(p.packet(66, NID_TSR=1), before=[p.tsr()]),
    "keeps_tsr_in_every_mode": before_new_mission(Mode.SR),
    "omits_tsr_record": in_sn(lambda b: len(b.records(Record.TELEGRAM_FROM_BALISE)), p.tsr()),
    "no_level_acknowledgement_brake": towards_ntc(lambda b: b.position_when(lambda: b.brakes)),
    "ignores_level_availability": in_sn(lambda b: b.status.level, p.level_order(7, Level.L0)),
    "ignores_stm_max_speed": towards_ntc(lambda b: b.display.target_speed_kmh, max_speed_kmh=40),
    "ignores_stm_system_speed": towards_ntc(lambda b: b.display.target_speed_kmh, system_speed_kmh=40),
    "ignores_stm_override": in_sn(lambda b: b.status.override, override_activations=1),
    "shows_stm_override": in_sn(lambda b: b.display.override, override_activations=1),
    "keeps_stm_speeds": towards_ntc(after_another_announcement, max_speed_kmh=40),
    "ignores_national_trip": in_sn(lambda b: b.mode, p.level_order(Level.L0), national_trip=True),
    "drops_ntc_data": in_sn(lambda b: b.events(AirgapForNtc), FOR_STM),
    "forwards_infill": forwarded_infill,
    "system_speed_in_fs_alone": system_speed_in_sr,
    "keeps_max_speed_in_another_level": after_leaving_level_ntc,
    "announcement_ends_stm_max_speed": in_sn(
        lambda b: b.position_when(lambda: b.brakes, kmh=40),
        p.level_order(Level.L0, at_m=9000),
        max_speed_kmh=20,
    ),
    "ignores_big_metal_mass": in_sn(
        lambda b: b.status.big_metal_mass, p.listed(67, "conditions", [{"D_TRACKCOND": 0, "L_TRACKCOND": 50}])
    ),
}


@pytest.mark.parametrize(("name", "clause"), [row[:2] for row in FAULT_ROWS])
def test_each_fault_changes_behaviour_and_leaves_the_way_to_full_supervision_alone(name, clause):
    assert re.fullmatch(r"0\d\d/[\d.]+", clause)
    assert SHOWN_BY[name](f"evc.{name}") != SHOWN_BY[name]("")
    assert supervised(level=Level.L2, fault=f"evc.{name}").trace == supervised(level=Level.L2).trace
