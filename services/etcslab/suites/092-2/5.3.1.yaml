format: 1
id: 092-2/5.3.1
title: A responder sets up a connection
source: SUBSET-092-2 v3.1.0 §5.3.1, test case 19
requirements: {rbc: [037/7.2.4.2.4, 037/7.2.4.2.10, 037/7.2.4.2.11, 037/7.2.4.2.12]}
deviations:
  - >-
    It runs only with an RBC as the responder. The source allows that for a layer that serves one kind of equipment.
include: [_layer.yaml]
rbc:
  setup: [use: idle]
  steps:
    - {sa_peer: AU1, expect: {sa_pdu: AU2}, within: 5s, clause: 037/7.2.4.2.4}
    - {forbid: {sa_user: Sa-CONN.ind}, since: T0, within: 1s, clause: 037/7.2.4.2.10}
    - {sa_peer: AU3, expect: {sa_user: Sa-CONN.ind}, within: 5s, clause: 037/7.2.4.2.10}
    - {when: {option_safety_user: true}, forbid: {sa_pdu: AR}, since: T0, within: 1s, clause: 037/7.2.4.2.11}
    - {sa_user: Sa-CONN.resp, expect: {sa_pdu: AR}, within: 5s, clause: 037/7.2.4.2.12}
    - {title: It stays in DATA, forbid: [{transport: released}, {sa_user: Sa-DISC.ind}], within: 1s, clause: 037/7.2.6.3.7}
