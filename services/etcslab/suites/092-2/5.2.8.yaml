format: 1
id: 092-2/5.2.8
title: An initiator refuses AR with a wrong MAC
source: SUBSET-092-2 v3.1.0 §5.2.8, test case 7
requirements: {onboard: [037/7.2.3.2.1.16]}
include: [_layer.yaml]
onboard:
  setup: [use: idle, use: wait_for_ar]
  steps:
    - sa_peer: {send: AR, mac: wrong}
      expect:
        - {sa_pdu: DI, reason: 4, sub_reason: 4}
        - {sa_user: Sa-DISC.ind, reason: 4, sub_reason: 4}
      within: 5s
    - {forbid: {sa_user: Sa-CONN.conf}, since: T0, within: 1s}
