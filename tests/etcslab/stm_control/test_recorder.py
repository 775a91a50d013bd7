from ertms.stm.connections import Connection
from ertms.stm.states import StmState as State
from tests.etcslab.stm_control.bench import DMI, Bench, X, packet


def recorded(bench):
    return [variables["NID_STMPACKET"] for variables, _ in bench.records() if "NID_STMPACKET" in variables]


def test_a_state_is_recorded_when_it_changes_and_after_a_reconnection():
    bench = Bench().reach(State.CO)
    bench.report(State.CO)
    bench.close()
    bench.connect()
    assert recorded(bench) == [15, 31, 47, 14, 15, 15, 31, 47]


def test_supervision_information_is_recorded_unless_only_its_distance_changes():
    bench = Bench().reach(State.DA)
    bench.connect(DMI)
    bench.send(packet(43), packet(43, D_TARGET=9), packet(43, V_PERMIT=9), on=DMI)
    assert recorded(bench).count(43) == 2


def test_juridical_data_are_passed_on_whole_even_in_fa():
    bench = Bench().reach(State.PO)
    bench.connect(Connection.JD)
    bench.report(State.FA)
    bench.send(packet(161, T_JD=1, M_DATA=b"\xff"), on=Connection.JD)
    bits = f"{161:08b}{69:013b}{1:032b}{1:08b}{255:08b}000"
    assert bench.records()[-1] == (
        {"NID_STMX": X, "NID_STMEVENT": 2, "NID_STMPACKET": 161},
        int(bits, 2).to_bytes(9),
    )


def test_a_final_disconnection_and_the_message_that_it_causes_are_recorded():
    bench = Bench().reach(State.CS)
    bench.close(final=True)
    assert [variables for variables, _ in bench.records()[-2:]] == [
        {"NID_STMX": X, "NID_STMEVENT": 0, "M_DISCSENDER": 0, "M_DISCTYPE": 0, "M_DISCREASON": 0},
        {"NID_STMX": X, "NID_STMEVENT": 1, "STM_SYSTEM_STATUS_MESSAGE": 4},
    ]
