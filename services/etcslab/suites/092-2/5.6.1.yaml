format: 1
id: 092-2/5.6.1
title: The reason in a DI is told to the user
source: SUBSET-092-2 v3.1.0 §5.6.1, test case 40
requirements:
  onboard: [037/7.2.4.4.2]
  rbc: [037/7.2.4.4.2]
include: [_layer.yaml]
variants: [{reason: [0], sub_reason: [40]}, {reason: [10], sub_reason: [5]}]
procedures:
  body:
    parameters: {reason: , sub_reason: }
    steps:
      - sa_peer: {send: DI, reason: $reason, sub_reason: $sub_reason}
        expect:
          - {sa_user: Sa-DISC.ind, reason: $reason, sub_reason: $sub_reason}
        within: 5s
onboard: {setup: [use: data], steps: [{use: body, with: {reason: $reason, sub_reason: $sub_reason}}]}
rbc: {setup: [use: data], steps: [{use: body, with: {reason: $reason, sub_reason: $sub_reason}}]}
