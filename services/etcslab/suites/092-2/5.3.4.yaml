format: 1
id: 092-2/5.3.4
title: A responder refuses AU1 with a wrong direction flag
source: SUBSET-092-2 v3.1.0 §5.3.4, test case 22
requirements: {rbc: [037/7.3.3.5.6, 037/7.2.6.3.7]}
deviations:
  - >-
    The source's figure shows no primitive. Sa-REPORT.ind is allowed here, since 037 §7.3.3.4.1 lets a layer report
    any error.
include: [_layer.yaml]
rbc:
  setup: [use: idle]
  steps:
    - sa_peer: {send: AU1, df: wrong}
      expect:
        - {sa_pdu: DI, reason: 6, sub_reason: 2}
      within: 5s
    - use: nothing_indicated
