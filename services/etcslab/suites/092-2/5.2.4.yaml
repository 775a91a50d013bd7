format: 1
id: 092-2/5.2.4
title: An initiator gives up when AU2 does not come within T_estab
source: SUBSET-092-2 v3.1.0 §5.2.4, test case 4
description: >-
  T_estab is 40 s (037 Table 27), and no tolerance is given. The time-out must come from 39 s after Sa-CONN.req to 45
  s after AU1. Without the primitives its start is not seen, and only the upper limit is checked.
requirements: {onboard: [037/7.2.4.2.16, 037/7.3.2.3.1]}
deviations:
  - >-
    The late AU2 is not sent, since the release has ended the TCP connection that would carry it.
include: [_layer.yaml]
onboard:
  setup: [use: idle]
  steps:
    - {use: call, preparatory: true}
    - {expect: {sa_pdu: AU1}, within: 5s, mark: T1, preparatory: true}
    - title: The peer is silent
      when: {option_safety_user: true}
      forbid: [{transport: released}, {sa_user: Sa-DISC.ind}]
      until: T0+39s
      clause: 037/7.3.2.3.1
    - expect:
        - {transport: released_without_di}
        - {sa_user: Sa-DISC.ind}
      until: T1+45s
      clause: 037/7.2.4.2.16
