import json
from pathlib import Path
from xml.etree import ElementTree

from tests.running import etcslab

EXAMPLE = Path(__file__).parents[3] / "examples" / "curves" / "gamma-train.yaml"
LINE = json.dumps(
    {
        "id": "the user's own",
        "train": {
            "model": "gamma",
            "brake_position": "freight_G",
            "length_m": 100,
            "max_speed_m_s": "44.4",
            "acceleration_m_s2": 0.25,
            "A_brake_emergency": [[0, 1.0]],
            "A_brake_service": [[0, 0.5]],
            "Kdry_rst": [[0, 1]],
            "Kwet_rst": [[0, 1]],
            "T_brake_emergency_s": 2,
            "T_brake_service_s": 3,
        },
        "national_values": {"Q_NVINHSMICPERM": True},
        "track": {"gradient": [[0, 0]]},
        "target": {"kind": "EOA", "location_m": 5000, "svl_m": 5100},
        "speeds_m_s": [20],
    }
)


def test_a_bad_line_keeps_its_place_and_names_its_field():
    damage = [
        ("100,", "NaN,", "train.length_m: nan is not in the range"),
        ('"length_m"', '"length"', "train.length: the key needs its unit; write length_m"),
        ('"length_m"', '"lenght_m"', "train.lenght_m: unknown key `lenght_m`; did you mean length_m?"),
        ('"location_m": 5000, ', "", "target: `location_m` is missing"),
        (
            "[[0, 0.5]]",
            "[[0, 0.5], [9, -1]]",
            "train.A_brake_service[1]: -1 is not in the range from 0 to 10",
        ),
        ("[20]", "[20, true]", "speeds_m_s[1]: True cannot be read"),
        ('"track"', '"trak"', "`track` is missing"),
        ('"id"', '"aproach"', "aproach: unknown key `aproach`; did you mean approach?"),
        ('"id"', '"track"', "the key track is there twice"),
        ("{", "", "this is not JSON"),
    ]
    lines = [*(LINE.replace(old, new, 1) for old, new, _ in damage), LINE]
    run = etcslab("curves", "-", "--json", input="\n".join(lines))
    *errors, answer = map(json.loads, run.stdout.splitlines())
    assert run.returncode == 2
    for error, (_, _, message) in zip(errors, damage, strict=True):
        assert error["error"].startswith(message)
    # EBI is 20.5² / 2 + 20.25 * 2 - 100. Without a service brake command, SBI1 is the SBD.
    metres = {
        "EBD": 100,
        "SBD": 400,
        "EBI": 150.625,
        "SBI2": 150.625,
        "SBI1": 400,
        "W": 440,
        "P": 480,
        "I": 660,
    }
    assert answer == {name: [[20, distance]] for name, distance in metres.items()}


def test_the_picture_has_every_line_and_replaces_no_file_of_the_users(tmp_path):
    picture = tmp_path / "curves.svg"
    picture.write_text('<svg class="etcslab" />')
    run = etcslab("curves", EXAMPLE, "--svg", picture)
    assert run.stdout.splitlines()[-1] == "Release speed 47.9 km/h, monitored from 164.7 m."
    drawn = {
        each.get("class") for each in ElementTree.parse(picture).iter() if len(each.get("points", "")) > 30
    }
    assert drawn == {*run.stdout.splitlines()[1].split()[1:], "Release"}
    picture.write_text("<svg/>")
    assert (etcslab("curves", EXAMPLE, "--svg", picture).returncode, picture.read_text()) == (2, "<svg/>")
