format: 1
id: 074-2/1a.6
title: Closing the desk during a start of mission sends the STM from HS back to CS
source: SUBSET-074-2 v3.1.0, test case 1a.6
include: [_1.yaml]
requirements:
  onboard: [035/10.1.1.1, 035/10.1.1.2, 035/10.1.1.3, 035/10.2.1.1, 035/10.2.1.2c, 035/10.5.1.1a, 035/10.3.2.2,
            035/10.3.2.4 B6, 035/10.3.2.4 H4a, 035/10.3.2.6, 035/10.3.2.7]
deviations:
  - >-
    An on-board with a valid position and level does not ask for the level (SUBSET-026 §5.4.3.2 D2). The driver then
    selects it from the main window.
  - Message 2 carries mode SN while the mode is SB. SB is expected.
  - Step 5 does not say for how long no order to FA may come. It is watched for 10 s, past the time-out of C16.

parameters: {ntc: $X}
needs: {installed_stms: {includes: $X}, ntc_table: {excludes: $ntc}}
start: {stm: CS, mode: SB, level: L1, train: standstill, cab: A, window: [level, main], stm_isolated: false}

messages:
  message_2: {message: ntc_status, with: {mode: SB}}
  message_3: {STM-14: CS}
  message_4: {STM-14: HS}
  message_6: {STM-15: CS}
  message_8: {STM-15: HS}

onboard:
  setup: [use: reach_level_selection]
  steps:
    - step: 1
      title: The driver selects level NTC
      at: T0
      driver: {action: select_level, level: NTC, ntc: $ntc}
      expect:
        - {state: {window: {not: level}}, within: 2s}
        - {message: message_2, within: Ts3, clause: 035/10.5.1.1a}
    - {step: 2, title: The STM is ordered to HS, at: T0, expect: message_4, within: Ts6, mark: T1,
       clause: 035/10.3.2.4 B6}
    - {step: 3, title: It reports HS, at: T1+2s, send: message_8}
    - {step: 4, title: The desk is closed, at: T1+8s, inputs: {cab: none}, expect: message_3, within: Ts16, mark: T2,
       clause: 035/10.3.2.4 H4a}
    - {step: 5, title: The STM reports CS, at: T2+2s, send: message_6, forbid: {STM-14: FA, since: T0}, within: 10s}

end: {stm: CS, mode: SB, level: NTC, train: standstill, cab: none, stm_isolated: false}
