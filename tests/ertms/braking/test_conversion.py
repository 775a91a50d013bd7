from pytest import approx

from ertms.braking import BrakePosition, conversion


def test_the_converted_decelerations_are_those_of_the_vectors(vectors):
    lines = [line for line in vectors("braking.jsonl") if line["kind"] == "conversion_deceleration"]
    assert len(lines) == 5
    for line in lines:
        for name, rows in line["expected"].items():
            found, tolerance = getattr(conversion, name.lower())(line["brake_percentage"]), line["tolerance"]
            bounds, values = zip(*rows, strict=True)
            assert (0, *found.bounds) == approx(bounds, abs=tolerance["speed_m_s"]), line["id"]
            assert found.values == approx(values, abs=tolerance["acceleration_m_s2"]), line["id"]


def test_the_converted_times_are_those_of_the_vectors(vectors):
    lines = [line for line in vectors("braking.jsonl") if line["kind"] == "conversion_time"]
    assert len(lines) == 24
    for line in lines:
        position = BrakePosition(line["brake_position"])
        for name, expected in line["expected"].items():
            basic = conversion.t_brake_basic_eb if "emergency" in name else conversion.t_brake_basic_sb
            found = basic(position, line["length_m"]) * conversion.kto(position, name.endswith("cmt"))
            assert found == approx(expected, abs=line["tolerance"]["time_s"]), line["id"]
