format: 1
id: 074-2/1a.2
title: A start of mission in level NTC takes the STM through HS to DA
source: SUBSET-074-2 v3.1.0, test case 1a.2
include: [_1.yaml]
requirements:
  onboard: [035/10.1.1.1, 035/10.1.1.2, 035/10.1.1.3, 035/10.2.1.1, 035/10.2.1.2c, 035/10.5.1.1a, 035/10.3.2.2,
            035/10.3.2.4 B6, 035/10.3.2.4 A9, 035/10.3.2.6, 035/10.3.2.7, 026/4.7.2]
  stm: [035/9.2.1.1, 035/9.2.1.2 6, 035/9.2.1.2 9, 035/9.3.1.4c]
deviations:
  - >-
    An on-board with a valid position and level does not ask for the level (SUBSET-026 §5.4.3.2 D2). The driver then
    selects it from the main window.
  - The look-up table gives STM X for the NID_NTC that the lab calls Z, so that an on-board which ignores it fails.
  - Step 4 names message 12, which carries SB, for the status with SN. Message 11 is used, in STM test A too.
  - Step 4 gives no limit for the order to DA, nor for the proposal of SN. Ts8 and Ts7 are used.
  - >-
    The data entry is left to identity 10. Here it is only a preparation: the lab's STM needs no data, and against an
    STM it is skipped. An STM that starts in CO reaches CS through it, before it can be ordered to HS.
  - >-
    STM test A orders DA 0.5 s after HS. No order may follow before the report (SUBSET-035 §10.3.3.1), so the 0.5 s
    counts from the report.
  - >-
    Against an STM, the connections and commands at the end are not checked. It may connect only once it leaves CS
    (SUBSET-035 §8.3.1.6), and what it commands in DA is national.
  - >-
    Step 3 reports HS at T0 + 10 s, just as the time-out of a quick on-board ends (SUBSET-035 §10.3.2.4 C16). It comes
    0.5 s sooner.
  - Step 5 does not say for how long no order to FA may come. It is watched for 5 s, past the time-out of D16.

start: {stm: $state, mode: SB, level: L1, train: standstill, cab: A, stm_isolated: false}

messages:
  message_4: {STM-15: DA}
  message_5: {STM-15: HS}
  message_9: {STM-14: HS}
  message_10: {STM-14: DA}
  message_11: {message: ntc_status, with: {mode: SN}}
  message_12: {message: ntc_status, with: {mode: SB}}

onboard:
  variants: {state: [CS, CO]}
  parameters: {ntc: $Z}
  needs: {installed_stms: {includes: $X}, ntc_table: {includes: {$ntc: [$X]}}}
  start: {window: [level, main]}
  setup: [{use: reach_level_selection, with: {state: $state}}]
  steps:
    - step: 1
      title: The driver selects level NTC
      at: T0
      driver: {action: select_level, level: NTC, ntc: $ntc}
      expect: {state: {window: {not: level}}}
      within: 2s
      forbid: {STM-14: FA, until: end}
    - when: {state: CS}
      steps:
        - {step: 2, title: The STM is ordered to HS, at: T0, expect: message_9, within: Ts6, clause: 035/10.3.2.4 B6}
        - {step: 3, title: It reports HS, at: T0+9.5s, send: message_5}
        - {preparatory: true, steps: [use: need_no_data, use: enter_train_data]}
    - when: {state: CO}
      steps:
        - {step: 2, title: The STM gets no order, at: T0, forbid: {STM-14: any}, within: 10s, clause: 035/10.3.2.2}
        - preparatory: true
          steps:
            - use: obey_orders
            - whenever:
                - {name: ask, on: {STM-175: any}, send: {STM-15: CO, STM-13: CS}, after: 200ms}
                - {name: finish, on: {STM-14: CS}, send: end_of_data_entry, after: 400ms}
            - use: enter_train_data
            - {expect: {state: {stm: [CS, HS]}}, within: 10s}
        - {step: 3, title: Once in CS it is ordered to HS, expect: {message: message_9, strict: false}, since: T0,
           within: Ts6, clause: 035/10.3.2.4 B6}
        - {step: 3, title: It reports HS, preparatory: true, expect: {state: {stm: HS}}, within: 1s}
        - use: stop_obeying
    - {step: 4, use: select_start}
    - step: 4
      title: The driver acknowledges SN
      driver: acknowledge
      expect:
        - {message: message_10, within: Ts8, mark: T1, clause: 035/10.3.2.4 A9}
        - {message: message_11, within: Ts9, clause: 035/10.5.1.1a}
    - {step: 5, title: DA is reported in time, at: T1+3s, send: message_4, forbid: {STM-14: FA}, within: 5s}
  end:
    {tiu: unchanged, biu: unchanged, jd: unchanged,
     emergency_brake: unchanged, service_brake: unchanged, traction_cut_off: unchanged,
     pantograph_lowered: unchanged, air_flaps_closed: unchanged, main_switch_open: unchanged,
     regenerative_brake_inhibited: unchanged, magnetic_shoe_brake_inhibited: unchanged,
     eddy_current_emergency_brake_inhibited: unchanged, eddy_current_service_brake_inhibited: unchanged}

stm:
  variants: {test: [A, B], state: [CS, CO]}
  parameters: {ntc: $X}
  needs: {needs_data: {depending_on: $test, A: false, B: true}}
  steps:
    - {step: 1, title: Level NTC is selected, at: T0, send: message_12}
    - {when: {state: CO}, preparatory: true, use: enter_data}
    - {when: {test: B}, wait: 0.5s}
    - {step: 1, title: The STM is ordered to HS, send: message_9, expect: message_5, within: 10s,
       clause: 035/9.2.1.2 6}
    - when: {test: B}
      preparatory: true
      steps:
        - {send: [{STM-184: start}, train_data], expect: {STM-179: any}, within: 10s}
        - {wait: 1s, send: {STM-184: stop}}
    - {step: {depending_on: $test, A: 2, B: 3}, title: SN is acknowledged, send: message_11, mark: T1}
    - {step: {depending_on: $test, A: 2, B: 4}, title: The STM is ordered to DA, at: T1+0.5s, send: message_10,
       expect: message_4, within: 5s, clause: 035/9.2.1.2 9}

end: {stm: DA, mode: SN, level: NTC, ntc: $ntc, train: standstill, stm_isolated: false,
      cab: unchanged, direction: unchanged, traction: unchanged, service_brake_status: unchanged,
      emergency_brake_status: unchanged}
