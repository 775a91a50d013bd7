format: 1
id: 092-2/5.3.8
title: A responder does not take an unsupported safety feature
source: SUBSET-092-2 v3.1.0 §5.3.8, test case 25
requirements: {rbc: [037/7.2.4.2.6, 037/7.2.6.3.6]}
deviations:
  - >-
    The source demands the DI, as Pre1 in 037 Table 22 does. But 037 §7.2.4.2.6 has the responder answer with the
    default feature. So an AU2 with SaF 1 passes too.
include: [_layer.yaml]
rbc:
  setup: [use: idle]
  steps:
    - sa_peer: {send: AU1, saf: 2}
      expect:
        - {sa_pdu: [DI, AU2], reason: 3, sub_reason: 29}
      within: 5s
    - {forbid: {sa_user: Sa-CONN.ind}, since: T0, within: 1s}
