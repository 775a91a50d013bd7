format: 1
id: 074-2/2a.25
title: An STM that first connects in another state than PO is ordered to FA
source: SUBSET-074-2 v3.1.0, test case 2a.25
include: [_2.yaml]
requirements:
  onboard: [035/5.3.1.1, 035/6.2.1.1, 035/6.3.1.3, 035/6.4.1.1, 035/7.1.2.2b, 035/10.3.2.2, 035/10.3.2.4 B16,
            035/16.2.1.2]
deviations:
  - Step 1 has no time limit. It takes Ts2, the delay for an illegal state report.

variants: {level: [L1, L2, L3], safety_level: [4, 2, 0]}
start: {stm: NP, mode: FS, level: $level, train: standstill, stm_isolated: false}

messages:
  message_1: {STM-1: {N_VERMAJOR: 4, N_VERMINOR: 0}, STM-15: CS}

onboard:
  - {step: 1, title: The STM connects in CS, at: T0, power: {stm: on},
     open: {connection: control, safety_level: $safety_level}, send: message_1, expect: {STM-14: FA}, within: Ts2,
     clause: 035/10.3.2.4 B16}

end: {stm: FA, mode: FS, stm_isolated: false,
      tiu: closed, biu: closed, jd: closed, dmi1: closed, dmi2: closed, dmi3: closed, dmi4: closed}
