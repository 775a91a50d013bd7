"""A reader can copy the YAML of the manual: the lab reads every piece, and accepts every whole lab file."""

import re
from pathlib import Path
from textwrap import dedent, indent

import pytest
from typer import Exit

from etcslab.cases.library import is_case
from etcslab.cli import check
from labcore.files.nodes import parse_yaml

ROOT = Path(__file__).parents[1]
BLOCK = re.compile(r"(?ms)^ *```yaml\n(.*?)^ *```$")
PAGES = [
    page for page in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))) if BLOCK.search(page.read_text())
]


@pytest.mark.thorough
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_yaml_of_a_page_is_accepted(page, tmp_path, capsys):
    for block in map(dedent, BLOCK.findall(page.read_text())):
        parse_yaml("piece:\n" + indent(block, "  "), page.name)
        if block.startswith("format: 1\n") and not is_case(parse_yaml(block, page.name)):
            (tmp_path / "copy.yaml").write_text(block)
            with pytest.raises(Exit) as end:
                check.command([tmp_path / "copy.yaml"])
            assert end.value.exit_code == 0, capsys.readouterr().err
