from pathlib import Path

import pytest

from tests.running import etcslab


@pytest.mark.thorough
def test_each_starting_condition_is_reached_and_lasts(tmp_path):
    case = Path(__file__).with_name("starting_conditions.yaml")
    run = etcslab("run", case, "--transport", "inprocess", "--out", tmp_path)
    assert run.returncode == 0, run.stdout
    assert "not_applicable" not in run.stdout
