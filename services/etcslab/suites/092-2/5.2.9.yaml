format: 1
id: 092-2/5.2.9
title: An initiator refuses AU2 with a wrong direction flag
source: SUBSET-092-2 v3.1.0 §5.2.9, test case 8
requirements: {onboard: [037/7.3.3.5.6]}
include: [_layer.yaml]
onboard:
  setup: [use: idle, use: wait_for_second_au2]
  steps:
    - sa_peer: {send: AU2, df: wrong}
      expect:
        - {transport: released_without_di}
        - {sa_user: Sa-DISC.ind, reason: 6, sub_reason: 1}
      within: 5s
    - {forbid: {sa_user: Sa-CONN.conf}, since: T0, within: 1s}
