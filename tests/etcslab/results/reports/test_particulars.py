"""Who tested what, when and with which values: from the lab file to the report."""

import json
import re

import pytest

from ertms.stm.connections import Party
from etcslab.orchestrator.campaign.tasks import prepare
from etcslab.results import reports
from etcslab.results.record import Request, Revision
from etcslab.results.reports.merging import merge
from etcslab.results.store import Store
from labcore.files.mistakes import Mistake
from tests.etcslab.results.reports.folders import report_of, result, stored
from tests.running import case_and_lab

LAB = """
format: 1
laboratory: Prüflabor <1>
tester:
delays: {074-2/11: {Ts4: 2s}}
safety_layers: {idle_timeout: 3s}
stm:
  equipment: real
  name: Not real equipment
  serial_number: 000417
  versions: {software: 4.10, hardware: 3}
  options: {Retries: true, data_view: true}
  link: {driver: tcp, connect: 5020}
"""
EMULATOR = "etcslab's reference emulator of the stm with fault stm.slow"


def words_of(folder):
    return " ".join(re.sub(r"<[^>]*>", " ", report_of(folder)).split())


def fields_of(folder):
    return json.loads((folder / "results.json").read_text())


def shard(tmp_path, name, number=1, revision="a", **fields):
    """Stores the first execution of one of two shards."""
    (lab := tmp_path / "lab.yaml").write_text(LAB)
    campaign = prepare(
        Request(["074-2/11a.1"], str(lab), side=Party.STM, shard=number, shards=2), checked=True
    )
    with Store.create(tmp_path / name, campaign.run) as store:
        with store.running([Revision(True, revision)]):
            store.add(campaign.tasks[0].position, result(**fields))
        reports.write_all(store)
    lab.unlink()
    return tmp_path / name


def test_the_report_tells_what_was_declared_from_what_is_a_default(tmp_path):
    words = words_of(shard(tmp_path, "out"))
    for wanted in (
        "Laboratory Prüflabor &lt;1&gt; Customer not stated Tester not stated",
        "Serial number 000417 Versions software: 4.10 hardware: 3",
        "at commit a, unchanged",
        "retries true declared",
        "data_view true declared",
        "needs_data false default",
        "idle_timeout 3 s declared",
        "idle_interval 0.5 s default",
        "074-2/11 Ts4 STM From the need for a test to the request 2 s 1 s",
        "not declared, so no case that needs it can pass",
    ):
        assert wanted in words
    assert "emulator" not in words.lower()


def test_a_run_keeps_its_own_number_and_notes_other_code_when_it_is_resumed(tmp_path):
    first, second = shard(tmp_path, "first"), shard(tmp_path, "second")
    before = fields_of(first)
    assert before["number"] != fields_of(second)["number"]
    assert before["started"] <= before["ended"]
    with Store.open(first, to_write=True) as store:
        with store.running([Revision(True, "b", changed=True)]), Store.open(first) as meanwhile:
            assert not meanwhile.run.ended
        reports.write_all(store)
    assert all(fields_of(first)[key] == before[key] for key in ("number", "started", "equipment"))
    assert "at commit a, unchanged; and at commit b, WITH LOCAL CHANGES" in words_of(first)


def test_the_same_shards_merge_to_the_same_report_and_one_emulator_marks_it(tmp_path):
    shards = [shard(tmp_path, "one"), shard(tmp_path, "two", 2, "b", emulator=EMULATOR)]
    for name, folders in (("forth", shards), ("back", shards[::-1])):
        with merge(folders, tmp_path / name) as store:
            reports.write_all(store)
        fields = fields_of(tmp_path / name)
        assert fields["devices"] == {
            "stm": "Not real equipment (reference emulator, served by etcslab device)"
        }
        assert fields["emulators"] == {"stm": [EMULATOR]}
        assert fields["ended"] == max(fields_of(each)["ended"] for each in shards)
        assert {each["commit"] for each in fields["revisions"]} == {"a", "b"}
        assert "EMULATOR · FAULT INJECTED · INCOMPLETE" in words_of(tmp_path / name)
    assert fields["number"] == fields_of(tmp_path / "forth")["number"]
    assert fields["number"] not in [fields_of(each)["number"] for each in shards]


def test_liberties_are_stamped(tmp_path):
    words = words_of(stored(tmp_path, [result()], request=Request(liberties=["random"])))
    assert "Pass LIBERTIES TAKEN" in words


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("tester: [a, b]", "tester: it should be text"),
        ("stm: {versions: [1, 2]}", "a name for each"),
        ("stm: {versions: {software: 4,2}}", "needs quotes"),
    ],
)
def test_what_is_no_text_is_refused(line, cause):
    with pytest.raises(Mistake, match=cause):
        case_and_lab("stm: [{wait: 1s}]", line)
