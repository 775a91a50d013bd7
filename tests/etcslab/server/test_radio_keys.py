import json

import pytest

from tests.kmacs import KEY_FILE, shows
from tests.running import HEADER
from tests.shared_lab import SharedLab, fetch

SESSION = "start: {mode: SR, level: L2}\nonboard: [{hold: {state: {radio: connected}}, within: 1s}]\n"


@pytest.mark.thorough
def test_no_reply_metric_or_stored_file_of_a_server_shows_a_key(tmp_path):
    (tmp_path / "keys.yaml").write_text(KEY_FILE)
    (tmp_path / "lab.yaml").write_text("format: 1\nradio_keys: keys.yaml\n")
    with SharedLab(tmp_path, "--page-port", 0, "--lab", tmp_path / "lab.yaml", command=["up"]) as lab:
        client = lab.start().client()
        run = client.start(upload=client.upload({"case.yaml": (HEADER + SESSION).encode()}))
        (execution,) = client.watch(run.id)
        assert execution.verdict == "pass", execution.reason
        client.download(run.id, tmp_path / "downloaded")
        replies = [repr(each) for each in (execution, client.run(run.id), client.status(), *client.runs())]
        (targets,) = json.loads(lab.get("/targets"))
        pages = [lab.get("/metrics"), *(fetch(f"http://{each}/metrics")[1] for each in targets["targets"])]
        files = [each for folder in (lab.store, tmp_path / "downloaded") for each in folder.rglob("*")]
        stored = [each.read_bytes() for each in files if each.is_file()]
    assert len(pages) > 1 and all("etcslab_" in each for each in pages)
    assert any(b"RadioTelegram" in each for each in stored)
    assert not any(map(shows, (*replies, *pages, *stored)))
