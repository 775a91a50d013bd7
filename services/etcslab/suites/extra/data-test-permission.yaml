format: 1
id: extra/data-test-permission
title: A test is permitted to the STM that has asked for it, and to no other
requirements: {onboard: [035/10.9.1.2]}
description: SUBSET-035 gives no limit. The permission has 5 s from when the on-board is in the condition to give it.
start: {stm: CS, stms: {$Y: CS}, mode: SB, level: L1, train: standstill}

procedures:
  test:
    parameters: {other: }
    steps:
      - {send: {STM-15: CS, STM-21: {NID_TEST: 1}}, mark: Tr}
      - {wait: 2s, use: permit_stm_test}
      - {expect: {STM-22: any}, forbid: {STM-22: any, stm: $other}, since: Tr, within: 5s}
      - {send: {STM-15: CS, STM-23: {M_TESTOK: 1, X_TEXT: Done}}, wait: 2s}

onboard:
  - {step: 1, title: Y asks, stm: $Y, use: test, with: {other: $X}}
  - {step: 2, title: X asks, use: test, with: {other: $Y}}
  - {step: 3, title: Neither has asked again, use: permit_stm_test}
  - {step: 3, forbid: [{STM-22: any}, {STM-22: any, stm: $Y}], within: 5s}

end: {stm: CS, stms: {$Y: CS}}
