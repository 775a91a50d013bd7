# Fixtures are imported by name, and then named as arguments.
# ruff: noqa: F811
import io
import re
import unicodedata

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from ertms import stm
from ertms.codec import Message, Packet
from ertms.stm.connections import Connection, Party
from etcslab.cases.verdicts import Phase, Verdict
from etcslab.results.record import CheckResult, DrawnLimits, Request, StepResult
from labcore.events.display import Display, DisplayObject, ObjectKind
from labcore.events.link import LinkData
from labcore.events.train import Motion
from tests.browser import browser, page  # noqa: F401
from tests.etcslab.results.reports.folders import HOSTILE, result, stored, traced
from tests.running import HEADER, etcslab

JOURNEY = """
variants: {level: [L1, L2], mode: [FS, OS]}
not_applicable: [{when: {level: L2}, reason: no radio here}]
start: {level: $level, mode: $mode}
messages:
  restriction:
    balise_group:
      balises:
        - P65: {Q_DIR: nominal, Q_SCALE: 1m, NID_TSR: 1, D_TSR: 200, L_TSR: 200, Q_FRONT: no_delay, V_TSR: 5}
        - {}
onboard:
  - {use: run_at}
  - {send: restriction, expect: {record-6: {}}, within: 5s}
  - {wait: 90s}
"""


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    folder = tmp_path_factory.mktemp("run")
    (folder / "journey.yaml").write_text(HEADER + JOURNEY)
    cases = ("074-2/11a.1", folder / "journey.yaml")
    done = etcslab(
        "run", *cases, "--transport", "inprocess", "--fault", "stm.late_test_result", "--out", folder
    )
    assert "8 pass, 6 fail, 2 not applicable" in done.stdout, done.stdout + done.stderr
    return (folder / "report.html").as_uri()


def opened(page, name):
    link = page.get_by_role("link", name=name, exact=True)
    link.click()
    return page.locator(link.get_attribute("href"))


def test_a_failed_check_leads_to_its_message_with_fields_and_bytes(page, report):
    page.goto(report)
    execution = opened(page, "Fail: 074-2/11a.1 stm state=DA")
    expect(execution.locator(".setup table")).to_be_hidden()
    expect(execution.locator(".delays tr").last).to_contain_text(re.compile(r"32\.1 s ± 0 s.*5 s Ts5.*Fail"))
    expect(execution.locator(".delays .gauge.fail")).to_be_visible()
    execution.locator(".steps tr.fail .cite").click()
    record = execution.locator(".record[open]")
    expect(record.locator("summary")).to_be_focused()
    expect(record.locator(".arrow.left")).to_have_text("STM-15 + STM-23")
    expect(record.locator("tr", has_text="NID_STMSTATE").locator("td")).to_have_text(
        ["NID_STMSTATE", "4", "7", "DA"]
    )
    expect(record.locator(".raw")).to_contain_text("08 19 0f 00 cb")


def test_the_set_up_and_the_safety_layers_are_shown_on_request(page, report):
    page.goto(report)
    execution = opened(page, "Fail: 074-2/11a.1 stm state=PO")
    expect(execution.locator(".fold").first).to_contain_text("odometer messages")
    expect(execution.locator(".record.bus")).to_have_count(0)
    execution.locator(".setup > summary").click()
    execution.locator(".setup .cite").first.click()
    expect(execution.locator(".record[open]")).to_contain_text("N_VERMAJOR")
    execution.get_by_label("Safety layers").check()
    telegram = execution.locator(".record.bus", has_text="SL4 DATA").first
    telegram.click()
    expect(telegram.locator("td:first-child")).to_have_text(["FDL", "Safe Link", "Safe Time", "Application"])


def test_a_journey_is_plotted_with_its_balises_modes_and_levels(page, report):
    page.goto(report)
    expect(page.locator(".grid th")).to_have_text(["FS", "OS", "L1", "L2"])
    plot = opened(page, "Pass: trial onboard level=L1 mode=FS").locator("svg.journey")
    expect(plot.locator(".speed")).to_be_visible()
    expect(plot.locator(".ceiling")).to_have_text(["100", "25", "100"])
    expect(plot.locator(".balise")).to_have_count(4)
    expect(plot.locator(".band.mode text")).to_have_text(["SR", "FS"])
    expect(plot.locator(".band.level text")).to_have_text(["L1"])


def test_filters_narrow_the_matrix_and_the_list_and_say_so_on_paper(page, report):
    page.goto(report)
    page.get_by_role("checkbox", name="Pass").uncheck()
    page.get_by_role("searchbox").fill("LATE state=hs")
    expect(page.locator(".execution:visible")).to_have_count(1)
    expect(page.locator(".matrix .chip:visible")).to_have_text(["HS"])
    page.get_by_role("button", name="Open all that are listed").click()
    expect(page.locator(".chart")).to_have_count(1)
    page.emulate_media(media="print")
    expect(page.get_by_text("Filtered: 1 of 16 executions")).to_be_visible()


def test_it_loads_nothing_and_keeps_its_own_policy(page, report):
    requests, complaints = [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("console", lambda message: complaints.append(message.text))
    page.goto(f"{report}#execution-1")
    expect(page.locator("#execution-1 .chart")).to_be_visible()
    page.get_by_role("button", name="Open all that are listed").click()
    expect(page.locator(".body")).to_have_count(16)
    expect(page.locator(".damage")).to_have_count(0)
    assert (requests, complaints) == ([report], [])
    assert page.evaluate("() => { try { document.body.innerHTML = '<b>'; } catch { return true; } }")


def test_verdicts_and_reasons_are_readable_without_scripts(browser, report):
    with browser.new_context(java_script_enabled=False) as context:
        plain = context.new_page()
        plain.goto(report)
        assert plain.locator(".matrix .chip:visible").count() == 16
        assert plain.locator("#findings").inner_text().count("which is too late") == 6
        expect(plain.get_by_text("no radio here").last).to_be_visible()
        assert plain.locator("#filters").is_hidden()


# Without the policy too, so that it is the escaping that holds.
@pytest.mark.parametrize("policy", [True, False])
def test_hostile_text_stays_text(browser, tmp_path, policy):
    text, markup = HOSTILE, HOSTILE.partition(" \x00")[0]
    packet = Packet(23, {"M_TESTOK": 1, "X_TEXT": b"<img src=x onerror=window.broken=1>"})
    events = [
        (
            1,
            LinkData(
                Party.STM, 8, Connection.CONTROL, stm.language().encode(Message({"NID_STM": 8}, [packet]))
            ),
        ),
        (2, Display(objects=(DisplayObject(ObjectKind.TEXT, text),))),
    ]
    check = CheckResult(text, text, text, text, Verdict.FAIL, text, 1, 1, 2, markup)
    words = dict.fromkeys(("reason", "title", "source", "identity", "fault", "failed_step"), text)
    words |= {"build": text, "log": f"first line\n{text}"}
    lists = {name: [text] for name in ("requirements", "deviations", "remarks", "earlier")}
    steps = [StepResult(Phase.STEPS, text, text, 0, [text], [check])]
    execution = result(
        text, Verdict.FAIL, variant={text: text, "level": text, "mode": text}, steps=steps, **words, **lists
    )
    lure = result(side=markup, trace="javascript:window.broken=1")
    run = {"software": text, "started": text, "bench": text, "devices": {text: text}, "lab_digest": text}
    stored(
        tmp_path,
        [traced(tmp_path, execution, events), lure],
        request=Request([text], text, fault=text),
        **run,
    )
    with browser.new_context(bypass_csp=not policy) as context:
        shown = context.new_page()
        shown.goto((tmp_path / "report.html").as_uri())
        shown.get_by_role("button", name="Open all that are listed").click()
        expect(shown.locator(".body")).to_have_count(2)
        for record in shown.locator(".record > summary").all():
            record.click()
        expect(shown.locator(".record").first).to_contain_text("<img src=x onerror=window.broken=1>")
        for place in (
            ".fields >> nth=-1",
            ".steps",
            ".delays",
            ".log",
            ".matrix",
            "#findings",
            "#coverage",
            "#cases",
        ):
            expect(shown.locator(place)).to_contain_text(markup + r" \x00\x1b[31m\u202e\ud800")
        assert shown.locator("img, [onerror], [href^=javascript]").count() == 0
        assert shown.locator("script:not([type='text/plain'][id$=-data])").count() == 1
        assert shown.evaluate("window.broken") is None


def test_a_monitors_finding_has_its_own_row(page, tmp_path):
    run = (
        "run",
        "074-2/8a.1",
        "--transport",
        "inprocess",
        "--fault",
        "stm_control.link_sync_from_1",
        "--out",
        tmp_path,
    )
    assert "a monitor's finding at" in etcslab(*run).stdout
    page.goto((tmp_path / "report.html").as_uri())
    row = opened(page, "Inconclusive: 074-2/8a.1 onboard").locator(".steps tr.inconclusive")
    expect(row).to_contain_text(re.compile(r"^monitor[0-9.]+ sA monitor's finding.*056/.*Inconclusive"))


def test_calculated_limits_are_drawn_with_the_stretch_that_was_not_judged(page, tmp_path):
    speeds = {limit: [90, 50] for limit in ("EBI", "SBI", "W", "P", "I")}
    limits = [DrawnLimits([20, 180], speeds, 72, {"before(EBI)": 60, "after(EBI)": 120})]
    execution = result(side="onboard", simulated_seconds=10, limits=limits)
    stored(tmp_path, [traced(tmp_path, execution, [(0, Motion(speed_mm_s=20_000))])])
    page.goto((tmp_path / "report.html").as_uri())
    plot = opened(page, "Pass: lab/1 onboard").locator("svg.journey")
    expect(plot.locator(".limit")).to_have_count(5)
    expect(plot.locator(".doubt.EBI title")).to_have_text("before(EBI) at 60 m, after(EBI) at 120 m")


def printed(page):
    pages = PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True))).pages
    return [" ".join(unicodedata.normalize("NFKC", each.extract_text()).split()) for each in pages]


def test_every_printed_page_has_the_number_the_stamps_and_its_place(page, report):
    page.goto(report)
    number = page.locator("h1 .number").inner_text().removeprefix("No. ")
    assert re.fullmatch(r"\d{8}(-[0-9A-F]{4}){3}", number)
    expect(opened(page, "Fail: 074-2/11a.1 stm state=DA").locator(".chart")).to_be_visible(timeout=60_000)
    full = printed(page)
    page.get_by_label("as a summary").check()
    summary = printed(page)
    assert len(full) > len(summary) > 1
    for pages, end in ((full, "End of report"), (summary, "End of the summary of report")):
        for place, text in enumerate(pages, 1):
            assert f"ETCS test report {number}" in text
            assert re.search(rf"page {place} of {len(pages)}(?!\d)", text)
            assert "EMULATOR · FAULT INJECTED" in text
            assert (f"{end} {number}" in text) == (place == len(pages))
    assert ["Message sequence" in " ".join(pages) for pages in (full, summary)] == [True, False]
