format: 1
id: 092-2/5.2.17
title: An initiator refuses AU2 of a wrong length
source: SUBSET-092-2 v3.1.0 §5.2.17, test case 15
description: >-
  The SaPDU is one octet too short, or one too long.
requirements: {onboard: [037/7.2.6.3.6]}
include: [_layer.yaml]
variants: {length: [short, long]}
onboard:
  setup: [use: idle, use: wait_for_second_au2]
  steps:
    - sa_peer: {send: AU2, length: $length}
      expect:
        - {transport: released_without_di}
        - {sa_user: Sa-DISC.ind, reason: 10, sub_reason: 2}
      within: 5s
    - {forbid: {sa_user: Sa-CONN.conf}, since: T0, within: 1s}
