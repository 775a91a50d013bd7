format: 1
id: 092-2/5.2.16
title: An initiator refuses another SaPDU in place of AR
source: SUBSET-092-2 v3.1.0 §5.2.16, test case 14
description: >-
  MTI is that of AU3, which has the same length.
requirements: {onboard: [037/7.2.6.3.6]}
include: [_layer.yaml]
onboard:
  setup: [use: idle, use: wait_for_ar]
  steps:
    - sa_peer: {send: AR, mti: 3}
      expect:
        - {sa_pdu: DI, reason: 9, sub_reason: 3}
        - {sa_user: Sa-DISC.ind, reason: 9, sub_reason: 3}
      within: 5s
    - {forbid: {sa_user: Sa-CONN.conf}, since: T0, within: 1s}
