format: 1
id: 092-2/5.3.13
title: A responder refuses AU1 of a wrong length
source: SUBSET-092-2 v3.1.0 §5.3.13, test case 29
description: >-
  The SaPDU is one octet too short, or one too long.
requirements: {rbc: [037/7.2.6.3.6]}
deviations:
  - >-
    The source allows no primitive at all. Sa-REPORT.ind is allowed here, since 037 §7.3.3.4.1 lets a layer report any
    error.
include: [_layer.yaml]
variants: {length: [short, long]}
rbc:
  setup: [use: idle]
  steps:
    - sa_peer: {send: AU1, length: $length}
      expect:
        - {sa_pdu: DI, reason: 10, sub_reason: 1}
      within: 5s
    - use: nothing_indicated
