format: 1
id: 092-2/5.4.4
title: A DT with 1024 octets of user data ends the connection
source: SUBSET-092-2 v3.1.0 §5.4.4, test case 35
requirements:
  onboard: [037/5.3.1.3, 037/7.2.6.3.6]
  rbc: [037/5.3.1.3, 037/7.2.6.3.6]
include: [_layer.yaml]
procedures:
  body:
    steps:
      - sa_peer: {send: DT, data: {octets: 1024}}
        expect:
          - {sa_pdu: DI, reason: 10, sub_reason: 5}
          - {sa_user: Sa-DISC.ind, reason: 10, sub_reason: 5}
        within: 5s
      - {forbid: {sa_user: Sa-DATA.ind}, since: T0, within: 1s}
onboard: {setup: [use: data], steps: [{use: body}]}
rbc: {setup: [use: data], steps: [{use: body}]}
