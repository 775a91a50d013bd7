format: 1
id: 092-2/5.3.3
title: A responder refuses AU3 with a wrong MAC
source: SUBSET-092-2 v3.1.0 §5.3.3, test case 21
requirements: {rbc: [037/7.2.3.2.1.16, 037/7.2.6.3.7]}
deviations:
  - >-
    The source's figure shows no primitive. Sa-REPORT.ind is allowed here, since 037 §7.3.3.4.1 lets a layer report
    any error.
include: [_layer.yaml]
rbc:
  setup: [use: idle, use: wait_for_au3]
  steps:
    - sa_peer: {send: AU3, mac: wrong}
      expect:
        - {sa_pdu: DI, reason: 4, sub_reason: 3}
      within: 5s
    - use: nothing_indicated
