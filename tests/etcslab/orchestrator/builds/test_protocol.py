"""A build that breaks the protocol gives an error that says how."""

import json

import pytest

from etcslab.orchestrator.builds import log
from tests.etcslab.orchestrator.builds.small_lab import CONNECTS, POWER_ON, case_of, lab_of, results_of

HELLO = '{"hello": "build", "format": 1}\n'
OPEN = '{"kind": "LinkOpen", "fields": {"nid_stm": 8, "connection": "control"}}\n'
REACHED = '{"reached_us": UNTIL}\n'
SILENT = case_of("{power: {stm: on}, forbid: {STM-15: PO}, within: 5s}", POWER_ON)


def event(kind, **fields):
    return json.dumps({"kind": kind, "fields": fields}) + "\n" + REACHED


def data(**fields):
    return event("LinkData", **{"origin": "stm", "nid_stm": 8, "connection": "control", "data": ""} | fields)


# fmt: off
BREACHES = {
    "no hello": (["Starting up\n"], "'Starting up' as its line 1: it is no JSON object; print logs to"),
    "another hello": (['{"hello": "dmi", "format": 1}\n'], 'its first line should be {"hello": "build"'),
    "another format": (['{"hello": "build", "format": 2}\n'], "speaks format 1"),
    "garbage": ([HELLO, "\n\x1b[1mcycle 1\n"], r"sent '\x1b[1mcycle 1' as its line 3: it is no JSON object"),
    "no member": ([HELLO, '{"reached": 0}\n'], "it should have `kind`, `refused` or `reached_us`"),
    "past its grant": ([HELLO, '{"reached_us": 999000000}\n'], "999000000}' as its line 2: it ran past"),
    "backwards": ([HELLO, REACHED, REACHED, '{"reached_us": 5}\n'], "it went backwards"),
    "early": ([HELLO, REACHED, '{"reached_us": 0}\n'], "without an output it should reach the time"),
    "an instant twice": ([HELLO, REACHED, OPEN + '{"reached_us": 0}\n'], "it had finished that instant"),
    "a broken promise": ([HELLO, '{"reached_us": 0, "next_us": null}\n', OPEN + REACHED], "had promised"),
    "a fraction": ([HELLO, '{"reached_us": 0.0}\n'], "`reached_us` should be a whole number"),
    "no next time": ([HELLO, '{"reached_us": 0, "next_us": "soon"}\n'], "`next_us` should be a whole number"),
    "a late output": ([HELLO, REACHED + OPEN], "as its line 3: `reached_us` should be the last line"),
    "its own stamp": ([HELLO, '{"time_us": 0, ' + OPEN[1:]], "an output has no time of its own"),
    "an input": ([HELLO, event("StmPower", nid_stm=8, on=True)], "should be LinkOpen or LinkData or"),
    "for the lab": ([HELLO, data(origin="onboard")], "its `origin` is not the stm"),
    "no hex": ([HELLO, data(data="0g")], "two hex digits for each"),
    "a list of bytes": ([HELLO, data(data=[8, 10])], "two hex digits for each"),
    "no number": ([HELLO, data(nid_stm="X")], "nid_stm: Input should be a valid integer"),
    "a wrong field": ([HELLO, data(datum="")], "LinkData has no field or value 'datum'"),
    "endless lines": ([HELLO, f"!while True: os.write(1, 100 * {OPEN.encode()})"], "over 10000 lines"),
    "endless bytes": ([HELLO, "!while True: print(' ' * 500000)"], "over 16 MiB"),
    "an endless line": ([HELLO, "!while True: os.write(1, b'x' * 65536)"], "a line has 1 MiB at most"),
    "an exit": ([HELLO, "!sys.exit('no licence')"], "status 1 in the grant from 0 s to 0 s; its last lines"),
    "an early exit": (["!os._exit(139)"], "a script's code for SIGSEGV (Segmentation fault) before its"),
    "an abort": ([HELLO, REACHED, "!os.abort()"], "was killed by SIGABRT (Aborted) in the grant from 0 s"),
}
# fmt: on


@pytest.mark.parametrize("breach", BREACHES)
def test_a_breach_is_an_error_that_names_it(breach):
    answers, words = BREACHES[breach]
    (result,) = results_of(lab_of("scripted", *answers), SILENT)
    assert result.verdict == "error"
    assert words in result.reason
    assert len(result.reason) < 500


def test_a_telegram_that_no_bus_can_carry_is_refused():
    telegram = event("BusTelegram", source=78, destination=2, sap=64, data="")
    (result,) = results_of(lab_of("scripted", HELLO, telegram, interfaces=["bus"]), CONNECTS)
    assert (result.verdict, "SAPs 0..63" in result.reason) == ("error", True)


@pytest.mark.parametrize("hang", ["time.sleep(600)", "while True: os.write(2, b'busy\\n' * 999)"])
def test_a_hang_is_an_error_however_much_it_logs(hang):
    (result,) = results_of(lab_of("scripted", f"!{hang}", answer_timeout="300ms"), CONNECTS)
    assert result.verdict == "error"
    assert "the build hangs before its hello: no answer for 0.3 s" in result.reason


def test_a_long_log_keeps_its_end():
    talks = "!sys.stderr.buffer.write(b'.' * 200_000 + b'\\ncaf\\xe9'); sys.exit(1)"
    (result,) = results_of(lab_of("scripted", talks), CONNECTS)
    assert result.log.startswith(f"[{200_005 - log.MAX_BYTES} earlier bytes are left out]\n...")
    assert len(result.log) < log.MAX_BYTES + 100
    assert result.reason.endswith(r"... | caf\xe9")


def test_a_build_that_promised_silence_must_still_be_there_at_the_end():
    case = case_of("{power: {stm: on}, forbid: {opened: control}, within: 5s}")
    promise = '{"reached_us": 0, "next_us": null}\n'
    (alive,) = results_of(lab_of("scripted", HELLO, promise), case)
    (dead,) = results_of(lab_of("scripted", HELLO, promise, "!os.abort()"), case)
    assert (alive.verdict, dead.verdict) == ("pass", "error")
