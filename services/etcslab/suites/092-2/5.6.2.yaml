format: 1
id: 092-2/5.6.2
title: The loss of the transport connection is told to the user
source: SUBSET-092-2 v3.1.0 §5.6.2, test case 41
requirements:
  onboard: [037/7.3.3.5.4]
  rbc: [037/7.3.3.5.4]
deviations:
  - >-
    The sub-reason is not checked. Note 2 of 037 Table 29 leaves it to the implementation.
include: [_layer.yaml]
variants: {transport: [reset, released]}
procedures:
  body:
    parameters: {transport: }
    steps:
      - sa_peer: {depending_on: $transport, reset: reset, released: {send: DI, length: empty}}
        expect:
          - {sa_user: Sa-DISC.ind, reason: 1}
        within: 5s
onboard: {setup: [use: data], steps: [{use: body, with: {transport: $transport}}]}
rbc: {setup: [use: data], steps: [{use: body, with: {transport: $transport}}]}
