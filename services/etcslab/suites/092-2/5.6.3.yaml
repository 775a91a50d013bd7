format: 1
id: 092-2/5.6.3
title: A DI with a wrong direction flag is told as that
source: SUBSET-092-2 v3.1.0 §5.6.3, test case 42
requirements:
  onboard: [037/7.3.3.5.6]
  rbc: [037/7.3.3.5.6]
include: [_layer.yaml]
procedures:
  body:
    steps:
      - sa_peer: {send: DI, df: wrong, reason: 0, sub_reason: 42}
        expect:
          - {sa_user: Sa-DISC.ind, reason: 6, sub_reason: {depending_on: $side, onboard: 1, rbc: 2}}
        within: 5s
onboard: {setup: [use: data], steps: [{use: body}]}
rbc: {setup: [use: data], steps: [{use: body}]}
