format: 1
id: 074-2/3f.1
title: The driver selects an NTC, and its STM goes from CS to DA
source: SUBSET-074-2 v3.1.0, test case 3f.1
include: [_3.yaml]
requirements:
  onboard: [035/10.2.1.2c, 035/10.3.2.2 A9, 035/10.3.2.4 A9, 035/10.3.2.6]
  stm: [035/9.2.1.1 9, 035/9.2.1.2 9, 035/9.3.1.4c]
deviations:
  - >-
    Only the reference on-board is given the entry in the look-up table. Real equipment may lack it, since the NTC and
    its STM have the same number (SUBSET-035 §10.2.1.1.1).
  - Only level 1 is run. The source names it, and remarks that levels 2 and 3 are equivalent.

start: {stm: CS, mode: FS, level: L1, train: standstill, train_data: valid, direction: forward, cab: A,
        stm_isolated: false}

onboard:
  needs: {installed_stms: {includes: $X}, ntc_table: {reference: {includes: {$X: [$X]}}}}
  steps:
    - {step: 1, title: The driver selects level NTC X, at: T0, driver: {action: select_level, level: NTC, ntc: $X},
       expect: order_da_in_sn, within: 5s, mark: T1, clause: 035/10.3.2.4 A9}
    - {step: 2, title: The STM reports DA, at: T1+3s, send: {STM-15: DA}, forbid: order_fa, within: 5s}

stm:
  - {step: 1, title: It is ordered to DA, at: T0, send: order_da_in_sn, expect: {STM-15: DA}, within: 5s}

end: {stm: DA, mode: SN, level: NTC, ntc: $X, train: standstill,
      train_data: unchanged, direction: forward, cab: A, stm_isolated: false}
