format: 1
id: 092-2/5.2.6
title: An initiator refuses AU2 from an RBC that it did not call
source: SUBSET-092-2 v3.1.0 §5.2.6, test case 5
description: >-
  The RBC that answers is another one of the key table, and its MAC is right.
requirements: {onboard: [037/7.3.3.5.6]}
include: [_layer.yaml]
onboard:
  setup: [use: idle, use: wait_for_second_au2]
  steps:
    - sa_peer: {send: AU2, sa: other}
      expect:
        - {transport: released_without_di}
        - {sa_user: Sa-DISC.ind, reason: 8, sub_reason: 4}
      within: 5s
    - {forbid: {sa_user: Sa-CONN.conf}, since: T0, within: 1s}
