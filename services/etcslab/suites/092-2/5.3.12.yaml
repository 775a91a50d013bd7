format: 1
id: 092-2/5.3.12
title: A responder refuses another SaPDU in place of AU3
source: SUBSET-092-2 v3.1.0 §5.3.12, test case 28
description: >-
  MTI is that of AR, which has the same length.
requirements: {rbc: [037/7.2.6.3.6]}
deviations:
  - >-
    The source allows no primitive at all. Sa-REPORT.ind is allowed here, since 037 §7.3.3.4.1 lets a layer report any
    error.
include: [_layer.yaml]
rbc:
  setup: [use: idle, use: wait_for_au3]
  steps:
    - sa_peer: {send: AU3, mti: 9}
      expect:
        - {sa_pdu: DI, reason: 9, sub_reason: 2}
      within: 5s
    - use: nothing_indicated
