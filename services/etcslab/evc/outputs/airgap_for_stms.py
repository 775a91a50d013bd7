"""Forwards packet 44 to the STM that it is for (035 §10.11)."""

from ertms import airgap
from ertms.codec import Bits, Packet
from etcslab.evc.stored.odometer import Odometer
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.outputs import Output
from etcslab.evc.values.trackside import Medium, TracksideItem
from labcore.events.kernel import AirgapForNtc

_OUTSIDE_DATA = 44


@part
class AirgapForStms:
    emit: Emit
    odometer: Odometer

    def forward(self, data: TracksideItem) -> None:
        source = data.source
        if "NID_NTC" in data.values and data.infill is None and source.medium is not Medium.LOOP:
            packets = airgap.balise(source.version).frame({}).packets
            whole = Bits(*packets.write(Packet(_OUTSIDE_DATA, data.values))).to_bytes()
            reading_mm = source.group.reading_mm if source.group else self.odometer.reading_mm
            multicast_mm = reading_mm / self.odometer.scale  # The STMs' odometer is a function of its own.
            self.emit(Output(AirgapForNtc(data["NID_NTC"], source.version, whole, multicast_mm)))
