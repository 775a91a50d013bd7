format: 1
id: 074-2/12c.1
title: Selecting shunting sends an STM from HS to CS
source: SUBSET-074-2 v3.1.0, test case 12c.1
include: [_12.yaml]
requirements:
  onboard: [035/10.3.2.2, 035/10.3.2.4 I4a, 035/10.3.2.7]
  stm: [035/9.2.1.1, 035/9.2.1.2 4a]
deviations:
  - Step 1 has no limit. That of SUBSET-059 §5.2.10.7 is used, 1.5 s.
  - The source only says that shunting is selected later than 5 s after the braking begins. It is 6 s.
  - The brake status Release is no status. It is taken to mean that the on-board commands neither brake.
  - The source ends with the train data unchanged. Entering SH makes them invalid (SUBSET-026 §4.10), so that is not checked.
  - The displayed speed may differ from 18 km/h by the accuracy of SUBSET-041 §5.3.1.2.
  - The order to FA is forbidden from step 1 on, and not only in step 6.

start: {stm: CS, mode: FS, level: L1, train: moving, train_data: valid, stm_isolated: false}

messages:
  message_1: {STM-14: HS}
  message_2: {STM-15: HS}
  message_3: {STM-14: CS, STM-5: {M_LEVEL: L1, M_MODESTM: SH}}
  message_4: {STM-15: CS}
  message_5: {STM-14: FA}

onboard:
  needs: {ntc_table: {excludes: $X}}
  start: {speed: {min: 16, max: 20}, main_switch_open: false, emergency_brake: false, service_brake: false}
  setup: [{use: prepare, with: {x: CS, mode: FS, level: L1, train: moving, speed: 18}}]
  steps:
    - {step: 1, title: Level NTC is announced, at: T0, send: telegram_b3, expect: message_1, within: 1.5s, mark: T1,
       clause: 035/10.3.2.4 A6}
    - {step: 2, title: The STM reports HS, at: T2 = T1+3s, send: message_2}
    - {step: 3 and 4, title: The train stops, at: T3 = T2+5s, drive: {speed: 0 km/h, acceleration: 1 m/s2}}
    - {step: 5, title: The driver selects shunting, at: T4 = T3+6s, driver: shunting, expect: message_3, within: Ts2,
       mark: T5}
    - {step: 6, title: The STM reports CS, at: T6 = T5+3s, send: message_4, forbid: message_5, since: T0,
       within: 10s}
  end: {main_switch_open: unchanged, emergency_brake: unchanged, service_brake: unchanged}

stm:
  setup: [{use: prepare, with: {x: CS, mode: FS, level: L1, train: moving, speed: 18}}]
  steps:
    - {step: 1, title: The STM is ordered to HS, at: T0, send: message_1, expect: message_2, within: 10s, mark: T1,
       clause: 035/9.2.1.2 6}
    - {step: 2 and 3, title: The train stops, at: T2 = T1+5s, drive: {speed: 0 km/h, acceleration: 1 m/s2}}
    - {step: 4, title: It is told SH and ordered to CS, at: T3 = T2+6s, send: message_3, expect: message_4, within: 10s}

end: {stm: CS, mode: SH, level: L1, train: standstill, stm_isolated: unchanged}
