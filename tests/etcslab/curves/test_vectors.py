import json

from pytest import approx

from ertms.braking import Decelerations
from etcslab.curves.calculation import Calculation
from etcslab.curves.lines import curves_from_line
from etcslab.curves.tables import as_json


def described(line, speeds):
    return curves_from_line(json.dumps(line | {"speeds_m_s": speeds}))


def distances(line, speeds):
    answer = json.loads(as_json(Calculation(described(line, speeds))))
    return {name: dict(rows) for name, rows in answer.items()}


def test_the_limits_are_those_of_the_agencys_tool(vectors):
    count = 0
    for line in (line for line in vectors("braking.jsonl") if line["kind"] == "supervision_limits"):
        found = distances(line, sorted({speed for rows in line["expected"].values() for speed, _ in rows}))
        # Version 3.3.0 of 026 §3.13.9.3.6.2 lacks T_driver.
        found["I_srs_3_3_0"] = {speed: metres - 4 * speed for speed, metres in found["I"].items()}
        for name, rows in line["expected"].items():
            for speed, metres in rows:
                assert abs(found[name][speed] - metres) <= line["tolerance"]["distance_m"], (
                    line["id"],
                    name,
                    speed,
                )
                count += name != "I"
    assert count == 2222


def test_the_safe_decelerations_are_those_of_the_agencys_tool(vectors):
    lines = [line for line in vectors("braking.jsonl") if "expected_A_safe" in line]
    assert lines
    for line in lines:
        file = described(line, [])
        track = file.track.track(slippery_rail=False)
        safe = Decelerations(file.train.train(), file.national_values.values(), track).safe()
        for metres, speed, expected in line["expected_A_safe"]["rows"]:
            found = safe.at(file.target.location - metres).at(speed)
            assert found == approx(expected, abs=line["tolerance"]["acceleration_m_s2"]), line["id"]


def test_the_limits_are_spaced_as_in_the_vectors(vectors):
    lines = [line for line in vectors("braking.jsonl") if line["kind"] == "limit_spacing"]
    assert len(lines) == 2
    for line in lines:
        found = distances(line, [speed := line["speed_m_s"]])
        for pair, metres in line["expected"].items():
            far, near = (found[name][speed] for name in pair.split("-"))
            assert far - near == approx(metres, abs=line["tolerance"]["distance_m"]), (line["id"], pair)
