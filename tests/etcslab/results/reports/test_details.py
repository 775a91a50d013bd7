import io

from etcslab.results.reports.page.details import DrawnAhead, details_of
from labcore.events.power import OnboardPower
from tests.etcslab.results.reports.folders import result, traced


def drawn(folder):
    executions = [traced(folder, result(f"lab/{n}"), [(n, OnboardPower(on=True))]) for n in range(3)]
    ahead = DrawnAhead(folder, io.BytesIO())
    for execution in executions[:2]:
        ahead.add(execution)
    return ahead, executions


def test_details_that_are_drawn_ahead_are_those_drawn_afterwards(tmp_path):
    ahead, executions = drawn(tmp_path)
    for execution in reversed(executions):
        assert ahead.take(execution) == details_of(tmp_path, execution)


def test_a_trace_that_is_altered_after_it_was_drawn_is_still_found_out(tmp_path):
    ahead, executions = drawn(tmp_path)
    (tmp_path / executions[0].trace).write_text("{}")
    assert "was altered" in ahead.take(executions[0])[1]
