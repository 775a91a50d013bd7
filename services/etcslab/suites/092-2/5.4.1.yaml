format: 1
id: 092-2/5.4.1
title: Data pass both ways, unchanged and in order
source: SUBSET-092-2 v3.1.0 §5.4.1, test case 32
description: >-
  The test patterns have 1, 300 and 1023 octets. Without the primitives, only an on-board's own first message is
  checked.
requirements:
  onboard: [037/7.2.4.3.1, 037/7.2.4.3.3, 037/7.2.3.2.1.7]
  rbc: [037/7.2.4.3.1, 037/7.2.4.3.3, 037/7.2.3.2.1.7]
deviations:
  - >-
    High-priority data are left out. Packet switching does not carry them, as the source notes.
include: [_layer.yaml]
procedures:
  body:
    steps:
      - when: {option_safety_user: true}
        steps:
          - for_each: {octets: [1, 300, 1023]}
            sa_user: {primitive: Sa-DATA.req, data: {octets: $octets}}
            sa_peer: {send: DT, data: {octets: $octets}}
          - for_each: {octets: [1, 300, 1023]}
            expect:
              - {sa_pdu: DT, data: {octets: $octets}, clause: "037/7.2.4.3.1, 037/7.2.3.2.1.7"}
              - {sa_user: Sa-DATA.ind, data: {octets: $octets}, clause: "037/7.2.4.3.3, 037/7.2.3.2.1.7"}
            since: T0
            within: 5s
          - title: Nothing comes twice, and it stays in DATA
            forbid: [{sa_pdu: DT}, {sa_user: [Sa-DATA.ind, Sa-DISC.ind]}, {transport: released}]
            within: 1s
            clause: 037/7.2.6.3.7
      # An on-board opens its session by itself, 026 §3.5.3.7. An RBC says nothing until it is spoken to.
      - when: {option_safety_user: false}
        expect:
          depending_on: $side
          onboard: {sa_pdu: DT, since: TA, clause: 037/7.2.4.3.1}
          rbc: {sa_user: Sa-DATA.ind}
        within: 15s
onboard: {setup: [use: data], steps: [{use: body}]}
rbc: {setup: [use: data], steps: [{use: body}]}
