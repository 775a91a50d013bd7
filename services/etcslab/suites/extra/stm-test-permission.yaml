format: 1
id: extra/stm-test-permission
title: An STM waits for the permission before each of its tests
description: The limits are the supplier's, as in test case 11a.1 of SUBSET-074-2.
identity: 074-2/11
requirements: {stm: [035/10.9.1.3]}
needs: {test_states: {includes: CS}}
start: {stm: CS, mode: SB, level: L1, train: standstill}

stm:
  - step: 1
    for_each: {round: [1, 2]}
    steps:
      - {title: It wants a test, at: T$round = now, use: need_stm_test}
      - {expect: {STM-21: any}, since: T$round, within: Ts4, clause: 035/10.9.1.1}
      - {title: Other messages are no permission, send: first_settings, forbid: {STM-23: any}, within: Ts5+5s,
         clause: 035/10.9.1.3}
      - {title: It is permitted, send: {STM-22: any}, expect: {STM-23: any}, within: Ts5, clause: 035/10.9.1.3}
      - wait: 5s

end: {stm: CS}
