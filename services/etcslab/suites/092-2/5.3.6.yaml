format: 1
id: 092-2/5.3.6
title: A responder refuses AU1 with a wrong ETY
source: SUBSET-092-2 v3.1.0 §5.3.6, test case 24
description: >-
  ETY is 111, which 037 Table 12 gives to no equipment.
requirements: {rbc: [037/7.2.6.3.6]}
deviations:
  - >-
    The source allows no primitive at all. Sa-REPORT.ind is allowed here, since 037 §7.3.3.4.1 lets a layer report any
    error.
include: [_layer.yaml]
rbc:
  setup: [use: idle]
  steps:
    - sa_peer: {send: AU1, ety: 7}
      expect:
        - {sa_pdu: DI, reason: 8, sub_reason: 5}
      within: 5s
    - use: nothing_indicated
