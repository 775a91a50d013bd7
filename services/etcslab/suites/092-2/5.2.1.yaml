format: 1
id: 092-2/5.2.1
title: An initiator sets up a connection
source: SUBSET-092-2 v3.1.0 §5.2.1, test case 1
requirements: {onboard: [037/7.2.4.2.1, 037/7.2.4.2.8, 037/7.2.4.2.14]}
deviations:
  - >-
    The application type, the network address and the QoS of T-CONN.req are not checked. The SA of AU1 is compared
    with the transport's calling identity, and not with a declared one.
include: [_layer.yaml]
onboard:
  setup: [use: idle]
  steps:
    - {use: call, clause: 037/7.2.4.2.1}
    - {when: {option_safety_user: true}, expect: {sa_pdu: AU1, called: rbc}, within: 5s, clause: 037/7.2.4.2.1}
    - {when: {option_safety_user: false}, expect: {sa_pdu: AU1}, within: 5s, clause: 037/7.2.4.2.1}
    - {sa_peer: AU2, expect: {sa_pdu: AU3}, within: 5s, clause: 037/7.2.4.2.8}
    - {forbid: {sa_user: Sa-CONN.conf}, since: T0, within: 1s, clause: 037/7.2.4.2.14}
    - {sa_peer: AR, mark: T1}
    - {expect: {sa_user: Sa-CONN.conf}, within: 5s, clause: 037/7.2.4.2.14}
    - title: It stays in DATA
      forbid: [{transport: released}, {sa_user: Sa-DISC.ind}]
      since: T1
      within: 1s
      clause: 037/7.2.6.3.7
