format: 1
id: extra/link-function-levels
title: A function of a lower integrity level neither offers nor accepts a higher safety level
requirements: {onboard: [035/6.2.1.2, 035/10.1.1.4c]}
description: >-
  The supplier declares the levels under `function_levels`. The lab's STM would give a request up after 5 s
  (SUBSET-057 §7.2.1.1), so it withdraws each after 4 s.

onboard:
  variants: {function: [tiu, biu, jd, dmi1], level: [2, 0]}
  needs:
    depending_on: $function
    jd: {function_levels: &declared {includes: {$function: $level}}, juridical_data: true}
    otherwise: {function_levels: *declared}
  parameters:
    told: {depending_on: $function, tiu: TI, biu: BI, jd: JD, dmi1: DMI_CHANNEL1}
  start: {stm: NP, mode: SB, level: L1}
  steps:
    - {step: 1, title: The STM is told the declared level, use: connect_stm, clause: 035/10.1.1.4c}
    - {step: 1, expect: {STM-2: {Q_ADDR_$told: SL$level}}, since: T0, within: 10s, clause: 035/10.1.1.4c}
    - step: 2
      title: A higher level is not accepted
      for_each: {above: {depending_on: $level, 2: [4], 0: [4, 2]}}
      steps:
        - {open: {connection: $function, safety_level: $above}, forbid: {opened: $function}, within: 4s,
           clause: 035/6.2.1.2}
        - {if: {$function: open}, close: $function}
        - wait: 7s  # Two incorrect telegrams must be more than 5.75 s apart, 057 §11.4.5.4.
    - {step: 3, title: Its own level is accepted, open: {connection: $function, safety_level: $level},
       expect: {opened: $function, safety_level: $level}, within: 10s, clause: 035/6.2.1.3}
