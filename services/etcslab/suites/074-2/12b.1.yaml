format: 1
id: 074-2/12b.1
title: The active STM's override is told to all STMs, starts again when repeated, and is not shown
source: SUBSET-074-2 v3.1.0, test case 12b.1
include: [_12.yaml]
requirements: {onboard: [035/10.10.2.1, 035/10.10.2.2, 035/10.10.2.3a, 026/5.8.3.7.1]}
deviations:
  - The brake status Release is no status. It is taken to mean that neither brake is commanded.
  - T_NVOVTRP may end 0.1 s early, for the clock drift that SUBSET-041 §5.3.2.1 allows.
  - >-
    Steps 1 and 2 do not say for how long. The indication is forbidden to the end, and message 2 until the override
    ends.

start:
  {stm: DA, stms: {$Y: CS, $Z: CS}, mode: SN, level: NTC, train_data: valid, dmi: open, main_switch_open: false,
   emergency_brake: false, service_brake: false, stm_isolated: false}

messages:
  message_1: {STM-15: DA, STM-6: {}}
  message_2: {message: override_active}
  message_3: {message: override_inactive}

onboard:
  setup:
    - {use: prepare, with: {x: DA, y: CS, z: CS, train: moving, dmi: open}}
    - use: receive_override_values
    - use: stop_train
  steps:
    - {step: 1, title: The STM reports its override, at: T0, send: message_1, hold: {state: {override: false}},
       until: end, clause: 026/5.8.3.7.1}
    - {step: 1, title: Each STM is told, for_each: &all {who: [$X, $Y, $Z]}, stm: $who, at: T0, expect: message_2,
       within: Ts1, mark: told_$who, clause: 035/10.10.2.1}
    - {step: 2, title: The STM reports it again, at: T1 = T0+55s, send: message_1}
    - step: 2
      title: The status does not change
      for_each: *all
      stm: $who
      at: T1
      forbid:
        - {message: message_2, clause: 035/10.10.2.3a}
        - {message: message_3, since: told_$who, clause: 035/10.10.2.2}
      within: 59.9s
    - {step: 3, title: T_NVOVTRP has passed anew, for_each: *all, stm: $who, at: T1+60s, expect: message_3,
       since: T1+59.9s, within: Ts1, clause: 035/10.10.2.3a}

end:
  {stm: unchanged, stms: {$Y: CS, $Z: CS}, mode: unchanged, level: unchanged, train: unchanged, train_data: unchanged,
   dmi: unchanged, main_switch_open: unchanged, emergency_brake: unchanged, service_brake: unchanged,
   stm_isolated: unchanged}
