format: 1
id: 092-2/5.2.10
title: An initiator refuses AR with a wrong direction flag
source: SUBSET-092-2 v3.1.0 §5.2.10, test case 9
requirements: {onboard: [037/7.3.3.5.6]}
include: [_layer.yaml]
onboard:
  setup: [use: idle, use: wait_for_ar]
  steps:
    - sa_peer: {send: AR, df: wrong}
      expect:
        - {sa_pdu: DI, reason: 6, sub_reason: 1}
        - {sa_user: Sa-DISC.ind, reason: 6, sub_reason: 1}
      within: 5s
    - {forbid: {sa_user: Sa-CONN.conf}, since: T0, within: 1s}
