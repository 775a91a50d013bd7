"""A Prometheus with one of the shipped configurations."""

import json
import re
import shutil
import subprocess
from contextlib import ExitStack
from urllib.parse import urlencode

from tests.deploy.pods import DEPLOY
from tests.shared_lab import eventually, fetch


def promtool(*arguments, text=None):
    done = subprocess.run(["promtool", *arguments], input=text, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr


class Prometheus(ExitStack):
    def start(self, folder, name, orchestrator, keys=None):
        """Only the orchestrator's address and the intervals are changed."""
        shutil.copytree(DEPLOY / "prometheus", folder)
        (folder / "keys").mkdir(exist_ok=True)
        for key in ("ca.crt", "metrics.token") if keys else ():
            shutil.copy(keys / key, folder / "keys")
        configuration, log = folder / name, folder / "log"
        promtool("check", "config", "--lint-fatal", configuration)
        text, places = re.subn(r"[\w.-]+:7602", orchestrator, configuration.read_text())
        assert places == 2
        configuration.write_text(text.replace("15s", "2s"))
        flags = [f"--config.file={configuration}", f"--storage.tsdb.path={folder}/data"]
        with log.open("w") as file:
            process = subprocess.Popen(
                ["prometheus", "--web.listen-address=127.0.0.1:0", *flags], stderr=file
            )
        self.enter_context(process)
        self.callback(process.kill)
        eventually(lambda: "ready to receive" in log.read_text() or process.poll() is not None)
        assert process.poll() is None, log.read_text()
        self._address = eventually(lambda: re.search(r'"Listening on" address=(\S+)', log.read_text()))[1]
        return self

    def get(self, path, **query):
        status, body = fetch(f"http://{self._address}/api/v1/{path}?{urlencode(query)}")
        assert status == 200, query
        return json.loads(body)["data"]

    def values(self, expression):
        """NaN, as from a histogram without observations, is no data."""
        values = (each["value"][1] for each in self.get("query", query=expression)["result"])
        return [float(value) for value in values if value != "NaN"]
