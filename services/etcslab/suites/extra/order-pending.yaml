format: 1
id: extra/order-pending
title: An STM that leaves HS or DA is ordered to FA if it reports another state than the one ordered
requirements: {onboard: [035/10.3.2.4 B16, 035/10.3.2.7]}
description: >-
  SUBSET-035 gives no limit. The first order has 5 s, and the order to FA 2.5 s, which is before any time-out.
variants:
  - {from: [HS], order: [CS], report: [DA]}
  - {from: [HS], order: [DA], report: [CS]}
  - {from: [DA], order: [CS, CCS], report: [HS]}
needs: {installed_stms: {includes: [$X, $Y]}}
start: {stms: {$X: $from, $Y: CS}, mode: {depending_on: $from, HS: SB, DA: SN}, level: NTC, ntc: $X, train: standstill}

onboard:
  - step: 1
    driver:
      depending_on: $order
      CS: {action: select_level, level: L0}
      CCS: {action: select_level, level: NTC, ntc: $Y}
      DA: [start, acknowledge]
    expect: {STM-14: $order}
    within: 5s
    clause: 035/10.3.2.7
  - {step: 2, title: It still reports its old state, send: {STM-15: $from},
     forbid: {STM-14: {NID_STMSTATEORDER: {not: $order}}}, within: 1s,
     clause: 035/10.3.2.4 B16}
  - {step: 3, title: It reports a third state, send: {STM-15: $report}, expect: {STM-14: FA}, within: 2.5s,
     clause: 035/10.3.2.4 B16}
