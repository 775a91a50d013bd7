format: 1
id: 092-2/5.3.10
title: A responder refuses another SaPDU in place of AU1
source: SUBSET-092-2 v3.1.0 §5.3.10, test case 26
description: >-
  MTI is that of DT, which may have the same length.
requirements: {rbc: [037/7.2.6.3.6]}
deviations:
  - >-
    The source allows no primitive at all. Sa-REPORT.ind is allowed here, since 037 §7.3.3.4.1 lets a layer report any
    error.
include: [_layer.yaml]
rbc:
  setup: [use: idle]
  steps:
    - sa_peer: {send: AU1, mti: 5}
      expect:
        - {sa_pdu: DI, reason: 8, sub_reason: 1}
      within: 5s
    - use: nothing_indicated
