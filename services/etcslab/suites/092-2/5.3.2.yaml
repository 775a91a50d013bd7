format: 1
id: 092-2/5.3.2
title: A responder refuses a caller for which it has no key
source: SUBSET-092-2 v3.1.0 §5.3.2, test case 20
requirements: {rbc: [037/7.3.3.5.4]}
include: [_layer.yaml]
needs: {engine_without_key: {reference: 7654321, not: null}}
rbc:
  setup: [use: idle]
  steps:
    - sa_peer: {send: AU1, sa: without_key}
      expect:
        - {sa_pdu: DI, reason: 3, sub_reason: 2}
      within: 5s
    - {forbid: {sa_user: Sa-CONN.ind}, since: T0, within: 1s}
