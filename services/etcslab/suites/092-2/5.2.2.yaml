format: 1
id: 092-2/5.2.2
title: An initiator calls an unknown RBC, and tells its user who answered
source: SUBSET-092-2 v3.1.0 §5.2.2, test case 2
description: >-
  An unknown RBC has no name in DNS. The device must be set up to call the lab's address for it.
requirements: {onboard: [037/7.2.4.2.1, 037/7.2.4.2.8, 037/5.2.1.11]}
include: [_layer.yaml]
onboard:
  setup: [use: idle]
  steps:
    - {sa_user: {primitive: Sa-CONN.req, called: unknown}, expect: {transport: opened}, within: 60s, clause: 037/7.2.4.2.1}
    - {expect: {sa_pdu: AU1, called: unknown}, within: 5s, clause: 037/7.2.4.2.1}
    - {sa_peer: AU2, expect: {sa_pdu: AU3}, within: 5s, clause: 037/7.2.4.2.8}
    - {sa_peer: AR, expect: {sa_user: Sa-CONN.conf}, within: 5s, clause: 037/5.2.1.11}
    - {title: It stays in DATA, forbid: [{transport: released}, {sa_user: Sa-DISC.ind}], within: 1s, clause: 037/7.2.6.3.7}
