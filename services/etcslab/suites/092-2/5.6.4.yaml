format: 1
id: 092-2/5.6.4
title: The first three bits of a DI are ignored
source: SUBSET-092-2 v3.1.0 §5.6.4, test case 43
requirements:
  onboard: [037/7.2.5.1.3]
  rbc: [037/7.2.5.1.3]
include: [_layer.yaml]
procedures:
  body:
    steps:
      - sa_peer: {send: DI, ety: 7, reason: 0, sub_reason: 43}
        expect:
          - {sa_user: Sa-DISC.ind, reason: 0, sub_reason: 43}
        within: 5s
onboard: {setup: [use: data], steps: [{use: body}]}
rbc: {setup: [use: data], steps: [{use: body}]}
