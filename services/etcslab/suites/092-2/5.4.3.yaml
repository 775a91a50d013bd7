format: 1
id: 092-2/5.4.3
title: A DT without user data ends the connection
source: SUBSET-092-2 v3.1.0 §5.4.3, test case 34
requirements:
  onboard: [037/7.2.5.3.1, 037/7.2.6.3.6]
  rbc: [037/7.2.5.3.1, 037/7.2.6.3.6]
include: [_layer.yaml]
procedures:
  body:
    steps:
      - sa_peer: {send: DT, data: {octets: 0}}
        expect:
          - {sa_pdu: DI, reason: 10, sub_reason: 5}
          - {sa_user: Sa-DISC.ind, reason: 10, sub_reason: 5}
        within: 5s
      - {forbid: {sa_user: Sa-DATA.ind}, since: T0, within: 1s}
onboard: {setup: [use: data], steps: [{use: body}]}
rbc: {setup: [use: data], steps: [{use: body}]}
