format: 1
id: 092-2/5.2.11
title: An initiator refuses AU2 with a wrong ETY
source: SUBSET-092-2 v3.1.0 §5.2.11, test case 10
description: >-
  ETY is 111, which 037 Table 12 gives to no equipment.
requirements: {onboard: [037/7.2.6.3.6]}
include: [_layer.yaml]
onboard:
  setup: [use: idle, use: wait_for_second_au2]
  steps:
    - sa_peer: {send: AU2, ety: 7}
      expect:
        - {transport: released_without_di}
        - {sa_user: Sa-DISC.ind, reason: 9, sub_reason: 1}
      within: 5s
    - {forbid: {sa_user: Sa-CONN.conf}, since: T0, within: 1s}
