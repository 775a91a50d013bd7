"""What the report calls verdicts and sides, in the order in which it lists them, and how it words a run."""

import json
from typing import Any

from markupsafe import Markup

from ertms.stm.connections import Party
from etcslab.cases.verdicts import Verdict
from etcslab.results.record import Equipment, Revision, Run

VERDICTS = {
    Verdict.PASS: "Pass",
    Verdict.FAIL: "Fail",
    Verdict.INCONCLUSIVE: "Inconclusive",
    Verdict.ERROR: "Error",
    Verdict.NOT_APPLICABLE: "Not applicable",
}
SIDES = {Party.ONBOARD.value: "On-board", Party.STM.value: "STM", Party.RBC.value: "RBC"}


def moment(iso: str) -> str:
    return iso.replace("T", " ").replace("+00:00", " UTC")


def _revision(revision: Revision) -> str:
    if not revision.commit:
        return "from a clone whose commit git could not tell" if revision.clone else "with no known commit"
    return f"at commit {revision.commit}, {'WITH LOCAL CHANGES' if revision.changed else 'unchanged'}"


def software_of(run: Run) -> str:
    if not any(each.clone for each in run.revisions):
        return run.software
    return f"{run.software} {'; and '.join(map(_revision, run.revisions))}"


def versions_of(equipment: Equipment) -> str:
    return "\n".join(f"{name}: {each}" if name else each for name, each in equipment.versions.items())


def written(value: Any) -> str:
    """The value of an option, much as a lab file would have it."""
    if isinstance(value, dict) and value:
        return "{" + ", ".join(f"{key}: {written(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list) and value:
        return f"[{', '.join(map(written, value))}]"
    if value is None or isinstance(value, dict | list):
        return "not set" if value is None else "none"
    return value if isinstance(value, str) else json.dumps(value)


def visible(value: object) -> object:
    """Spells out each control character, since one could hide or reorder the words around it."""
    if isinstance(value, str) and not isinstance(value, Markup) and not value.isprintable():
        return "".join(c if c.isprintable() or c in "\n\xa0" else ascii(c)[1:-1] for c in value)
    return value
