format: 1
id: 092-2/5.2.18
title: An initiator refuses AR of a wrong length
source: SUBSET-092-2 v3.1.0 §5.2.18, test case 16
description: >-
  The SaPDU is one octet too short, or one too long.
requirements: {onboard: [037/7.2.6.3.6]}
include: [_layer.yaml]
variants: {length: [short, long]}
onboard:
  setup: [use: idle, use: wait_for_ar]
  steps:
    - sa_peer: {send: AR, length: $length}
      expect:
        - {sa_pdu: DI, reason: 10, sub_reason: 8}
        - {sa_user: Sa-DISC.ind, reason: 10, sub_reason: 8}
      within: 5s
    - {forbid: {sa_user: Sa-CONN.conf}, since: T0, within: 1s}
