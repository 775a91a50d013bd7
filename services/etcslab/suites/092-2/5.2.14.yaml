format: 1
id: 092-2/5.2.14
title: An initiator refuses another SaPDU in place of AU2
source: SUBSET-092-2 v3.1.0 §5.2.14, test case 12
description: >-
  MTI is that of DT. The source leaves the reason to the supplier.
requirements: {onboard: [037/7.2.6.3.6]}
include: [_layer.yaml]
onboard:
  setup: [use: idle, use: wait_for_second_au2]
  steps:
    - sa_peer: {send: AU2, mti: 5}
      expect:
        - {transport: released_without_di}
        - {sa_user: Sa-DISC.ind}
      within: 5s
    - {forbid: {sa_user: Sa-CONN.conf}, since: T0, within: 1s}
