format: 1
id: 092-2/5.2.20
title: An initiator tells its user that there is no transport connection
source: SUBSET-092-2 v3.1.0 §5.2.20, test case 18
requirements: {onboard: [037/7.2.4.4.4, 037/7.3.3.5.4]}
deviations:
  - >-
    The lab is not switched off. It takes the TCP connection, and resets it in answer to AU1, so that the transport
    connection is never confirmed.
include: [_layer.yaml]
onboard:
  setup: [use: idle, use: wait_for_au2]
  steps:
    - {sa_peer: reset, expect: {sa_user: Sa-DISC.ind, reason: 1}, within: 5s}
    - {forbid: {sa_user: Sa-CONN.conf}, since: T0, within: 1s}
