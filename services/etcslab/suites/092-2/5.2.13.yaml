format: 1
id: 092-2/5.2.13
title: An initiator refuses AU2 with an unsupported safety feature
source: SUBSET-092-2 v3.1.0 §5.2.13, test case 11
requirements: {onboard: [037/7.2.6.3.6]}
include: [_layer.yaml]
onboard:
  setup: [use: idle, use: wait_for_second_au2]
  steps:
    - sa_peer: {send: AU2, saf: 2}
      expect:
        - {transport: released_without_di}
        - {sa_user: Sa-DISC.ind, reason: 3, sub_reason: 29}
      within: 5s
    - {forbid: {sa_user: Sa-CONN.conf}, since: T0, within: 1s}
