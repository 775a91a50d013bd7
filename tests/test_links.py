"""Every relative link of the manual leads to a file, and to a heading if it names one."""

import re
from collections import Counter
from functools import cache
from pathlib import Path

ROOT = Path(__file__).parents[1]
BLOCK = re.compile(r"(?ms)^ *```.*?^ *```$")
LINK = re.compile(r"\]\(([^)\s]+)\)")


@cache
def anchors(page):
    """As GitHub makes them. A repeated heading gets a number."""
    headings = re.findall(r"(?m)^#+ +(.*)$", BLOCK.sub("", page.read_text(encoding="utf-8")))
    words = (re.sub(r"[^\w -]", "", LINK.sub("", each).lower()).replace(" ", "-") for each in headings)
    return {name + f"-{n}" * (n > 0) for name, count in Counter(words).items() for n in range(count)}


def broken_links(page):
    prose = re.sub(r"`[^`\n]*`", "", BLOCK.sub("", page.read_text(encoding="utf-8")))
    for link in LINK.findall(prose):
        if re.match(r"[a-z]+:", link):
            continue
        path, _, anchor = link.partition("#")
        target = (page.parent / path).resolve() if path else page
        if not target.exists() or (anchor and target.suffix == ".md" and anchor not in anchors(target)):
            yield link


def test_every_link_of_the_manual_leads_somewhere():
    pages = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
    assert [f"{page.relative_to(ROOT)}: {link}" for page in pages for link in broken_links(page)] == []


def test_a_missing_file_or_heading_is_found(tmp_path):
    page = tmp_path / "page.md"
    page.write_text(
        "# The step's `time`\n```\n# Comment\n[code](gone.md)\n```\n"
        "[a](#the-steps-time) [b](page.md#comment) [`c`](gone.md) [d](https://example.org)\n"
    )
    assert list(broken_links(page)) == ["page.md#comment", "gone.md"]
