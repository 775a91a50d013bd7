format: 1
id: 074-2/12a.1
title: Each STM, connected or connecting, is told of the driver's override and of its end
source: SUBSET-074-2 v3.1.0, test case 12a.1
include: [_12.yaml]
requirements: {onboard: [035/10.10.2.3a, 035/10.10.2.3b]}
deviations:
  - The source starts with valid train data in every mode. In SH they are not valid (SUBSET-026 §4.10), and not needed.
  - The source only says that step 2 comes no sooner than T0 + Ts1. It comes once both limits of step 1 have passed.
  - T_NVOVTRP may end 0.1 s early, for the clock drift that SUBSET-041 §5.3.2.1 allows.

variants: {mode: [FS, LS, OS, PT, SH]}
parameters: {then: {depending_on: $mode, SH: SH, otherwise: SR}}
start:
  {stm: NP, stms: {$Y: CS, $Z: CS}, mode: $mode, level: L1, train: standstill,
   train_data: {depending_on: $mode, SH: any, otherwise: valid}, main_switch_open: false, stm_isolated: false}

messages:
  message_1: {message: override_active}
  message_2: {STM-1: {N_VERMAJOR: 4, N_VERMINOR: 0}, STM-15: PO}
  message_3: {message: override_inactive}
  message_4: {STM-1: {N_VERMAJOR: 4, N_VERMINOR: 0}}
  message_5: {STM-5: {M_LEVEL: L1, M_MODESTM: SR}}
  message_6: {STM-5: {M_LEVEL: L1, M_MODESTM: $then}}

onboard:
  setup:
    - use: prepare
      with: {y: CS, z: CS, mode: {depending_on: $mode, PT/SH: FS, otherwise: $mode}, level: L1, train: moving}
    - use: receive_override_values
    - {when: {mode: PT}, steps: [{use: trip_train, with: {level: L1}}, use: acknowledge_trip]}
    - use: stop_train
    - {when: {mode: SH}, driver: shunting, expect: {state: {mode: SH}}, within: 10s}
  steps:
    - {step: 1, title: The driver selects override, at: T0, driver: override}
    - step: 1
      for_each: {who: [$Y, $Z]}
      stm: $who
      steps:
        - {title: A connected STM is told, at: T0, expect: message_1, within: Ts1, mark: told_$who,
           clause: 035/10.10.2.3a}
        - {when: {then: SR}, title: It is told the mode, at: T0, expect: message_5, within: Ts2, clause: 035/10.5.1.1a}
    - step: 2
      title: STM X connects
      at: T1 = T0+max(Ts1, Ts2)
      power: {stm: on}
      send: message_2
      expect:
        - {message: message_4, within: Ts3, clause: 035/7.1.2.2b}
        - {message: message_6, within: Ts2, clause: 035/10.5.1.1b}
        - {message: message_1, within: Ts1, mark: told_$X, clause: 035/10.10.2.3b}
    - {step: 3, title: The override does not end early, for_each: {who: [$X, $Y, $Z]}, stm: $who, at: told_$who,
       forbid: message_3, until: T0+59.9s, clause: 026/5.8.4.1a}
    - {step: 3, title: T_NVOVTRP has passed, for_each: {who: [$X, $Y, $Z]}, stm: $who, at: T0+60s, expect: message_3,
       since: T0+59.9s, within: Ts1, clause: 035/10.10.2.3a}

end:
  {stm: PO, stms: {$Y: CS, $Z: CS}, mode: $then, level: unchanged, train: unchanged, train_data: unchanged,
   main_switch_open: unchanged, stm_isolated: unchanged}
