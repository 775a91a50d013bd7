"""The power supply and the inputs from the train (SUBSET-034)."""

from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.outputs import RecordDriverAction
from etcslab.evc.values.transitions import Equipment
from labcore.events.power import OnboardPower
from labcore.events.train import Cab, TrainInputs


@part
class TrainInterface:
    emit: Emit
    odometer: Odometer

    def __post_init__(self) -> None:
        self.powered = self.desk_open = False
        self.switched_us = 0
        """When the power was last switched."""
        self.inputs = TrainInputs()

    def take_power(self, power: OnboardPower) -> None:
        if power.on != self.powered:
            self.powered, self.switched_us = power.on, self.odometer.now_us
            self.emit(Equipment.POWERED_ON if power.on else Equipment.POWERED_OFF)

    def take_inputs(self, inputs: TrainInputs) -> None:
        if inputs.isolated and not self.inputs.isolated:
            self.emit(RecordDriverAction("isolation"))
        self.inputs, self.desk_open = inputs, inputs.cab is not Cab.NONE

    def changes_desk(self, inputs: TrainInputs) -> bool:
        """Whether these inputs open the other desk while one is still open."""
        return self.desk_open and inputs.cab not in (self.inputs.cab, Cab.NONE)
