format: 1
id: 092-2/5.3.11
title: A responder refuses a transport connection without AU1
source: SUBSET-092-2 v3.1.0 §5.3.11, test case 27
requirements: {rbc: [037/7.2.6.3.6, 037/7.2.6.3.7]}
deviations:
  - >-
    The source allows no primitive at all. Sa-REPORT.ind is allowed here, since 037 §7.3.3.4.1 lets a layer report any
    error.
include: [_layer.yaml]
rbc:
  setup: [use: idle]
  steps:
    - sa_peer: {send: AU1, length: empty}
      expect:
        - {sa_pdu: DI, reason: 10, sub_reason: 1}
      within: 5s
    - use: nothing_indicated
