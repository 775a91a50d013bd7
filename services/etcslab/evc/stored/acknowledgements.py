"""The acknowledgements that the driver has been asked for. The oldest is shown."""

from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.values.driver import Acknowledged, Ask, Demand
from etcslab.evc.values.effect import part
from labcore.emulation.emulator import SECOND_US
from labcore.events.display import Acknowledgement

_T_ACK_US = 5 * SECOND_US  # 026 §A.3.1


@part
class Acknowledgements:
    odometer: Odometer

    def __post_init__(self) -> None:
        self.delete()

    def delete(self) -> None:
        self._due_us: dict[Acknowledgement, int | None] = {}

    def ask(self, request: Ask) -> None:
        if request.wanted:
            self._due_us.setdefault(request.kind, None)
        else:
            self._due_us.pop(request.kind, None)

    def demand(self, demand: Demand) -> None:
        self._due_us[demand.kind] = self._due_us.get(demand.kind) or self.odometer.now_us + _T_ACK_US

    def take_answer(self, acknowledged: Acknowledged) -> None:
        self._due_us.pop(acknowledged.kind, None)

    @property
    def shown(self) -> Acknowledgement | None:
        return next(iter(self._due_us), None)

    def is_asked(self, kind: Acknowledgement) -> bool:
        return kind in self._due_us

    def is_demanded(self, kind: Acknowledgement) -> bool:
        return self._due_us.get(kind) is not None

    def overdue(self) -> list[Acknowledgement]:
        return [kind for kind, due_us in self._due_us.items() if self.odometer.elapsed(due_us)]
