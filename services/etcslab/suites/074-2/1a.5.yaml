format: 1
id: 074-2/1a.5
title: An STM that does not report DA in NL is ordered to FA
source: SUBSET-074-2 v3.1.0, test case 1a.5
include: [_1.yaml]
requirements:
  onboard: [035/10.1.1.1, 035/10.1.1.2, 035/10.1.1.3, 035/10.2.1.1, 035/10.2.1.2c, 035/10.5.1.1a, 035/10.3.2.2,
            035/10.3.2.4 A9, 035/10.3.2.4 D16, 035/10.3.2.6]
deviations:
  - >-
    The source starts at the level selection, where NL cannot be selected (SUBSET-026 §5.4.3.2). Level 1 is confirmed
    first.
  - Step 1 limits the ETCS status by Ts4, which is defined for a state order. Ts3 is used.
  - Step 2 is at T0 + 3, taken as seconds, and gives no limit for the level window. The other cases' 2 s is used.
  - Message 1 carries mode SN while the mode is NL. NL is expected. Messages 2, 4, 5 and 8 are used by no step.
  - Ts10 and Ts11 count from the end of the 5 s, as step 3 has it, and not from the order, as the table of delays has it.
  - Ts12 is not in the table of delays. The record of the order to FA is given 5 s.
  - >-
    Step 3 has the on-board close the control connection within Ts13, which is not in the table of delays either.
    SUBSET-035 v3.2.0 asks for no such closing, so it is allowed and not required.
  - >-
    The source gives the time-out an upper limit only. An order to FA before the 5 s have passed fails too, but for the
    20 ms by which the bus may delay the first order (SUBSET-035 §6.1.1.3g).
  - The failure message does not travel on the bus, so it may come up to 0.5 s before the 5 s have passed.

parameters: {ntc: $X}
needs: {installed_stms: {includes: $X}, ntc_table: {excludes: $ntc}}
start: {stm: CS, mode: SB, level: L1, train: standstill, cab: A, non_leading: true, stm_isolated: false}

messages:
  message_5b: {STM-5: {M_LEVEL: L1, M_MODESTM: NL}}
  message_6: {STM-14: FA}

onboard:
  setup:
    - {use: prepare, with: {x: CS, mode: SB, level: L1, train_data: invalid}}
    - inputs: {non_leading: true}
  steps:
    - {step: 1, title: The driver selects NL, at: T0, driver: non_leading, expect: message_5b, within: Ts3,
       clause: 035/10.5.1.1a}
    - step: 2
      title: The driver selects level NTC
      at: Ta = T0+3s
      driver: {action: select_level, level: NTC, ntc: $ntc}
      expect:  # Message 1. The time for the report counts from its order.
        - {message: ntc_status, with: {mode: NL}, clause: 035/10.5.1.1a}
        - {STM-14: DA, mark: T1, clause: 035/10.3.2.4 A9}
      within: Ts3
    - {step: 2, title: The level window is closed, at: Ta+2s, hold: {state: {window: {not: level}}}, within: 0s}
    - {step: 3, at: T1, use: time_out_of_da, with: {order: T1}}
    - {step: 3, title: The failure is recorded, at: T1+5s, expect: {record-14: {NID_STMX: $X, carries: message_6}},
       since: T1, within: Ts10+5s, clause: 027/4.2.4.14}

end:
  {stm: FA, mode: NL, level: NTC, ntc: $ntc, train: standstill, train_data: unchanged, dmi: closed, tiu: closed,
   biu: closed, jd: closed, dmi1: closed, dmi2: closed, dmi3: closed, dmi4: closed, stm_isolated: false}
