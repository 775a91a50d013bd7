"""What the report calls verdicts and sides, in the order in which it lists them."""

from ertms.stm.connections import Party
from etcslab.cases.verdicts import Verdict

VERDICTS = {
    Verdict.PASS: "Pass",
    Verdict.FAIL: "Fail",
    Verdict.INCONCLUSIVE: "Inconclusive",
    Verdict.ERROR: "Error",
    Verdict.NOT_APPLICABLE: "Not applicable",
}
SIDES = {Party.ONBOARD.value: "On-board", Party.STM.value: "STM"}
