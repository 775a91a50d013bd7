format: 1
id: 074-2/8a.2
title: A KER STM is told the active antenna on connecting and when it changes
source: SUBSET-074-2 v3.1.0, test case 8a.2
requirements: {onboard: [035/10.15.1.1, 035/10.15.1.2a, 035/10.15.1.2b]}
needs: {interface_k: not_guaranteed, ker_stms: {includes: $X}}
deviations:
  - EC2 lists NID_ANTENNA_BTM although no antenna is active. SUBSET-058 §7.2.28 omits it then, and so does this case.
  - The times T0 + 30 and T0 + 60 have no unit. They are taken as seconds.
  - >-
    The source wants the correct NID_ANTENNA_BTM, which depends on the on-board. Step 3 takes any, and step 5 has to
    repeat it.

start: {stm: NP, mode: SB, level: L1, train: standstill, train_data: invalid, stm_isolated: false}

messages:
  SC1: {STM-1: {N_VERMAJOR: 4, N_VERMINOR: 0}, STM-15: PO}
  EC1: {STM-1: {N_VERMAJOR: 4, N_VERMINOR: 0}}
  EC2: {STM-20: {Q_CHECKNEEDED: 1, Q_ANTN_BTM_ACTIVE: 0}}
  EC3: {STM-20: {Q_CHECKNEEDED: 1, Q_ANTN_BTM_ACTIVE: 1, NID_ANTENNA_BTM: {capture: antenna}}}
  EC3_again: {STM-20: {Q_CHECKNEEDED: 1, Q_ANTN_BTM_ACTIVE: 1, NID_ANTENNA_BTM: <antenna>}}

onboard:
  - {step: 1, title: The STM connects, at: T0, power: {stm: on}, send: SC1, expect: EC1, within: 5s, mark: T1,
     clause: 035/7.1.2.2b}
  - {step: 2, title: No antenna is active, at: T1, expect: EC2, within: Ts1}
  - {step: 3, title: An antenna becomes active, at: T0+30s, antenna: 1, expect: EC3, within: Ts2,
     clause: 035/10.15.1.2a}
  - {step: 4, title: The STM disconnects and connects again, at: T0+60s, close: control, send: SC1, expect: EC1,
     within: 5s, mark: T2, clause: 035/10.3.3.7}
  - {step: 5, title: It is told the active antenna, at: T2, expect: EC3_again, within: Ts1, clause: 035/10.15.1.2b}

end: {stm: PO, mode: SB, level: L1, train: unchanged, train_data: unchanged, stm_isolated: false}
