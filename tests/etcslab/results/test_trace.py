import hashlib

import pytest

from ertms.stm import Connection, Party
from etcslab.results.trace import Record, TraceWriter, read_trace
from labcore.events.display import Display, DisplayObject, ObjectKind
from labcore.events.link import BusTelegram, LinkData
from labcore.events.serialization import to_json
from labcore.events.train import JuridicalRecord

EVENTS = [
    BusTelegram(2, 127, 32, b"\x00\xff"),
    LinkData(Party.STM, 8, Connection.DMI2, b"\x08"),
    JuridicalRecord(b""),
    Display(objects=(DisplayObject(ObjectKind.TEXT, 'a "text"\n\u00e9'),)),
]


@pytest.mark.parametrize("event", EVENTS)
def test_a_trace_holds_every_field_of_an_event(tmp_path, event):
    path, record = tmp_path / "trace.jsonl", Record(5, 'a "source"', event)
    with path.open("wb") as file:
        writer = TraceWriter(file, {})
        writer.add(record)
    assert list(read_trace(path)) == [(1, record)]
    assert all(f'"{name}":' in path.read_text() for name in to_json(event))
    assert writer.digest == hashlib.sha256(path.read_bytes()).hexdigest()
