format: 1
id: 092-2/5.3.15
title: A responder's user rejects a connection
source: SUBSET-092-2 v3.1.0 §5.3.15, test case 31
requirements: {rbc: [037/7.2.4.2.10, 037/7.2.4.4.1]}
include: [_layer.yaml]
rbc:
  setup: [use: idle, use: wait_for_au3]
  steps:
    - {sa_peer: AU3, expect: {sa_user: Sa-CONN.ind}, within: 5s, clause: 037/7.2.4.2.10}
    - sa_user: {primitive: Sa-DISC.req, sub_reason: 31}
      expect: {sa_pdu: DI, reason: 0, sub_reason: 31}
      within: 5s
      clause: 037/7.2.4.4.1
    - {forbid: {sa_pdu: AR}, since: T0, within: 1s, clause: 037/7.2.4.2.11}
