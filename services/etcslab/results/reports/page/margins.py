"""The words in the margins of every printed page. Only a style sheet can put them there."""

from etcslab.results.reports.page.overview import Overview
from etcslab.results.reports.page.wording import moment


def _string(text: str) -> str:
    """As CSS. A store may come from anywhere, so nothing in it may end the string or the style."""
    return '"' + "".join(c if c.isascii() and c.isalnum() else f"\\{ord(c):06x} " for c in text) + '"'


def margins_of(overview: Overview) -> str:
    run = overview.run
    words = {
        "top-left": f"ETCS test report {run.number}",
        "top-right": " \u00b7 ".join(overview.stamps),
        "bottom-left": f"Run ended {moment(run.ended)}" if run.ended else "",
    }
    boxes = " ".join(f"@{box} {{ content: {_string(text)}; }}" for box, text in words.items())
    return f"@page {{ {boxes} }}"
