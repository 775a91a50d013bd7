"""The named faults of the reference kernel. Each leaves start of mission and movement authorities alone."""

from __future__ import annotations

from etcslab.evc.faults import parts
from etcslab.evc.information import Medium
from etcslab.evc.kernel import Kernel
from etcslab.evc.part import Part
from labcore.emulation.emulator import Factory, FaultRow


def fitted_with(*substitutes: type[Part]) -> Factory:
    return lambda setup: Kernel(setup, substitutes)


# fmt: off
FAULT_ROWS: list[FaultRow] = [
    # Acceptance of TSRs. The cells are those of the levels 0, NTC, 1, 2 and 3.
    ("rejects_balise_tsr", "026/4.8.3.1", "Rejects every TSR from a balise",
        fitted_with(parts.rejecting(Medium.BALISE))),
    ("rejects_radio_tsr", "026/4.8.3.1", "Rejects every TSR from the RBC",
        fitted_with(parts.rejecting(Medium.RADIO))),
    ("rejects_loop_tsr", "026/4.8.3.1", "Rejects every TSR from a loop",
        fitted_with(parts.rejecting(Medium.LOOP))),
    ("accepts_tsr_before_train_data_ack", "026/4.8.3.1", "Accepts a TSR while train data is unacknowledged",
        fitted_with(parts.tsr_by_level(from_rbc="R2 R2 R2 A A"))),
    ("accepts_radio_tsr_in_level_1", "026/4.8.3.1",
        "Accepts a TSR from the RBC in level 1 with no transition order",
        fitted_with(parts.tsr_by_level(from_rbc="R2 R2 A A3 A3"))),
    ("accepts_radio_tsr_in_level_0", "026/4.8.3.1",
        "Accepts a TSR from the RBC in level 0 with no transition order",
        fitted_with(parts.tsr_by_level(from_rbc="A R2 R2 A3 A3"))),
    ("accepts_radio_tsr_in_level_ntc", "026/4.8.3.1",
        "Accepts a TSR from the RBC in level NTC with no transition order",
        fitted_with(parts.tsr_by_level(from_rbc="R2 A R2 A3 A3"))),
    ("accepts_balise_tsr_in_level_ntc", "026/4.8.3.1",
        "Accepts a TSR from a balise in level NTC with no transition order",
        fitted_with(parts.tsr_by_level(not_from_rbc="A A A A8 A8"))),
    ("accepts_inhibited_tsr", "026/4.8.3.1",
        "Accepts a revocable TSR from a balise although the RBC inhibits it",
        fitted_with(parts.tsr_by_level(not_from_rbc="A R1,2 A A A"))),
    ("accepts_loop_tsr_outside_level_1", "026/4.8.3.1", "Accepts a TSR from a loop in any level but 1",
        fitted_with(parts.LoopTsrOutsideLevel1)),
    ("accepts_infill_tsr_in_any_mode", "026/4.8.4.1.1", "Accepts an infill TSR in level 1 outside FS and LS",
        fitted_with(parts.InfillTsrInAnyMode)),
    ("accepts_tsr_in_any_mode", "026/4.8.4",
        "Accepts a TSR in the modes that reject it, and keeps it in every mode",
        fitted_with(parts.TsrInAnyMode, parts.KeepsTsrs)),
    ("accepts_every_tsr", "026/4.8.1.2", "Passes every TSR through all filters, and keeps it in every mode",
        fitted_with(parts.EveryTsr, parts.KeepsTsrs)),
    ("loses_transition_buffer", "026/4.8.5.5", "Loses the TSRs that wait in the transition buffer",
        fitted_with(parts.LosesBufferedTsrs)),
    # Use of TSRs
    ("ignores_q_scale", "026/7.5.1.129", "Reads the distances of a TSR as metres",
        fitted_with(parts.AlwaysMetres)),
    ("ignores_q_dir", "026/3.6.3.1.3", "Takes a TSR that is for the other direction",
        fitted_with(parts.AnyDirection)),
    ("wrong_balise_group", "026/3.6.2", "Measures a TSR from the wrong balise group",
        fitted_with(parts.WrongGroup)),
    ("ignores_train_length", "026/3.11.5.3", "Ends every TSR when the front end leaves it",
        fitted_with(parts.FrontOnly)),
    ("ignores_tsr_revocation", "026/3.11.5.5", "Keeps a TSR that is revoked",
        fitted_with(parts.NeverRevokes)),
    ("keeps_tsr_in_every_mode", "026/4.10.1.3", "Does not delete TSRs on entering a mode",
        fitted_with(parts.KeepsTsrs)),
    ("omits_tsr_record", "027/4.3.1.1", "Does not record a telegram or message that holds a TSR",
        fitted_with(parts.OmitsTsrRecords)),
    # Levels and STMs
    ("no_level_acknowledgement_brake", "026/5.10.4.2", "Does not brake when a level is not acknowledged",
        fitted_with(parts.NoLevelBrake)),
    ("ignores_level_availability", "026/5.10.2.4", "Takes the first level of the table, available or not",
        fitted_with(parts.FirstLevel)),
    ("ignores_stm_max_speed", "035/10.12.1.1", "Does not supervise the STM max speed",
        fitted_with(parts.NoMaxSpeed)),
    ("ignores_stm_system_speed", "035/10.12.1.4", "Does not supervise the STM system speed",
        fitted_with(parts.NoSystemSpeed)),
    ("ignores_stm_override", "035/10.10.2.1", "Does not activate its override when the STM does",
        fitted_with(parts.deaf_to(override_activations=0))),
    ("shows_stm_override", "026/5.8.3.7.1", "Shows an override that an STM activated",
        fitted_with(parts.ShowsStmOverride)),
    ("keeps_stm_speeds", "035/10.12.1.6", "Keeps the STM's speeds when its announcement is replaced",
        fitted_with(parts.KeepsStmSpeeds)),
    ("ignores_national_trip", "026/4.6.3", "Does not trip for a National Trip Procedure",
        fitted_with(parts.deaf_to(national_trip=False))),
    ("drops_ntc_data", "035/10.11.1.1", "Does not forward packet 44 to the STM",
        fitted_with(parts.ForwardsNothing)),
    ("ignores_big_metal_mass", "026/3.12.1", "Does not store big metal masses", fitted_with(parts.NoMasses)),
]
# fmt: on
