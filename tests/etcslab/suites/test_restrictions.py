"""The cases of speed restrictions fail at the restriction that is broken."""

import pytest

from tests.etcslab.suites.test_teeth import failing_step


@pytest.mark.parametrize(
    ("case", "variant", "fault", "step"),
    [
        ("by-mode", {"mode": "UN"}, "ignores_train_speed_in_un", "1"),
        ("by-mode", {"mode": "OS"}, "ignores_tsr_in_os", "6"),
        ("by-mode", {"mode": "SH"}, "ignores_override_speed_in_sh", "7"),
        ("by-mode", {"mode": "LS"}, "ignores_stm_max_speed_in_ls", "11"),
        ("left-behind", {"level": "L1", "mode": "PT"}, "supervises_tsr_in_pt", "3"),
        ("left-behind", {"level": "NTC", "mode": "SH"}, "supervises_override_speed_in_level_ntc", "3"),
        ("past-border", {}, "announcement_ends_stm_max_speed", "3"),
    ],
)
def test_a_restriction_in_the_wrong_modes_fails_its_step(case, variant, fault, step):
    assert failing_step(f"extra/restriction-{case}", "onboard", variant, f"evc.{fault}") == step
