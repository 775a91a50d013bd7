"""`decode radio` and the report show each layer of a whole packet."""

import json

from etcslab.results.reports.page.arrows import arrow_of
from labcore.events.euroradio import RadioTelegram
from labcore.events.trackside import RadioEnd
from tests.running import etcslab

MESSAGE = "9b0280000271c4b5a1c0"
DATA = f"001b01100002010361a20a{MESSAGE}8947c2ae95f8ace2"
AU3 = "0011011000010103cbbc064f399a0e5994a6b3"


def test_a_packet_has_the_fields_of_its_message_and_those_of_its_layers():
    done = etcslab(
        "decode", "radio", "-", "--json", input=f"{MESSAGE}\n{DATA}\n{AU3}\n{AU3[:20]}0e{AU3[22:]}\n"
    )
    bare, data, au3, unknown = map(json.loads, done.stdout.splitlines())
    assert (data["fields"], au3["fields"]) == (bare["fields"], [])
    assert ["sequence", 16, 2] in data["layers"]["adaptation"]
    assert ["MTI", 4, 3] in au3["layers"]["safety"]
    assert unknown == {"error": "no SaPDU has the MTI 7"}


def test_the_table_begins_with_the_lowest_layer():
    text = etcslab("decode", "radio", DATA).stdout
    places = [
        text.index(each) for each in ("adaptation layer", "safety layer", "8947C2AE95F8ACE2h", "NID_ENGINE")
    ]
    assert places == sorted(places)


def test_the_report_shows_a_packet_by_its_layers():
    arrow = arrow_of(RadioTelegram(RadioEnd.TRAIN, 1, bytes.fromhex(DATA)), None, 3, {}, {})
    assert (arrow.sender, arrow.receiver, arrow.label) == ("On-board", "RBC", "DT")
    assert [name for name, _ in arrow.parts[0][1]] == ["Adaptation", "Safety", "Application"]
