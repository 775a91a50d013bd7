from ertms.modes import Level, Mode
from ertms.stm.states import StmState as State
from labcore.events.trackside import Antenna, BtmAlarm
from labcore.events.train import Availability, Cab, Direction
from tests.etcslab.stm_control.bench import BIU, TIU, Bench, X, Y


def test_every_stm_is_told_each_change_of_mode_level_override_and_language():
    bench = Bench().reach(State.PO).reach(State.CS, Y)
    assert bench.enter(30, mode=Mode.TR) == ["5", f"5>{Y}"]
    assert bench.last(5) == {"M_LEVEL": Level.NTC, "NID_NTC": 30, "M_MODESTM": Mode.TR}
    assert bench.kernel(override=True, language="de") == ["7", "30", f"7>{Y}", f"30>{Y}"]
    assert (bench.last(7), bench.last(30)) == ({"Q_OVR_STATUS": 1}, {"NID_DRV_LANG": 0x6465})
    assert bench.kernel(language="German") == []


def test_cab_b_uses_the_second_dmi_channel_where_there_is_one():
    assert Bench().reach(State.PO).inputs(cab=Cab.B) == []
    bench = Bench(dmi_channels=2).reach(State.PO)
    assert [bench.last(2)[f"Q_ADDR_DMI_CHANNEL{number}"] for number in (1, 2, 3, 4)] == [2, 2, 3, 3]
    assert bench.inputs(cab=Cab.NONE) + bench.inputs(cab=Cab.B) == ["31"]
    assert bench.last(31) == {"NID_DMICHANNEL": 2}


def test_a_guaranteed_antenna_needs_no_check_and_is_told_once():
    bench = Bench(interface_k="guaranteed", ker_stms=(X,)).reach(State.PO)
    assert bench.last(20) == {"Q_CHECKNEEDED": 0}
    assert bench.give(Antenna(1)) == []


def test_only_ker_stms_are_told_the_active_antenna():
    bench = Bench(interface_k="not_guaranteed", ker_stms=(X,)).reach(State.PO).reach(State.PO, Y)
    assert bench.last(20) == {"Q_CHECKNEEDED": 1, "Q_ANTN_BTM_ACTIVE": 0}
    assert bench.give(Antenna(0)) == ["20"]
    assert bench.last(20) == {"Q_CHECKNEEDED": 1, "Q_ANTN_BTM_ACTIVE": 1, "NID_ANTENNA_BTM": 0}


def test_a_big_metal_mass_is_told_only_during_a_btm_alarm():
    bench = Bench().reach(State.PO)
    assert bench.kernel(big_metal_mass=True) == []
    bench.give(BtmAlarm(True))
    bench.kernel(big_metal_mass=False)
    bench.give(BtmAlarm(False))
    assert [tuple(each.values.values()) for _, each in bench.packets(47)] == [(0,), (1, 1), (1, 0), (0,)]


def test_each_change_of_the_train_interface_goes_to_its_own_connection():
    bench = Bench().reach(State.CO)
    bench.connect(TIU)
    bench.connect(BIU)
    assert bench.inputs(direction=Direction.BACKWARD, traction=False) == ["139@tiu"]
    assert bench.last(139) == {"M_TITR_STATUS": 1, "M_TIDIR_STATUS": 4, "M_TICAB_STATUS": 1}
    assert bench.inputs(service_brake=Availability.FAILED) == ["136@biu"]
    assert bench.last(136) == {"M_BIEB_STATUS": 2, "M_BISB_STATUS": 0}
