format: 1
id: 074-2/2a.2
title: An STM that reports CS without an order is ordered to FA
source: SUBSET-074-2 v3.1.0, test case 2a.2
include: [_2.yaml]
requirements:
  onboard: [035/5.3.1.1, 035/6.2.1.1, 035/6.3.1.3, 035/6.4.1.1, 035/7.1.2.2b, 035/10.3.2.2, 035/10.3.2.4 B16,
            035/10.3.3.7, 035/16.2.1.2]
deviations:
  - The time T = 1 has no unit. It is taken as 1 s, or the on-board's version if that comes later (SUBSET-035 §7.1.2.3).
  - The outputs of step 1 are not relevant in the source. The version is awaited for Ts9, as a preparation only.

variants: {level: [L1, L2, L3], safety_level: [4, 2, 0]}
start: {stm: NP, mode: FS, level: $level, train: standstill, stm_isolated: false}

onboard:
  - {step: 1, title: The STM connects in PO, at: T0, power: {stm: on},
     open: {connection: control, safety_level: $safety_level}, send: power_on_request,
     expect: control_version, within: Ts9, mark: Tv, preparatory: true}
  - {step: 1, title: It has not been ordered to FA so far, at: "max(T0+1s, Tv+1ms)", hold: {state: {stm: PO}},
     within: 0s, preparatory: true}
  - {step: 2, title: It reports CS, at: "max(T0+1s, Tv+1ms)", send: {STM-15: CS}, expect: {STM-14: FA}, within: Ts2,
     clause: 035/10.3.2.4 B16}

end: {stm: FA, mode: FS, stm_isolated: false,
      tiu: closed, biu: closed, jd: closed, dmi1: closed, dmi2: closed, dmi3: closed, dmi4: closed}
