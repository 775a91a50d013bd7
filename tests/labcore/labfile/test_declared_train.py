import json

import pytest

from ertms import juridical
from ertms.braking import SpecialBrake
from ertms.juridical import Record
from ertms.juridical.brakes import brake_times
from ertms.modes import Level
from labcore.emulation.emulator import Setup
from labcore.events.serialization import from_json, to_json
from labcore.files.mistakes import Mistake
from labcore.files.nodes import parse_yaml
from labcore.labfile.bundled_trains import BUNDLED_TRAINS, DEFAULT_TRAIN
from labcore.labfile.lab import lab_from
from tests.etcslab.evc.bench import Bench

OWN = """
  model: gamma
  brake_position: freight_G
  length: 300 m
  A_brake_emergency: {0 km/h: 1.2 m/s2, 80 km/h: 1 m/s2}
  A_brake_service: 0.5 m/s2
  Kdry_rst: 0.8
  Kwet_rst: 1
  T_brake_emergency: 2 s
  T_brake_service: 3 s
  special_brakes: [{without: ep, T_brake_emergency: 4 s}]
"""


def declared(text):
    return lab_from(parse_yaml(f"format: 1\ntrain: {text}", "lab.yaml")).declared_train()


def test_a_train_is_named_or_described_and_reaches_a_service_unchanged():
    assert declared("Lambda Freight") == BUNDLED_TRAINS["lambda_freight"]
    assert declared(OWN).brakes.t_brake_emergency.without(SpecialBrake.EP) == 4
    for train in (declared(OWN), *BUNDLED_TRAINS.values()):
        assert from_json(Setup, json.loads(json.dumps(to_json(Setup(train=train))))).train == train


@pytest.mark.parametrize(
    ("text", "words"),
    [("gama", "lab.yaml:2.*no bundled train.*gamma"), (OWN.replace("300 m", "300"), "lab.yaml:5.*length")],
)
def test_a_wrong_train_is_refused_with_its_place(text, words):
    with pytest.raises(Mistake, match=words):
        declared(text)


def test_stms_are_told_the_build_up_times_without_special_brakes():
    # 026 §A.3.8.1 counts at least 400 m: 2.3 + 0.17 * 16 = 5.02 s, in steps of 50 ms.
    assert brake_times(DEFAULT_TRAIN)["T_BRAKE_EMERGENCY"] == 101
    assert brake_times(declared(OWN))["T_BRAKE_EMERGENCY"] == 80


def test_the_kernel_proposes_and_records_the_declared_train():
    (record,) = Bench(train=declared(OWN)).wake().start(Level.L0).records(Record.TRAIN_DATA)
    (brakes,) = record["gamma_configurations"]
    sections = [
        (each["V_BRAKE_EMERGENCY_COMP"], each["A_BRAKE_EMERGENCY_COMP"])
        for each in brakes["emergency_sections"]
    ]
    assert (record["L_TRAIN"], record["V_MAXTRAIN"], sections) == (300, 160 // 5, [(0, 120), (80, 100)])
    assert juridical.language().violations(record) == []
