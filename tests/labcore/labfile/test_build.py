import pytest

from labcore.files.mistakes import Mistake
from labcore.files.nodes import parse_yaml
from labcore.labfile.lab import lab_from

RUNS = "command: [stm], interfaces: [link]"


def stm_of(build, beside="equipment: real"):
    return lab_from(parse_yaml(f"format: 1\nstm:\n  {beside}\n  build: {{{build}}}\n", "lab/lab.yaml")).stm


@pytest.mark.parametrize(
    ("build", "words"),
    [
        ("command: stm --fast, interfaces: [link]", "write it as a list"),
        ("command: [], interfaces: [link]", "name the program"),
        ("command: [stm, true], interfaces: [link]", "in quotes"),
        ('command: ["stm\\0"], interfaces: [link]', "zero byte"),
        ("command: [stm]", "`interfaces` is missing"),
        ("command: [stm], interfaces: [national]", "needs `link` or `bus`"),
        ("command: [stm], interfaces: [link, bus]", "give `bus`, or `link`"),
        ("command: [stm], interfaces: [link, dmi]", "dmi is no interface of an STM"),
        (f"{RUNS}, takes_options: [need_data]", "did you mean needs_data?"),
        (f"{RUNS}, connect: 5020", "not both"),
        (f"{RUNS}, environment: {{A=B: c}}", "no name of a variable"),
        ("connect: 5020, interfaces: [link], power: process", "`power` needs `command`"),
    ],
)
def test_a_mistake_in_a_build_is_named_with_its_line(build, words):
    with pytest.raises(Mistake) as caught:
        stm_of(build)
    assert str(caught.value).startswith("lab/lab.yaml:4:")
    assert words in str(caught.value)


def test_a_build_stands_alone_and_is_tested_only_as_real_equipment():
    with pytest.raises(Mistake, match="add `equipment: real`"):
        stm_of(RUNS, "name: Ours")
    with pytest.raises(Mistake, match="leave `power` out"):
        stm_of(RUNS, "equipment: real\n  power: operator")
    assert stm_of(RUNS, "equipment: reference").tested_build is None


def test_names_take_any_case_and_arguments_stay_as_they_are_written():
    stm = stm_of("command: [stm, 8, 010, 1.10], Interfaces: LINK, takes_options: [Needs-Data], folder: out")
    assert (stm.build.command, stm.build.interfaces) == (["stm", "8", "010", "1.10"], ["link"])
    assert (stm.takes("needs_data"), stm.takes("baseline")) == (True, False)
    assert stm.build.path.parts[-2:] == ("lab", "out")
