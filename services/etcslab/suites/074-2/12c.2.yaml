format: 1
id: 074-2/12c.2
title: Selecting shunting sends an STM from DA to CS
source: SUBSET-074-2 v3.1.0, test case 12c.2
include: [_12.yaml]
requirements:
  onboard: [035/10.3.2.2, 035/10.3.2.4 I4a, 035/10.3.2.7]
  stm: [035/9.2.1.1, 035/9.2.1.2 4a]
deviations:
  - With the default national values, FS alone of the source's modes permits its 144 km/h. That one is run.
  - >-
    At that speed the announced border is reached just before telegram B4, and with the odometer's error up to 3 s
    before. The outputs of step 3 count from then on, and the STM answers 3 s after the order, whenever that comes.
  - >-
    The orders to HS and DA have no limit, and are given the 1.5 s of SUBSET-059 §5.2.10.7 and §5.2.10.12. The removal in
    step 4 and the STM's report of DA are given 5 s.
  - Message 5 has M_MODE 4 and calls it SH, which is 3. SH is used.
  - The brake status Release is no status. It is taken to mean that the on-board commands neither brake.
  - The source ends with the train data unchanged. Entering SH makes them invalid (SUBSET-026 §4.10), so that is not checked.
  - The displayed speed may differ from 144 km/h by the accuracy of SUBSET-041 §5.3.1.2.
  - Steps 2 and 5 do not say for how long no order to FA may come. It is forbidden to the end.

start: {stm: CS, mode: FS, level: L1, train: moving, train_data: valid, stm_isolated: false}

messages:
  message_1: {STM-14: HS}
  message_2: {STM-15: HS}
  message_3: {STM-14: DA, STM-5: {M_LEVEL: NTC, NID_NTC: $X, M_MODESTM: SN}}
  message_4: {STM-15: DA}
  message_5: {STM-14: CS, STM-5: {M_LEVEL: NTC, NID_NTC: $X, M_MODESTM: SH}}
  message_6: {STM-15: CS}
  message_7: {STM-14: FA}

onboard:
  needs: {ntc_table: {excludes: $X}}
  start: {speed: {min: 139, max: 149}, main_switch_open: false, emergency_brake: false, service_brake: false}
  setup:
    - {use: prepare, with: {x: CS, mode: FS, level: L1, train: moving}}
    - {use: receive_authority, with: {level: L1, speed: 200}}
    - {use: run_at, with: {speed: 144}}
  steps:
    - {step: 1, title: Level NTC is announced, at: T0, send: telegram_b3, expect: message_1, within: 1.5s, mark: T1,
       clause: 035/10.3.2.4 A6}
    - {step: 2, title: The STM reports HS, at: T2 = T1+3s, send: message_2, forbid: message_7, until: end}
    - {step: 5, title: It will report DA, at: T2, whenever: {name: obey, on: {STM-14: DA}, send: message_4, after: 3s}}
    - step: 3
      title: The border is passed
      at: T3 = T2+47s
      send: telegram_b4
      since: T0+47s
      expect:
        - {state: {acknowledgement: level}, within: Ts4, clause: 026/5.10.4.1}
        - {message: message_3, within: 1.5s, mark: T4, clause: 035/10.3.2.4 A9}
    - {step: 4, title: The driver acknowledges, at: T5 = T3+3s, driver: acknowledge,
       expect: {state: {acknowledgement: {not: level}}}, within: 5s, clause: 026/5.10.4}
    - {step: 6 and 7, title: The train stops, at: T7 = T4+3s+5s, drive: {speed: 0 km/h, acceleration: 1 m/s2}}
    - {step: 8, title: The driver selects shunting, at: T8 = T7+40s, driver: shunting, expect: message_5, within: Ts2,
       mark: T9}
    - {step: 9, title: The STM reports CS, at: T10 = T9+3s, send: message_6, forbid: message_7, within: 10s}
  end: {main_switch_open: unchanged, emergency_brake: unchanged, service_brake: unchanged}

stm:
  setup:
    - {use: prepare, with: {x: CS, mode: FS, level: L1, train: moving, speed: 144}}
    - wait: 30s
  steps:
    - {step: 1, title: The STM is ordered to HS, at: T0, send: message_1, expect: message_2, within: 10s, mark: T1,
       clause: 035/9.2.1.2 6}
    - {step: 1, title: It is ordered to DA, at: T2 = T1+50s, send: message_3, expect: message_4, within: 5s, mark: T3,
       clause: 035/9.2.1.2 9}
    - {step: 2 and 3, title: The train stops, at: T4 = T3+5s, drive: {speed: 0 km/h, acceleration: 1 m/s2}}
    - {step: 4, title: It is told SH and ordered to CS, at: T5 = T4+50s, send: message_5, expect: message_6, within: 10s}

end: {stm: CS, mode: SH, level: NTC, train: standstill, stm_isolated: unchanged}
