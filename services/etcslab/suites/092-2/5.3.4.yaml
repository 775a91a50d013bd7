format: 1
id: 092-2/5.3.4
title: A responder refuses AU1 with a wrong direction flag
source: SUBSET-092-2 v3.1.0 §5.3.4, test case 22
requirements: {rbc: [037/7.3.3.5.6]}
include: [_layer.yaml]
rbc:
  setup: [use: idle]
  steps:
    - sa_peer: {send: AU1, df: wrong}
      expect:
        - {sa_pdu: DI, reason: 6, sub_reason: 2}
      within: 5s
    - {forbid: {sa_user: Sa-CONN.ind}, since: T0, within: 1s}
