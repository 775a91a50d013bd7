"""What the report calls verdicts and sides, in the order in which it lists them."""

from markupsafe import Markup

from ertms.stm.connections import Party
from etcslab.cases.verdicts import Verdict

VERDICTS = {
    Verdict.PASS: "Pass",
    Verdict.FAIL: "Fail",
    Verdict.INCONCLUSIVE: "Inconclusive",
    Verdict.ERROR: "Error",
    Verdict.NOT_APPLICABLE: "Not applicable",
}
SIDES = {Party.ONBOARD.value: "On-board", Party.STM.value: "STM", Party.RBC.value: "RBC"}


def visible(value: object) -> object:
    """Spells out each control character, since one could hide or reorder the words around it."""
    if isinstance(value, str) and not isinstance(value, Markup) and not value.isprintable():
        return "".join(c if c.isprintable() or c in "\n\xa0" else ascii(c)[1:-1] for c in value)
    return value
