import dataclasses
import re
from pathlib import Path

import pytest

from etcslab.hosting import registry
from labcore.files.mistakes import Mistake
from labcore.files.nodes import parse_yaml
from labcore.labfile import attachments
from labcore.labfile import lab as labfile
from labcore.labfile.options import OnboardOptions, StmOptions

ROOT = Path(__file__).parents[3]
PORTS = "sim: 1, tiu1: 2, tiu2: 3, tiu4: 4, odo: 5"


def real(side, *lines):
    return "\n  ".join([f"{side}:", "equipment: real", *lines])


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("stm:\n  bus: {driver: tcp, connect: 1}", 3, "add `equipment: real`, or the emulator is tested"),
        (real("stm", "dmi: operator"), 4, "unknown key `dmi`"),
        (real("stm", "bus: {connect: 1}"), 4, "name a driver"),
        (real("stm", "bus: {driver: sofing}"), 4, "did you mean softing?"),
        (
            real("stm", "bus:", "  driver: tcp", "  conect: 1"),
            6,
            "driver tcp: unknown key `conect`; did you mean connect?",
        ),
        (real("stm", "bus: softing"), 4, "driver softing: `library` is missing"),
        (real("stm", "bus: operator"), 4, "an operator cannot serve `bus`"),
        (real("stm", "bus: {driver: monitor, port: x}"), 4, "only listens; put it under `monitor`"),
        (
            real("stm", "bus: {driver: tcp, connect: 1}", "link: {driver: tcp, connect: 2}"),
            5,
            "give `bus`, or `link`",
        ),
        (real("stm", "power: {driver: tcp, connect: 70000}"), 4, "70000 is no address"),
        (real("stm", "power: operater"), 4, "did you mean operator?"),
        (real("onboard", "adaptor: {sim: 1}"), 4, "`tiu1` is missing"),
        (real("onboard", f"adaptor: {{{PORTS}, jri: 5}}"), 4, "odo has port 5 too"),
        (real("onboard", f"adaptor: {{{PORTS}, host: 'rack:1'}}"), 4, "is no host"),
        (
            real("onboard", f"adaptor: {{{PORTS}, messages: {{CMD-1: {{}}}}}}"),
            4,
            "CMD-1 needs the port `cmd`",
        ),
        (
            real("onboard", f"adaptor: {{{PORTS}, messages: {{SIM-2: {{}}}}}}"),
            4,
            "SIM-2 is no test message that",
        ),
        (real("onboard", f"adaptor: {{{PORTS}, tda: 6, messages: {{TDA-2: {{}}}}}}"), 4, "V_MAXTRAIN"),
        (
            real("onboard", f"adaptor: {{{PORTS}, cmd: 6, messages: {{CMD-1: {{M_COLDMOVEMENT: move}}}}}}"),
            4,
            "did you mean moved?",
        ),
        (
            real("onboard", f"adaptor: {{{PORTS}, cmd: 6, messages: {{CMD-1: {{M_COLDMOVEMNT: 1}}}}}}"),
            4,
            "did you mean M_COLDMOVEMENT?",
        ),
        ("safety_layers:\n  sync_interval: 2s", 3, "from 0.01 s to 1.499 s (059 §4.3.1.2)"),
        ("safety_layers:\n  idle_timeout: 1250ms", 3, "steps of 100ms"),
        ("safety_layers:\n  idle_interval: 2s", 3, "shorter than idle_timeout"),
        ("services:\n  listen: 0.0.0.0:5600", 3, "not a loopback address"),
        ("services:\n  listen: 5600\n  remote: [profibus]", 4, "did you mean profibus_adapter?"),
    ],
)
def test_a_mistake_is_named_with_its_line(text, line, words):
    with pytest.raises(Mistake) as raised:
        registry.check_bench(labfile.lab_from(parse_yaml(f"format: 1\n{text}\n", "lab.yaml")))
    assert str(raised.value).startswith(f"lab.yaml:{line}: ")
    assert words in str(raised.value)


@pytest.mark.parametrize("path", sorted((ROOT / "examples").glob("*.yaml")), ids=lambda path: path.name)
def test_each_example_attaches_real_equipment(path):
    lab = labfile.read_lab(path)
    registry.check_bench(lab)
    assert "real" in (lab.onboard.equipment, lab.stm.equipment)


def test_the_reference_names_every_key_and_option():
    named = set(re.findall(r"`(\w+)`", (ROOT / "docs" / "lab-file.md").read_text()))
    models = (labfile.Lab, labfile.Onboard, labfile.Stm, attachments.TestAdaptor, attachments.SafetyLayers)
    keys = set().union(*(model.keys() for model in (*models, attachments.Services, attachments.Operator)))
    options = {field.name for kind in (OnboardOptions, StmOptions) for field in dataclasses.fields(kind)}
    assert (keys | options) - named == set()
