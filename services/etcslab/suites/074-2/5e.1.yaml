format: 1
id: 074-2/5e.1
title: The second STM of a level serves it when the first has failed
source: SUBSET-074-2 v3.1.0, test case 5e.1
include: [_5.yaml]
requirements:
  onboard:
    [035/10.1.1.1, 035/10.1.1.2, 035/10.1.1.3, 035/10.2.1.1, 035/10.2.1.2c, 035/10.3.3.4, 035/10.3.3.8, 035/10.5.1.1]
deviations:
  - >-
    The source keeps STM(2) in CO through the data entry of 10a.1, which takes it to DE; in CO it may not send STM-179
    (SUBSET-058 §7.2.17). So it is in DE at step 2, no more available than in CO, and asks for CS from there.
  - The times 5s and 15s count from the end of the data entry. Step 2 waits for the request to acknowledge SN.
  - >-
    The end conditions have the emergency brake unchanged, although step 2 applies it and CS does not release it
    (SUBSET-035 §10.3.3.6). It is not checked at the end.
  - The JD connection is left out for an on-board that does not offer the function (SUBSET-035 §10.1.1.4.1).
  - Beyond the source, the message of step 2 has to stay until step 4 (SUBSET-035 §10.3.3.8).

onboard:
  needs: {installed_stms: {includes: [$X, $Y]}, ntc_table: {includes: {$N: [$X, $Y]}}}
  start:
    {stms: {$X: {stm: FA, stm_isolated: false},
            $Y: {stm: CO, biu: open, tiu: open, dmi: open,
                 jd: {depending_on: $option_juridical_data, true: open, false: closed}}},
     mode: SB, window: level, train: standstill, train_data: invalid, cab: A, emergency_brake: false}
  setup: [{use: start_up_to_level_selection, with: {x: FA}}]
  steps:
    - step: 1
      title: The driver selects the level
      at: T0
      driver: {action: select_level, level: NTC, ntc: $N}
      expect:
        - {state: {window: {not: level}}, within: 2s}
        - {message: status, with: {ntc: $N, mode: SB}, stm: $Y, within: Ts25, clause: 035/10.5.1.1a}
    - {step: 1, stm: $Y, preparatory: true, use: enter_data_of_y}
    - step: 2
      title: The driver acknowledges SN, and Y is not available
      at: max(T_entered+5s, now)
      driver: acknowledge
      expect:
        - {message: status, with: {ntc: $N}, stm: $Y, within: Ts26, clause: 035/10.5.1.1a}
        - {state: {shows: {kind: stm_not_available, stm: $Y}}, within: Ts27, mark: T_shown, clause: 035/10.3.3.8}
        - {state: {emergency_brake: true}, within: 5s, clause: 035/10.3.3.4}
    - {step: 2, title: The message stays, at: T_shown, hold: {state: {shows: {kind: stm_not_available, stm: $Y}}},
       until: T2, clause: 035/10.3.3.8}
    - {step: 3, title: Y asks for CS, stm: $Y, at: T_entered+15s, send: {STM-15: DE, STM-13: CS},
       expect: {STM-14: CS}, within: Ts28, mark: T1, clause: 035/10.3.2.4 A4a}
    - {step: 4, title: "Y reports CS, and the message goes", stm: $Y, at: T2 = T1+3s, send: {STM-15: CS},
       expect: {state: {shows_no: stm_not_available}}, within: Ts29, clause: 035/10.3.3.8}
  end:
    {stms: {$X: {stm: FA, stm_isolated: false}, $Y: CS}, mode: SN, level: NTC, ntc: $N, train: standstill,
     train_data: valid, regenerative_brake_inhibited: unchanged, magnetic_shoe_brake_inhibited: unchanged,
     eddy_current_emergency_brake_inhibited: unchanged, eddy_current_service_brake_inhibited: unchanged,
     pantograph_lowered: unchanged, air_flaps_closed: unchanged, main_switch_open: unchanged,
     traction_cut_off: unchanged, service_brake: unchanged, traction: unchanged, direction: unchanged,
     cab: unchanged, emergency_brake_status: unchanged, service_brake_status: unchanged}
