"""What an on-board tells an STM is compared with what the lab knows, and with nothing that it does not."""

import pytest

from ertms import airgap
from ertms.codec import Bits, Message, Packet
from ertms.modes import Level, Mode
from ertms.stm import Connection, Party
from etcslab.orchestrator.bench.uncertainty import Uncertainty
from etcslab.orchestrator.execution.timeline import Timeline
from etcslab.orchestrator.monitors import Monitors
from etcslab.results.trace import Record
from labcore.events.display import Action, Display, DriverAction
from labcore.events.power import OnboardPower
from labcore.events.trackside import Antenna, BtmAlarm, RadioData, RadioEnd
from labcore.events.train import Availability, Cab, Direction, Motion, TrainInputs
from tests.etcslab.orchestrator.monitors.test_monitors import found, message
from tests.running import execute

OFFERING = Display(offers=tuple(Action))
TICK = Motion()
TRAIN = {
    "NC_CDTRAIN": 0,
    "NC_TRAIN": 4,
    "L_TRAIN": 300,
    "V_MAXTRAIN": 20,
    "M_LOADINGGAUGE": 1,
    "M_AXLELOADCAT": 0,
    "M_AIRTIGHT": 0,
    "M_TRAINTYPE": 255,
    "traction_systems": [],
}
ADDITIONAL = {
    "NID_ENGINE": 1,
    "M_ADHESION": 1,
    "YEAR": 20,
    "MONTH": 1,
    "DAY": 1,
    "HOUR": 0,
    "MINUTES": 0,
    "SECONDS": 0,
    "TTS": 0,
    "NID_OPERATIONAL_STM": 0xFFFFFFFF,
}
NATIONAL = dict.fromkeys((each.key for each in airgap.groups.NATIONAL_VALUES if hasattr(each, "key")), 0)


def told(number, values=None, connection=Connection.CONTROL, **more):
    return message(Party.ONBOARD, Packet(number, (values or {}) | more), connection=connection)


def from_rbc(number, values):
    header = {"NID_MESSAGE": 24, "T_TRAIN": 0, "M_ACK": 0, "NID_LRBG": 1}
    packet = Packet(number, {"Q_DIR": 2} | values)
    return RadioData(RadioEnd.RBC, airgap.radio().encode(Message(header, [packet])))


def desk(cab=1, direction=1):
    return told(139, None, Connection.TIU, M_TITR_STATUS=2, M_TIDIR_STATUS=direction, M_TICAB_STATUS=cab)


def brakes(service):
    return told(136, None, Connection.BIU, M_BIEB_STATUS=2, M_BISB_STATUS=service)


def language(code):
    return told(30, NID_DRV_LANG=int.from_bytes(code.encode()))


def validation(action=Action.VALIDATE_TRAIN_DATA, **data):
    return DriverAction(action, data=tuple((key.lstrip("_"), value) for key, value in data.items()))


def ntc_data(text):
    return told(180, data=[{"NID_DATA": 1, "X_VALUE": text.encode()}])


CAB_A, CAB_B = (TrainInputs(cab=cab, direction=Direction.FORWARD) for cab in (Cab.A, Cab.B))
GERMAN = DriverAction(Action.SELECT_LANGUAGE, "de")
NUMBER = DriverAction(Action.ENTER_RUNNING_NUMBER, "12")
NO_SERVICE_BRAKE = TrainInputs(service_brake=Availability.FAILED)


@pytest.mark.parametrize(
    ("events", "clauses"),
    [
        ([CAB_A, 9, desk()], []),
        ([CAB_A, 9, desk(cab=2)], ["035/11.1.1.1"]),
        ([CAB_A, 9, desk(direction=7)], []),
        ([CAB_A, 9, CAB_B, 0.9, desk(cab=1)], []),
        ([CAB_A, 9, CAB_B, 0.5, desk(cab=2), 0.6, desk(cab=1)], ["035/11.1.1.1"]),
        ([CAB_A, 9, brakes(service=1)], []),
        ([NO_SERVICE_BRAKE, 6, brakes(service=2)], ["035/11.1.1.3"]),
        ([NO_SERVICE_BRAKE, 6, TrainInputs(), 6, brakes(service=0)], []),
        ([9, language("fr")], []),
        ([GERMAN, 9, language("fr")], []),
        ([OFFERING, language("en"), 9, GERMAN, 1, language("en")], []),
        ([OFFERING, language("en"), 9, GERMAN, 1, language("fr")], ["035/10.6.1.1"]),
        ([OFFERING, GERMAN, 9, CAB_B, language("fr")], []),
        ([OFFERING, NUMBER, 9, told(177, ADDITIONAL, NID_OPERATIONAL_STM=0x12FFFFFF)], []),
        ([OFFERING, NUMBER, 9, told(177, ADDITIONAL)], []),
        ([OFFERING, NUMBER, 9, told(177, ADDITIONAL, NID_OPERATIONAL_STM=0x00000012)], ["035/10.4.1.5a"]),
        ([OnboardPower(True), 9, told(177, ADDITIONAL, M_ADHESION=0)], ["035/10.4.1.5c"]),
        ([9, told(47, Q_BTM_ALARM=1, Q_BMM_ANNOUNCED=0)], []),
        ([BtmAlarm(True), 6, told(47, Q_BTM_ALARM=0)], ["035/10.16.1.1"]),
        ([Antenna(1), 6, told(20, Q_CHECKNEEDED=0)], []),
        ([Antenna(1), 6, told(20, Q_CHECKNEEDED=1, Q_ANTN_BTM_ACTIVE=1, NID_ANTENNA_BTM=2)], []),
        ([Antenna(1), 6, told(20, Q_CHECKNEEDED=1, Q_ANTN_BTM_ACTIVE=0)], ["035/10.15.1.2"]),
    ],
)
def test_a_status_is_the_one_that_the_lab_gave_or_one_on_its_way(events, clauses):
    assert found(Party.ONBOARD, *events) == clauses


def test_what_an_operator_switches_is_unknown():
    timeline, monitors = Timeline(Party.ONBOARD, 3), Monitors(Party.ONBOARD, 3, Uncertainty())
    monitors.operator_attends()
    records = [Record(0, "", NO_SERVICE_BRAKE), Record(60_000_000, "", brakes(service=2))]
    assert not [each for record in records for each in monitors.see(timeline.add(0, record))]


@pytest.mark.parametrize(
    ("events", "clauses"),
    [
        ([validation(), told(175, TRAIN)], []),
        ([validation(length_m="300", max_speed_kmh="100"), told(175, TRAIN)], []),
        ([validation(max_speed_kmh="50"), told(175, TRAIN)], ["035/10.4.1.1d"]),
        ([validation(length_m="300"), 1, validation(length_m="400"), 0.2, told(175, TRAIN)], []),
        ([validation(length_m="300"), 2, validation(length_m="400"), told(175, TRAIN)], ["035/10.4.1.1b"]),
        ([validation(Action.VALIDATE_NTC_DATA, _1="007"), ntc_data("7")], []),
        ([validation(Action.VALIDATE_NTC_DATA, _2="A"), ntc_data("B")], []),
        ([validation(Action.VALIDATE_NTC_DATA, _1="A"), ntc_data("B")], ["035/10.7.4.7"]),
    ],
)
def test_validated_data_are_those_that_the_driver_entered(events, clauses):
    assert found(Party.ONBOARD, OFFERING, *events) == clauses


def status(mode):
    return told(5, M_LEVEL=Level.L1, M_MODESTM=mode)


IN_SR, IN_FS = (Display(mode=mode, level=Level.L1) for mode in (Mode.SR, Mode.FS))


@pytest.mark.parametrize(
    ("events", "clauses"),
    [
        ([IN_SR, 9, status(Mode.FS), 4, IN_FS], []),
        ([IN_SR, 9, IN_FS, 4, status(Mode.SR)], []),
        ([IN_SR, 9, status(Mode.FS), 0.1, status(Mode.SR)], []),
        ([IN_SR, 9, status(Mode.SL), 1, Display()], []),
        ([IN_SR, 9, status(Mode.FS)], ["035/10.5.1.1"]),
        ([Display(mode=Mode.SR, level=Level.L2), 9, status(Mode.SR)], ["035/10.5.1.1"]),
        ([Display(mode=Mode.SB), 9, status(Mode.SB)], []),
    ],
)
def test_mode_and_level_agree_with_the_display_in_the_end(events, clauses):
    assert found(Party.ONBOARD, *events, 6, TICK) == clauses


@pytest.mark.parametrize(
    ("fault", "clause"),
    [
        ("", ""),
        ("doubled_train_speed", "10.4.1.1d"),
        ("wrong_brake_time", "10.4.1.4a"),
        ("local_time", "10.4.1.5d"),
    ],
)
def test_data_that_the_lab_did_not_enter_agree_with_the_records(fault, clause):
    case = """
        start: {stm: NP, mode: SB, train_data: valid}
        onboard:
          - use: connect_stm
          - {use: request_state, with: {state: CO}}
          - {driver: [open_train_data, validate_train_data], expect: {STM-175: any}, within: 5s}
          - wait: 6s
        """
    result = execute(case, fault and f"stm_control.{fault}")
    assert result.verdict == ("fail" if fault else "pass")
    assert clause in result.reason


def national(**values):
    return told(178, NATIONAL, **{"Q_SCALE": 1} | values)


SENT = from_rbc(3, NATIONAL | {"Q_SCALE": 2, "D_VALIDNV": 0, "NID_C": 1, "countries": [], "D_NVOVTRP": 30})
FOR_NTC = from_rbc(44, {"NID_XUSER": 102, "NID_NTC": 8, "DATA": Bits(0b101, 3)})


@pytest.mark.parametrize(
    ("events", "clauses"),
    [
        ([national(V_NVREL=3), national(V_NVREL=3)], []),
        ([national(V_NVREL=3), national(V_NVREL=4)], ["035/10.4.1.6"]),
        ([national(), SENT, national(D_NVOVTRP=300), national(Q_SCALE=0, D_NVOVTRP=3000)], []),
        ([national(), SENT, national(D_NVOVTRP=30)], ["035/10.4.1.6"]),
        ([national(), from_rbc(2, {"M_VERSION": 16}), national(V_NVREL=4)], []),
        ([FOR_NTC, told(45, D_ESTODO_BG=0, M_DATA=bytes.fromhex("2c80566608a0"))], []),
        ([FOR_NTC, told(45, D_ESTODO_BG=0, M_DATA=bytes.fromhex("2c80566608bf"))], []),
        ([FOR_NTC, told(45, D_ESTODO_BG=0, M_DATA=bytes.fromhex("2c8056660880"))], ["035/10.11.1.1"]),
    ],
)
def test_national_values_and_airgap_data_are_those_of_the_trackside(events, clauses):
    assert found(Party.ONBOARD, *events) == clauses


def reports(sign=1, origin_cm=0, origin_ms=0, age_s=0.0, scale=1.0, doubt=0.02, speed_doubt=30, shift=0):
    """Of a train that speeds up at 1 m/s2 for 30 s. `shift` is added to the speeds."""
    motion = Motion(acceleration_mm_s2=1000)
    events = [motion]
    for cycle in range(60):
        time_us = round((cycle / 2 - age_s) * 1e6)
        run_cm, speed = scale * motion.position_at(time_us) / 10, round(sign * motion.speed_at(time_us) / 10)
        values = {"T_ODO": (origin_ms + time_us // 1000) % 2**32, "D_RES": 1}
        for name, side in (("MIN", -1), ("EST", 0), ("MAX", 1)):
            distance_cm = round(origin_cm + sign * run_cm + side * doubt * run_cm)
            values[f"D_{name}"] = (distance_cm + 2**31) % 2**32 - 2**31
            values[f"V_{name}"] = speed + shift + side * speed_doubt
        events += [
            message(Party.ONBOARD, Packet(8, values), connection=Connection.ODOMETER, nid_stm=255),
            0.5,
        ]
    return events


@pytest.mark.parametrize(
    ("odometer", "clause"),
    [
        ({}, None),
        ({"sign": -1}, None),
        ({"origin_cm": 2**31 - 900, "origin_ms": 2**32 - 5000}, None),
        ({"age_s": 0.85}, None),
        ({"scale": 1.04, "doubt": 0.045, "speed_doubt": 55}, None),
        ({"age_s": 2}, "035/12.2.1.2"),
        ({"shift": 40}, "035/12.2.1.3"),
        ({"speed_doubt": 60}, "035/12.2.1.2"),
        ({"scale": 0.9}, "035/12.3.1.3"),
        ({"scale": 1.04}, "035/12.3.1.4"),
        ({"doubt": 0.07}, "035/12.3.1.5"),
    ],
)
def test_the_odometer_holds_the_truth_within_its_accuracy_from_any_origin(odometer, clause):
    assert found(Party.ONBOARD, *reports(**odometer))[:1] == ([clause] if clause else [])


def test_only_a_loss_of_power_resets_the_odometer():
    before, after = reports(origin_cm=90_000)[1], reports()[1]
    assert found(Party.ONBOARD, before, after) == ["035/12.3.1.1"]
    assert found(Party.ONBOARD, before, OnboardPower(False), OnboardPower(True), after) == []
