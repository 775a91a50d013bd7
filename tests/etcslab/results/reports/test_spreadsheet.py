import zipfile

import pytest
from openpyxl import load_workbook

from etcslab.cli import coverage
from labcore.files.mistakes import Mistake
from tests.etcslab.results.reports.folders import HOSTILE, result, stored

TEXTS = ["=1+1", "+1", "-1", "@SUM(A1)", "10.4.1", "1/2", "007", "#N/A", "TRUE"]


def test_every_text_stays_text_and_no_file_is_replaced(tmp_path):
    executions = [result(text, title=text, requirements=[text]) for text in TEXTS]
    executions.append(result("hostile", title=HOSTILE, requirements=["035/10.9.1.3"]))
    folder = stored(tmp_path / "out", executions, tester="=A1", devices={"stm": "reference emulator"})
    coverage.command(folder, xlsx=(path := tmp_path / "matrix.xlsx"))
    book = load_workbook(path)
    rows = {row[0].value: row for row in book["Matrix"].iter_rows(min_row=2)}
    for text in TEXTS:
        assert [cell.value for cell in rows[text]] == [text, "pass", text, text, "stm", "pass", 1, None]
        assert {(cell.data_type, cell.number_format) for cell in rows[text][:6]} == {("s", "@")}
    assert rows["035/10.9.1.3"][3].value.endswith(r"\x00\x1b[31m\u202e\ud800")
    facts = dict(book["Run"].values)
    assert (facts["Tester"], "No real equipment was tested." in facts) == ("=A1", True)
    assert ("035/10.9.1.3", "stm") not in (gaps := [row[:2] for row in book["Gaps"].values])
    assert ("035/8.2.1.3", "stm") in gaps
    with zipfile.ZipFile(path) as parts:
        assert not any(b"<f>" in parts.read(name) for name in parts.namelist())
    with pytest.raises(Mistake, match="there already"):
        coverage.command(folder, xlsx=path)
