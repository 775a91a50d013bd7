format: 1
id: 092-2/5.5.1
title: The user's request to disconnect gives a DI
source: SUBSET-092-2 v3.1.0 §5.5.1, test case 39
requirements:
  onboard: [037/7.2.4.4.1, 037/5.4.1.5]
  rbc: [037/7.2.4.4.1, 037/5.4.1.5]
include: [_layer.yaml]
procedures:
  body:
    steps:
      - sa_user: {primitive: Sa-DISC.req, sub_reason: 39}
        expect: {sa_pdu: DI, reason: 0, sub_reason: 39}
        within: 5s
onboard: {setup: [use: data], steps: [{use: body}]}
rbc: {setup: [use: data], steps: [{use: body}]}
