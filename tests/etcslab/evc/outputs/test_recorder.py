from itertools import groupby

from ertms import airgap, stm
from ertms.codec import Bits, Packet
from ertms.juridical import Record
from ertms.juridical.variables import M_DRIVERACTIONS, SYMBOL_BITS
from ertms.modes import Level, Mode
from labcore.events.ntc import NtcRecord
from labcore.events.trackside import RadioData, RadioEnd
from tests.etcslab.evc import packets as p
from tests.etcslab.evc.bench import NTC, Bench, reach, supervised


def test_a_general_record_follows_each_change_of_mode_or_level():
    bench = supervised()
    bench.pass_group(p.level_order(NTC))
    states = groupby((Mode(each["M_MODE"]), Level(each["M_LEVEL"])) for each in bench.records(Record.GENERAL))
    assert [f"{mode.name} {level.name}" for (mode, level), _ in states] == [
        "SB L0",
        "SB L1",
        "SR L1",
        "FS L1",
        "SN NTC",
    ]
    assert [each["NID_NTC"] for each in bench.records(Record.NTC_SELECTED)] == [NTC]


def test_the_header_gives_time_place_and_driver():
    bench = supervised()
    bench.wait(3600)
    last = bench.records(Record.GENERAL)[-1]
    assert [last[key] for key in ("YEAR", "HOUR", "NID_LRBG", "D_LRBG", "V_TRAIN")] == [
        20,
        1,
        1 << 14 | 100,
        5,
        1023,
    ]
    assert last["DRIVER_ID"].to_bytes(16) == b"4711".ljust(16, b"\0")


def test_telegrams_are_recorded_even_where_they_are_rejected():
    bench = reach(Mode.SH)
    bench.pass_group(p.tsr(), p.loop_marker())
    bench.pass_loop(p.infill(9), p.tsr(kmh=30))
    assert airgap.balise().decode(bench.records(Record.TELEGRAM_FROM_BALISE)[-2]["DATA"].to_bytes()).find(65)
    assert (
        airgap.loop().decode(bench.records(Record.MESSAGE_FROM_LOOP)[0]["DATA"].to_bytes()).find(65)["V_TSR"]
        == 6
    )


def test_every_radio_message_is_recorded():
    bench = supervised(level=Level.L2)
    for record, origin in ((Record.MESSAGE_TO_RBC, RadioEnd.TRAIN), (Record.MESSAGE_FROM_RBC, RadioEnd.RBC)):
        sent = [each.data for each in bench.events(RadioData) if each.origin is origin]
        recorded = [each["DATA"].to_bytes() for each in bench.records(record)]
        assert all(kept.startswith(data) for kept, data in zip(recorded, sent, strict=True))


def test_a_trip_leaves_the_drivers_actions_the_brake_and_the_symbols():
    bench = reach(Mode.PT)
    actions = [M_DRIVERACTIONS.names[each["M_DRIVERACTIONS"]] for each in bench.records(Record.DRIVER_ACTION)]
    assert actions == ["select_l1", "train_data_entry", "validate_train_data", "start", "ack_sr", "ack_tr"]
    # The first is for the curve of an authority that is too short for the speed at which it came.
    assert [each["M_BRAKE_COMMAND_STATE"] for each in bench.records(Record.EMERGENCY_BRAKE)] == [
        0,
        1,
        0,
        1,
        0,
    ]
    bits = bench.records(Record.DMI_SYMBOLS)[-2]["DMI_SYMB_STATUS"]
    assert [name for index, name in enumerate(SYMBOL_BITS) if bits >> index & 1] == [
        "LE03",
        "MO04",
        "MO05",
        "ST01",
    ]


def test_an_stm_packet_is_recorded_from_its_length_on():
    bench = Bench().wake()
    bits, length = stm.language().frame({}).packets.write(Packet(15, {"NID_STMSTATE": 7}))
    variables = (("NID_STMX", 20), ("NID_STMEVENT", 2), ("NID_STMPACKET", 15))
    bench.give(NtcRecord(variables, Bits(bits, length).to_bytes()))
    data = bench.records(Record.STM_INFORMATION)[0]["DATA"]
    assert data.value >> (data.length - 17) == 25 << 4 | 7


def test_sinfo_for_the_text_of_an_stm_is_recorded():
    bench = Bench().wake()
    bench.ntc(sinfo=True)
    bench.wait(1)
    bench.ntc(sinfo=False)
    bench.wait(1)
    assert [each["DMI_SOUND_STATUS"] for each in bench.records(Record.DMI_SOUNDS)] == [1, 0]
