format: 1
id: 092-2/5.2.7
title: An initiator refuses AU2 with a wrong MAC
source: SUBSET-092-2 v3.1.0 §5.2.7, test case 6
requirements: {onboard: [037/7.2.3.2.1.16, 037/7.2.6.3.7]}
include: [_layer.yaml]
onboard:
  setup: [use: idle, use: wait_for_second_au2]
  steps:
    - sa_peer: {send: AU2, mac: wrong}
      expect:
        - {transport: released_without_di}
        - {sa_user: Sa-DISC.ind, reason: 4, sub_reason: 2}
      within: 5s
    - {forbid: {sa_user: Sa-CONN.conf}, since: T0, within: 1s}
