from etcslab.cases.verdicts import Verdict
from tests.etcslab.results.reports.folders import headline, report_of, result, stored, traced
from tests.running import etcslab


def test_the_files_are_made_again_from_the_store_wherever_the_folder_is(tmp_path):
    etcslab("run", "074-2/8b.1", "--transport", "inprocess", "--out", tmp_path / "run")
    folder = (tmp_path / "run").rename(tmp_path / "moved")
    files = {name: (folder / name).read_bytes() for name in ("results.json", "junit.xml", "report.html")}
    for name in (*files, "metrics.prom"):
        (folder / name).unlink()
    done = etcslab("report", folder)
    assert (done.returncode, done.stdout) == (0, f"1 pass\nReport: {folder / 'report.html'}\n")
    assert {name: (folder / name).read_bytes() for name in files} == files
    assert "etcslab_executions_total" in (folder / "metrics.prom").read_text()
    assert "No real equipment was tested." in report_of(folder)


def test_it_exits_as_the_run_did(tmp_path):
    assert etcslab("report", stored(tmp_path, [result(verdict=Verdict.ERROR)])).returncode == 3


def test_a_pass_whose_trace_was_altered_is_no_pass(tmp_path):
    execution = traced(tmp_path, result(), [])
    stored(tmp_path, [execution])
    (tmp_path / execution.trace).write_text("{}")
    done = etcslab("report", tmp_path)
    assert (done.returncode, headline(tmp_path)) == (1, "Evidence damaged")
    assert "lab/1 stm: its trace, traces/0.jsonl, was altered" in done.stderr


def test_a_folder_without_a_store_is_bad_input(tmp_path):
    done = etcslab("report", tmp_path)
    assert done.returncode == 2
    assert "this is no folder of results" in done.stderr
