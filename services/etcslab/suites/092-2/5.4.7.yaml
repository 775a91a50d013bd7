format: 1
id: 092-2/5.4.7
title: A DT with a wrong MAC is discarded, and the connection goes on
source: SUBSET-092-2 v3.1.0 §5.4.7, test case 38
requirements:
  onboard: [037/7.2.3.2.1.16]
  rbc: [037/7.2.3.2.1.16]
include: [_layer.yaml]
procedures:
  body:
    steps:
      - sa_peer: {send: DT, mac: wrong, data: {octets: 20}}
        expect: {sa_user: Sa-REPORT.ind, reason: 4, sub_reason: 1, optional: true, clause: 037/7.3.3.5.4}
        forbid:
          - {sa_user: Sa-DATA.ind, clause: 037/7.2.3.2.1.16}
          - {sa_user: Sa-DISC.ind, clause: 037/7.2.6.3.7}
          - {transport: released, clause: 037/7.2.6.3.7}
        within: 2s
      # A device's own application may end the connection for a test pattern.
      - when: {option_safety_user: true}
        sa_peer: {send: DT, data: {octets: 21}}
        expect: {sa_user: Sa-DATA.ind, data: {octets: 21}}
        within: 5s
onboard: {setup: [use: data], steps: [{use: body}]}
rbc: {setup: [use: data], steps: [{use: body}]}
