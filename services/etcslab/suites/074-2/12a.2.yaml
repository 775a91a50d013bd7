format: 1
id: 074-2/12a.2
title: The driver's override lasts across a transition to level NTC, and the STM is told of its end
source: SUBSET-074-2 v3.1.0, test case 12a.2
include: [_12.yaml]
requirements: {onboard: [035/10.10.2.3a]}
deviations:
  - >-
    The source runs at 144 km/h. Telegram B1 allows the override up to 100 km/h and SR up to 40 km/h, and at that speed
    its 2000 m would end the override before its 60 s. The train runs at 36 km/h, so telegram B4 makes the transition.
  - >-
    Telegram B3 holds a movement authority, which would end the override at once (SUBSET-026 §5.8.4.1e). Only its level
    transition order is sent.
  - >-
    Steps 2, 4 and 5 have no limit. The orders are given the 1.5 s of SUBSET-059 §5.2.10.7 and §5.2.10.12, the request
    for acknowledgement Ts4, and its removal 5 s.
  - T_NVOVTRP may end 0.1 s early, for the clock drift that SUBSET-041 §5.3.2.1 allows.
  - The displayed speed may differ from 36 km/h by the accuracy of SUBSET-041 §5.3.1.2.
  - Beyond the source, an order to FA is forbidden throughout.

needs: {ntc_table: {excludes: $X}}
start:
  {stm: CS, mode: FS, level: L1, train: moving, speed: {min: 33, max: 39}, train_data: valid,
   main_switch_open: false, stm_isolated: false}

messages:
  announcement: {message: level_transition, with: {level: NTC, ntc: $X, distance: 2000}}
  message_1: {message: override_active}
  message_2: {STM-14: HS}
  message_3: {STM-15: HS}
  message_4: {STM-14: DA, STM-5: {M_LEVEL: NTC, NID_NTC: $X, M_MODESTM: SN}}
  message_5: {STM-15: DA}
  message_6: {message: override_inactive}
  message_7: {STM-5: {M_LEVEL: L1, M_MODESTM: SR}}

onboard:
  setup:
    - {use: prepare, with: {x: CS, mode: FS, level: L1, train: moving, speed: 36}}
    - use: receive_override_values
  steps:
    - step: 1
      title: The driver selects override
      at: T0
      driver: override
      expect:
        - {message: message_1, within: Ts1, mark: told, clause: 035/10.10.2.3a}
        - {message: message_7, within: Ts2, clause: 035/10.5.1.1a}
    - {step: 1, at: told, forbid: message_6, until: T0+59.9s, clause: 026/5.8.4.1}
    - {step: 2, title: Level NTC is announced, at: T0+Ts1+5s, send: announcement, expect: message_2, within: 1.5s,
       mark: T1, clause: 035/10.3.2.4 A6}
    - {step: 3, title: The STM reports HS, at: T2 = T1+3s, send: message_3}
    - step: 4
      title: The border is passed
      at: T3 = T2+47s
      send: telegram_b4
      expect:
        - {state: {acknowledgement: level}, within: Ts4, clause: 026/5.10.4.1}
        - {message: message_4, within: 1.5s, mark: T4, clause: 035/10.3.2.4 A9}
    - {step: 5, title: The driver acknowledges, at: T3+3s, driver: acknowledge,
       expect: {state: {acknowledgement: {not: level}}}, within: 5s, clause: 026/5.10.4}
    - {step: 6, title: The STM reports DA, at: T4+3s, send: message_5,
       forbid: {STM-14: FA, since: T0, until: end}, clause: 035/10.3.2.2}
    - {step: 7, title: T_NVOVTRP has passed, at: T0+60s, expect: message_6, since: T0+59.9s, within: Ts1,
       clause: 035/10.10.2.3a}

end:
  {stm: DA, mode: SN, level: NTC, train: unchanged, train_data: unchanged, main_switch_open: unchanged,
   stm_isolated: unchanged}
