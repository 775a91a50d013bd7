import dataclasses
import re

from etcslab.cases.library import library_for
from labcore.labfile.lab import read_lab
from labcore.labfile.options import OnboardOptions, StmOptions
from tests.running import etcslab


def test_the_blank_file_has_every_option_and_changes_nothing(tmp_path):
    assert etcslab("init", cwd=tmp_path).returncode == 0
    assert etcslab("check", "lab.yaml", cwd=tmp_path).returncode == 0
    lab, default = read_lab(tmp_path / "lab.yaml"), read_lab(None)
    assert list(lab.onboard.options) == [field.name for field in dataclasses.fields(OnboardOptions)]
    assert list(lab.stm.options) == [field.name for field in dataclasses.fields(StmOptions)]
    assert (lab.onboard_options(), lab.stm_options()) == (default.onboard_options(), default.stm_options())
    assert not any(lab.delays.values())


def test_every_delay_is_there_to_be_declared(tmp_path):
    path = tmp_path / "lab.yaml"
    etcslab("init", path)
    head, _, delays = path.read_text().partition("\ndelays:")
    head = head.replace("# default_delay", "default_delay")
    path.write_text(head + "\ndelays:" + re.sub("(?m)^    # ", "    ", delays))
    tables = library_for(read_lab(None)).delays
    wanted = {name: {key: each.reference for key, each in table.items()} for name, table in tables.items()}
    assert (read_lab(path).delays, read_lab(path).default_delay) == (wanted, 2_000_000)


def test_a_file_that_is_there_is_kept(tmp_path):
    (tmp_path / "lab.yaml").write_text("mine")
    assert etcslab("init", cwd=tmp_path).returncode == 2
    assert (tmp_path / "lab.yaml").read_text() == "mine"
