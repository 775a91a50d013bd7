format: 1
id: 092-2/5.4.2
title: A SaPDU of an undefined type ends the connection
source: SUBSET-092-2 v3.1.0 §5.4.2, test case 33
requirements:
  onboard: [037/7.2.4.3.2, 037/7.2.6.3.6]
  rbc: [037/7.2.4.3.2, 037/7.2.6.3.6]
include: [_layer.yaml]
variants: {mti: [0, 4, 6, 7, 10, 13, 14, 15]}
procedures:
  body:
    parameters: {mti: }
    steps:
      - sa_peer: {send: DT, mti: $mti, data: {octets: 20}}
        expect:
          - {sa_pdu: DI, reason: 8, sub_reason: 1}
          - {sa_user: Sa-DISC.ind, reason: 8, sub_reason: 1}
        within: 5s
      - {forbid: {sa_user: Sa-DATA.ind}, since: T0, within: 1s}
onboard: {setup: [use: data], steps: [{use: body, with: {mti: $mti}}]}
rbc: {setup: [use: data], steps: [{use: body, with: {mti: $mti}}]}
