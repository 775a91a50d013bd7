format: 1
id: 092-2/5.4.5
title: A DT with a wrong direction flag ends a responder's connection
source: SUBSET-092-2 v3.1.0 §5.4.5, test case 36
requirements: {rbc: [037/7.3.3.5.6]}
include: [_layer.yaml]
rbc:
  setup: [use: data]
  steps:
    - sa_peer: {send: DT, df: wrong, data: {octets: 20}}
      expect:
        - {sa_pdu: DI, reason: 6, sub_reason: 2}
        - {sa_user: Sa-DISC.ind, reason: 6, sub_reason: 2}
      within: 5s
    - {forbid: {sa_user: Sa-DATA.ind}, since: T0, within: 1s}
