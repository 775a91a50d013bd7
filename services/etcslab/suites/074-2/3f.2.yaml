format: 1
id: 074-2/3f.2
title: An STM that does not report DA after the driver selects its NTC is ordered to FA
source: SUBSET-074-2 v3.1.0, test case 3f.2
include: [_3.yaml]
requirements:
  onboard: [035/10.2.1.2c, 035/10.3.2.2 A9, 035/10.3.2.2 D16, 035/10.3.2.4 A9, 035/10.3.2.4 D16, 035/10.3.2.6]
deviations:
  - The order to FA may come 20 ms early, since the bus may delay the first order by as much (SUBSET-035 §6.1.1.3g).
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
    - {step: 2, title: No report comes for 5 s, at: T1, expect: order_fa, not_before: 5s-20ms, within: 5s+5s,
       clause: 035/10.3.2.4 D16}

end: {stm: FA, mode: SN, level: NTC, ntc: $X, train: standstill,
      train_data: unchanged, direction: forward, cab: A, stm_isolated: false}
