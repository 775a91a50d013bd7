"""junit.xml. A CI server must not show green for anything but a pass or a case that does not apply."""

import re
from collections import Counter
from collections.abc import Mapping
from typing import TextIO
from xml.etree.ElementTree import Element, SubElement, tostring

from etcslab.cases.verdicts import Verdict
from etcslab.results.record import EXIT_STATUS, ExecutionResult
from etcslab.results.store import Store

_TAGS = {
    Verdict.NOT_APPLICABLE: "skipped",
    Verdict.INCONCLUSIVE: "failure",
    Verdict.FAIL: "failure",
    Verdict.ERROR: "error",
}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def _xml(element: Element) -> str:
    """The element as text.

    XML 1.0 cannot hold most control characters, even escaped, so they are spelled out.
    """
    return _NOT_XML.sub(lambda found: ascii(found[0])[1:-1], tostring(element, "unicode")) + "\n"


def _shown(verdict: Verdict, damage: str) -> Verdict:
    """The verdict to report. A pass without its evidence is the lab's error."""
    return Verdict.ERROR if damage and not EXIT_STATUS[verdict] else verdict


def _test_case(execution: ExecutionResult, damage: str) -> Element:
    case = Element(
        "testcase", classname=execution.case, name=execution.name, time=str(execution.wall_seconds)
    )
    verdict, reason = _shown(execution.verdict, damage), "; ".join(filter(None, (execution.reason, damage)))
    if tag := _TAGS.get(verdict):
        SubElement(case, tag, message=reason, type=verdict).text = reason
    emulator = execution.emulator and f"The device was {execution.emulator}, not real equipment."
    notes = [
        execution.title,
        emulator,
        *execution.remarks,
        *(f"Earlier: {each}" for each in execution.earlier),
    ]
    SubElement(case, "system-out").text = "\n".join(filter(None, [*notes, execution.trace]))
    if execution.log:
        SubElement(case, "system-err").text = execution.log
    return case


def write(store: Store, file: TextIO, damaged: Mapping[int, str]) -> None:
    verdicts, unfinished = store.verdicts(), int(bool(store.missing))
    counts = Counter(_shown(verdict, damaged.get(position, "")) for position, verdict in verdicts.items())
    totals = (
        f'tests="{counts.total() + unfinished}" '
        f'failures="{counts[Verdict.FAIL] + counts[Verdict.INCONCLUSIVE]}" '
        f'errors="{counts[Verdict.ERROR] + unfinished}"'
    )
    file.write(f'<?xml version="1.0" encoding="utf-8"?>\n<testsuites {totals}>\n')
    # The schema of Jenkins xUnit has `skipped` on a suite alone.
    file.write(f'<testsuite name="etcslab" {totals} skipped="{counts[Verdict.NOT_APPLICABLE]}">\n')
    for position in verdicts:
        file.write(_xml(_test_case(store.outline(position), damaged.get(position, ""))))
    if unfinished:
        case = Element("testcase", classname="etcslab", name="the run is complete")
        SubElement(case, "error", message=f"{store.missing} of {store.run.planned} executions were not run")
        file.write(_xml(case))
    file.write("</testsuite>\n</testsuites>\n")
