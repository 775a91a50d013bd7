import pytest

from labcore.files.mistakes import Mistake
from tests.running import execute, plans

CASE = """
start: {mode: FS, level: L1, train: moving}
onboard:
  - send: {balise_group: {balises: [{P40: {Q_DIR: both, Q_SCALE: 1, D_CURRENT: 60, M_CURRENT: 20}}]}}
    expect: {track_condition: current, to_start: {min: 20 m, max: 30 m}, to_end: none, M_CURRENT: 20}
    forbid: {track_condition: pantograph}
    within: 5s
"""


def test_a_case_sees_the_distances_that_the_train_is_given():
    assert execute(CASE).verdict == "pass"
    assert execute(CASE, "evc.track_condition_only_recorded").verdict == "fail"


def test_a_wrong_name_is_a_mistake():
    with pytest.raises(Mistake, match="to_start"):
        plans(CASE.replace("to_start", "to_stat"))
