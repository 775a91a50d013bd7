"""What is deleted, reset or made invalid on entering a mode (026 §4.10)."""

from typing import NamedTuple

from ertms.modes import Mode
from etcslab.evc.values.effect import Emit, part
from etcslab.evc.values.modes import modes
from etcslab.evc.values.stored_data import Delete
from etcslab.evc.values.transitions import ModeEntered


class Row(NamedTuple):
    entered: frozenset[Mode]
    unless: tuple[tuple[Mode, Mode], ...] = ()
    """Transitions that leave it unchanged."""


_AFTER_SHUNTING = (
    *((Mode.SH, new) for new in (Mode.SB, Mode.NL)),  # Exception 1
    *((Mode.PS, new) for new in (Mode.SB, Mode.SH, Mode.SL)),  # Exception 2
)

TABLE = {  # 026 §4.10.1.3
    Delete.PENDING_NATIONAL_VALUES: Row(modes("NP")),
    Delete.LINKING: Row(modes("NP SB PS SH SR SL NL UN TR SN RV")),
    Delete.AUTHORITY: Row(modes("NP SB PS SH SR SL NL UN TR SN RV")),
    Delete.GRADIENTS_AND_SPEEDS: Row(modes("NP SB PS SH SR SL NL UN TR SN RV")),
    Delete.MODE_PROFILE: Row(modes("NP SB PS SH SR SL NL UN TR SN RV")),
    Delete.LEVEL_ORDER: Row(modes("NP SB SH SR SL NL UN SN RV"), unless=_AFTER_SHUNTING),
    Delete.STOP_SH_ON_OPENING: Row(modes("NP SB SL")),
    Delete.GROUPS_FOR_SH: Row(modes("NP SB SR SL NL UN TR SN RV")),
    Delete.MA_REQUEST_PARAMETERS: Row(modes("NP")),
    Delete.REPORT_PARAMETERS: Row(modes("NP")),
    Delete.SR_LIMITS: Row(modes("NP SB PS SH FS LS OS SL NL UN TR SN RV")),
    Delete.TSRS: Row(modes("NP SB PS SH SL NL SN RV")),
    Delete.TSR_GRADIENT: Row(modes("NP SB PS SH SL NL SN RV")),
    Delete.TSR_INHIBITION: Row(modes("NP SB PS SH SR SL NL UN SN RV")),
    Delete.TRACKSIDE_ADHESION: Row(modes("NP SB PS SH SL NL SN")),
    Delete.DRIVER_ADHESION: Row(modes("NP SB PS SH SL NL")),
    Delete.BIG_METAL_MASSES: Row(modes("NP SB PS SH SR SL RV")),
    Delete.EMERGENCY_STOPS: Row(modes("NP SB PS SH SR SL NL UN SN RV")),
    Delete.POSITION_VALIDITY: Row(modes("NP")),
    Delete.TRAIN_DATA: Row(modes("NP")),
    Delete.TRAIN_DATA_VALIDITY: Row(modes("SB SH")),
    Delete.LEVEL_VALIDITY: Row(modes("NP")),
    Delete.IDENTITIES: Row(modes("NP SL")),
    Delete.IDENTITIES_VALIDITY: Row(modes("SB")),
    Delete.RBC_CONTACT_VALIDITY: Row(modes("NP")),
    Delete.RBC_TRANSITION: Row(modes("NP SB PS SH SR SL NL UN TR SN RV")),
    Delete.RADIO_INFILL_AREA: Row(modes("NP SB PS SH SR OS SL NL UN TR SN RV")),
    Delete.REVERSING: Row(modes("NP SB PS SH SR SL NL UN TR SN")),
    Delete.TEXTS: Row(modes("NP SB PS SH SL NL SN")),
    Delete.TRACK_CONDITIONS: Row(modes("NP SB PS SH SR SL UN SN RV")),
    Delete.HORN_AND_STOPPING: Row(modes("NP SB PS SH SR SL NL UN TR PT SN RV")),
    Delete.AXLE_LOAD_SPEEDS: Row(modes("NP SB PS SH SR SL NL UN TR SN RV")),
    Delete.ROUTE_SUITABILITY: Row(modes("NP SB PS SH SR SL NL UN TR SN RV")),
    Delete.LEVEL_CROSSINGS: Row(modes("NP SB PS SH SR SL NL UN TR SN RV")),
    Delete.BRAKING_DISTANCES: Row(modes("NP SB PS SH SR SL NL UN TR SN RV")),
    Delete.LSSMA_ORDER: Row(modes("NP SB PS SH FS SR OS SL NL UN TR SN RV")),
    Delete.TRACK_AHEAD_FREE: Row(modes("NP SB PS SH FS LS SL NL UN TR SN RV")),
    Delete.GEOGRAPHICAL_POSITION: Row(modes("NP PS SH SL SN RV")),
}


@part
class Deletion:
    emit: Emit

    table = TABLE

    def enter_mode(self, entered: ModeEntered) -> None:
        for data, row in self.table.items():
            if entered.new in row.entered and (entered.old, entered.new) not in row.unless:
                self.emit(data)

    def abandon_start_of_mission(self) -> None:
        """It deletes what entering SB does, and more (026 §A.3.4.1.3 k)."""
        self.enter_mode(ModeEntered(Mode.SB, Mode.SB))
        self.emit(Delete.PENDING_NATIONAL_VALUES)
