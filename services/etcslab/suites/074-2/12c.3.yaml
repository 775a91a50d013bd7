format: 1
id: 074-2/12c.3
title: An STM whose announcement an override has deleted stays in HS until the override ends
source: SUBSET-074-2 v3.1.0, test case 12c.3
include: [_12.yaml]
requirements: {onboard: [035/10.3.2.2, 035/10.3.2.4 G4a, 035/10.3.2.7]}
deviations:
  - The source lists PT too, in which the train cannot run forward to a balise group. It is not run.
  - >-
    Step 3 speaks of a standstill, but the train starts and ends at 18 km/h. It keeps running, and the set-up sends the
    national values of 12a.2, which allow that.
  - Step 1 has no limit. That of SUBSET-059 §5.2.10.7 is used, 1.5 s.
  - T5 is printed beside the status with SR, but step 4 answers the order to CS. It is the time of that order.
  - The brake status Release is no status. It is taken to mean that neither brake is commanded.
  - T_NVOVTRP may end 0.1 s early, for the clock drift that SUBSET-041 §5.3.2.1 allows.
  - The displayed speed may differ from 18 km/h by the accuracy of SUBSET-041 §5.3.1.2.
  - Step 2 does not say for how long no order to FA may come. It is forbidden to the end.

variants: {mode: [OS, SR, FS, LS]}
needs: {ntc_table: {excludes: $X}}
start:
  {stm: CS, stms: {$Y: CS}, mode: $mode, level: L1, train: moving, speed: {min: 16, max: 20}, train_data: valid,
   main_switch_open: false, emergency_brake: false, service_brake: false, stm_isolated: false}

messages:
  message_1: {STM-14: HS}
  message_2: {STM-15: HS}
  message_3: {message: override_active}
  message_4: {message: override_inactive}
  message_5: {STM-14: CS}
  message_6: {STM-15: CS}
  message_7: {STM-5: {M_LEVEL: L1, M_MODESTM: SR}}
  message_8: {STM-14: FA}

onboard:
  setup:
    - {use: prepare, with: {x: CS, y: CS, mode: $mode, level: L1, train: moving, speed: 18}}
    - use: receive_override_values
  steps:
    - {step: 1, title: Level NTC is announced, at: T0, send: telegram_b3, expect: message_1, within: 1.5s, mark: T1,
       clause: 035/10.3.2.4 A6}
    - {step: 2, title: The STM reports HS, at: T2 = T1+3s, send: message_2, forbid: message_8, until: end}
    - step: 3
      title: The driver selects override
      at: T3 = T2+5s
      driver: override
      expect:
        - {message: message_3, within: Ts1, mark: told_x, clause: 035/10.10.2.3a}
        - {message: message_3, stm: $Y, within: Ts1, mark: told_y, clause: 035/10.10.2.3a}
        - {message: message_7, within: Ts2, clause: 035/10.5.1.1a}
    - {step: 3, title: The STM is ordered to CS only once T_NVOVTRP has passed, at: T3, expect: message_5,
       not_before: 59.9s, within: 60s+Ts2, mark: T5, clause: 035/10.3.2.4 G4a}
    - {step: 3, at: told_x, forbid: message_4, until: T3+59.9s, clause: 035/10.10.2.3a}
    - {step: 3, at: told_y, stm: $Y, forbid: message_4, until: T3+59.9s, clause: 035/10.10.2.3a}
    - {step: 3, title: T_NVOVTRP has passed, for_each: {who: [$X, $Y]}, stm: $who, at: T3+60s, expect: message_4,
       since: T3+59.9s, within: Ts1, clause: 035/10.10.2.3a}
    - {step: 4, title: The STM reports CS, at: T5+3s, send: message_6, forbid: message_8, within: 10s}

end:
  {stm: unchanged, stms: {$Y: CS}, mode: SR, level: unchanged, train: unchanged, train_data: unchanged,
   main_switch_open: unchanged, emergency_brake: unchanged, service_brake: unchanged, stm_isolated: unchanged}
