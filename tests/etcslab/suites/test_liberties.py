"""Each liberty really changes an execution, and that execution still passes."""

from contextlib import closing
from dataclasses import replace
from pathlib import Path

import pytest

from ertms.stm.connections import Party
from etcslab.cases.library import select
from etcslab.cases.planner import executions_of, plan_for
from etcslab.cases.verdicts import Verdict
from etcslab.hosting import registry
from etcslab.orchestrator.executor import Executor, Settings
from etcslab.results.record import Transport
from labcore.files.nodes import parse_yaml
from labcore.labfile.lab import lab_from

CHOICES = str(Path(__file__).with_name("open_choices.yaml"))
NATIONAL = str(Path(__file__).with_name("national_choices.yaml"))

# The liberty, the case, and what its variant must have. The first execution that fits is taken.
# fmt: off
SHOWN_IN = [
    ("evc.euroradio_no_reports",                  "092-2/5.4.7",              {}),
    ("evc.euroradio_other_reasons",               "092-2/5.2.5",              {}),
    ("evc.euroradio_revokes_with_di",             "092-2/5.2.19",             {"revoked": "before_au3"}),
    ("rbc.euroradio_no_reports",                  "092-2/5.4.7",              {}),
    ("rbc.euroradio_other_reasons",               "092-2/5.6.2",              {}),
    ("rbc.euroradio_negotiates_feature",          "092-2/5.3.8",              {}),
    ("rbc.euroradio_reports_refusals",            "092-2/5.3.6",              {}),
    ("evc.speed_reads_high",                      "074-2/6i.1",               {}),
    ("evc.speed_reads_low",                       "074-2/6i.1",               {}),
    ("evc.speed_reads_highest",                   "074-2/3b.1",               {}),
    ("evc.speed_reads_lowest",                    "074-2/3b.1",               {}),
    ("evc.distance_reads_long",                   "074-2/3b.3",               {}),
    ("evc.distance_reads_short",                  "074-2/3b.3",               {}),
    ("evc.antenna_behind_front",                  "074-2/3b.1",               {}),
    ("evc.end_of_authority_as_target",            "074-2/3b.1",               {}),
    ("evc.protects_by_emergency_brake",           "074-2/10b.1",              {}),
    ("evc.no_service_brake_command",              "074-2/3b.1",               {}),
    ("evc.no_traction_cut_off_command",           "extra/curve-lower-speed",  {}),
    ("evc.service_brake_feedback",                "extra/curve-lower-speed",  {}),
    ("evc.speed_never_reads_low",                 "extra/curve-lower-speed",  {}),
    ("evc.target_distance_in_tens",               "extra/curve-lower-speed",  {}),
    ("evc.answers_just_in_time",                  "074-2/3b.1",               {}),
    ("evc.running_number_after_train_data",       "074-2/1a.3",               {}),
    ("evc.registers_radio_slowly",                "076/4080440.2",            {"mode": "SB"}),
    ("evc.remembers_level_and_position",          "074-2/1a.3",               {}),
    ("stm_control.answers_at_once",               "extra/order-conditional",  {"answer": "cs"}),
    ("stm_control.answers_just_in_time",          "074-2/1a.5",               {}),
    ("stm_control.processing_cycle",              "074-2/1a.5",               {}),
    ("stm_control.exact_time_outs",               "074-2/2a.6",               {}),
    ("stm_control.late_time_outs",                "074-2/2a.6",               {}),
    ("stm_control.each_packet_alone",             "074-2/8a.1",               {}),
    ("stm_control.version_with_the_statuses",     "074-2/8a.1",               {}),
    ("stm_control.supplier_packets",              "074-2/8a.1",               {}),
    ("stm_control.statuses_in_reverse",           "074-2/8a.1",               {}),
    ("stm_control.data_in_reverse",               "074-2/1a.5",               {}),
    ("stm_control.order_ahead_of_status",         "074-2/1a.5",               {}),
    ("stm_control.repeats_old_status",            "074-2/12a.2",              {}),
    ("stm_control.periodic_statuses",             "074-2/1a.4",               {}),
    ("stm_control.all_data_with_train_data",      "074-2/1a.2",               {}),
    ("stm_control.quick_odometer",                "074-2/8a.1",               {}),
    ("stm_control.free_running_odometer",         "074-2/8a.1",               {}),
    ("stm_control.wide_odometer_interval",        "074-2/6f.2",               {}),
    ("stm_control.odometer_in_metres",            "074-2/6f.1",               {}),
    ("stm_control.odometer_wraps",                "extra/data-airgap",        {}),
    ("stm_control.old_odometer_reports",          "074-2/6f.1",               {}),
    ("stm_control.other_antenna_numbers",         "extra/data-antenna",       {}),
    ("stm_control.leaves_the_bus_finally",        "extra/access-off-the-bus", {}),
    ("stm_control.permits_tests_unasked",         "074-2/11a.1",              {}),
    ("stm_control.no_data_need_shown_in_po",      CHOICES,                    {"choice": "need_in_po"}),
    ("stm_control.keeps_withdrawn_data_need",     CHOICES,                    {"choice": "need_withdrawn"}),
    ("stm_control.first_dmi_channel_without_cab", "extra/access-dmi-channel", {}),
    ("stm_control.mode_is_safety_related",        CHOICES,                    {"choice": "mode_missed"}),
    ("stm_control.keeps_brake_for_late_stm",      "074-2/1a.8",               {}),
    ("stm_control.no_juridical_function",         "074-2/8a.1",               {}),
    ("stm_control.separate_addresses",            "074-2/2a.7",               {}),
    ("stm_control.lower_safety_levels",           "074-2/2a.7",               {}),
    ("stm.configured_address",                    "074-2/9b.1",               {}),
    ("stm.shared_address",                        "074-2/9b.1",               {}),
    ("stm.answers_at_once",                       "074-2/9b.1",               {}),
    ("stm.answers_late",                          "074-2/9b.1",               {}),
    ("stm.answers_just_in_time",                  "074-2/9b.1",               {}),
    ("stm.processing_cycle",                      "074-2/9b.1",               {}),
    ("stm.slow_start",                            "074-2/9b.1",               {}),
    ("stm.cyclic_state_reports",                  "074-2/9b.1",               {}),
    ("stm.state_report_last",                     "074-2/9b.1",               {}),
    ("stm.suppliers_packet",                      "074-2/9b.1",               {}),
    ("stm.pads_with_ones",                        "074-2/9b.1",               {}),
    ("stm.few_messages",                          "074-2/9b.1",               {}),
    ("stm.control_function_alone",                "074-2/9b.1",               {}),
    ("stm.every_function",                        "074-2/9b.1",               {}),
    ("stm.no_tiu_function",                       "074-2/9b.1",               {}),
    ("stm.connects_one_by_one",                   "074-2/9b.1",               {}),
    ("stm.connects_before_co",                    "074-2/9b.1",               {}),
    ("stm.connects_in_co",                        "074-2/9b.1",               {}),
    ("stm.closes_after_co",                       "074-2/9b.1",               {}),
    ("stm.needs_data",                            "074-2/9b.1",               {}),
    ("stm.sends_speeds",                          "074-2/9b.1",               {}),
    ("stm.says_it_has_no_speeds",                 "074-2/9b.1",               {}),
    ("stm.commands_while_active",                 "074-2/9b.1",               {}),
    ("stm.asks_for_a_test_at_start",              "074-2/9b.1",               {}),
    ("stm.closes_in_fa",                          "074-2/9b.1",               {}),
    ("stm.repeats_requests_and_speeds",           "074-2/2a.10",              {}),
    ("stm.connects_in_hs",                        "074-2/2a.10",              {}),
    ("stm.records_its_states",                    "074-2/2a.10",              {}),
    ("stm.every_dmi_channel",                     "074-2/2a.7",               {}),
    ("stm.needs_little_configuration",            NATIONAL,                   {}),
    ("stm.closes_in_cs",                          "074-2/5d.1",               {"part": "old"}),
    ("stm.data_in_two_packets",                   "074-2/10a.1",              {}),
    ("stm.tells_its_data_need",                   "074-2/10a.6",              {}),
    ("stm.rare_trip_reports",                     "extra/trip-reports-repeat", {}),
    ("stm.frequent_trip_reports",                 "extra/trip-reports-repeat", {}),
    ("stm.own_brake_and_display",                 "extra/trip-reports-repeat", {}),
    ("stm.brakes_in_any_mode",                    "extra/stm-access-by-mode", {"mode": "NL"}),
    ("stm.fails_silently",                        "extra/stm-failed",         {"state": "CS"}),
    ("stm.other_test",                            "074-2/11a.1",              {"state": "CS"}),
    ("stm.data_view",                             NATIONAL,                   {}),
    ("stm.tests_only_in_cs",                      NATIONAL,                   {}),
    ("stm.no_national_trip",                      NATIONAL,                   {}),
    ("stm.no_national_override",                  NATIONAL,                   {}),
    ("stm_control.no_idle_telegrams",             "074-2/6g.1",               {}),
    ("stm_control.rare_idle_telegrams",           "074-2/11a.1",              {}),
    ("stm_control.frequent_idle_telegrams",       "074-2/11a.1",              {}),
    ("stm_control.precise_clock",                 "extra/link-setup",         {}),
    ("stm_control.short_transfer_times",          "074-2/11a.1",              {}),
    ("stm_control.long_transfer_times",           "074-2/11a.1",              {}),
    ("stm_control.negative_transfer_time",        "074-2/11a.1",              {}),
    ("stm_control.dual_bus",                      "074-2/11a.1",              {}),
    ("stm_control.refuses_first_connection",      "074-2/8a.1",               {}),
    ("stm_control.quick_sync_at_first",           "074-2/8a.1",               {}),
    ("stm_control.other_startup_cycle",           "074-2/8a.1",               {}),
    ("stm_control.reference_time_of_days",        "074-2/8a.1",               {}),
    ("stm_control.reference_time_wraps",          "074-2/8a.1",               {}),
    ("stm_control.fast_reference_clock",          "074-2/8a.1",               {}),
    ("stm_control.slow_reference_clock",          "074-2/8a.1",               {}),
    ("stm_control.final_disconnect_is_permanent", CHOICES,                   {"choice": "back_after_final"}),
    ("stm_control.refuses_two_connections",       "extra/link-setup",         {}),
    ("stm.no_idle_telegrams",                     "074-2/11a.1",              {}),
    ("stm.rare_idle_telegrams",                   "074-2/11a.1",              {}),
    ("stm.frequent_idle_telegrams",               "074-2/11a.1",              {}),
    ("stm.precise_clock",                         "extra/link-setup",         {}),
    ("stm.short_transfer_times",                  "074-2/11a.1",              {}),
    ("stm.long_transfer_times",                   "074-2/11a.1",              {}),
    ("stm.negative_transfer_time",                "074-2/11a.1",              {}),
    ("stm.dual_bus",                              "074-2/11a.1",              {}),
    ("stm.safety_level_2",                        "074-2/11a.1",              {}),
    ("stm.safety_level_0",                        "074-2/11a.1",              {}),
]
# fmt: on


@pytest.mark.thorough
@pytest.mark.parametrize(("name", "case_id", "wanted"), SHOWN_IN, ids=[row[0] for row in SHOWN_IN])
def test_a_liberty_changes_the_trace_and_not_the_verdict(tmp_path, name, case_id, wanted):
    lab, (case,) = lab_from(parse_yaml("format: 1", "lab.yaml")), select([case_id])
    side = next(side for side in Party if name in registry.liberties(side))
    variant = next(each for _, each in executions_of(case, [side]) if wanted.items() <= each.items())
    free = plan_for(case, side, variant, lab, [registry.liberties()[name]])
    # It keeps the delays that the liberty declares, so that the lab itself behaves the same.
    plain = plan_for(case, side, variant, lab)
    plain = replace(free, liberties=(), train=plain.train, **{side.value: getattr(plain, side)})
    with closing(Executor(lab, Settings(transport=Transport.INPROCESS, out=tmp_path))) as executor:
        results = [executor.execute(plan, attempt=number) for number, plan in enumerate((free, plain), 1)]
    assert results[0].verdict is Verdict.PASS, results[0].reason
    changed, unchanged = ((tmp_path / each.trace).read_text().splitlines()[1:] for each in results)
    assert changed != unchanged


# Each liberty is harmless alone in its case, and together they ask more of the case.
TOGETHER = [
    ("074-2/8a.1", "evc.answers_just_in_time dmi.no_offers"),
    ("074-2/3b.1", "evc.antenna_behind_front evc.distance_reads_long"),
    ("074-2/3a.2", "evc.antenna_behind_front stm_control.answers_just_in_time"),
    ("extra/data-longest-forms", "dmi.no_offers stm_control.answers_just_in_time"),
    ("074-2/2a.10", "stm.answers_late stm.connects_before_co"),
    ("074-2/3i.1", "stm.answers_just_in_time stm.cyclic_state_reports"),
    ("extra/stm-versions", "stm.answers_late stm.closes_in_fa stm.repeats_requests_and_speeds"),
]


@pytest.mark.parametrize(("case_id", "names"), TOGETHER)
def test_a_case_passes_under_liberties_that_add_up(case_id, names):
    lab, (case,) = lab_from(parse_yaml("format: 1", "lab.yaml")), select([case_id])
    side = next(side for side in Party if names.split()[0] in registry.liberties(side))
    _, variant = next(iter(executions_of(case, [side])))
    taken = [registry.liberties()[name] for name in names.split()]
    with closing(Executor(lab, Settings(transport=Transport.INPROCESS))) as executor:
        result = executor.execute(plan_for(case, side, variant, lab, taken))
    assert result.verdict is Verdict.PASS, result.reason
