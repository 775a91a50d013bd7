format: 1
id: extra/stm-access-by-mode
title: In NL and SL an STM keeps to its state, and applies no brake where its supplier declares that
description: >-
  The table in SUBSET-035 §5.3.1.1 gives the brakes to the active STM in SN alone. It is for the on-board to withhold them
  in other modes, since SUBSET-058 §7.8.1 allows the command in DA. So the brake is checked only for an STM that declares
  brake_only_in_sn, and a command that releases it is not forbidden. An STM stays in DA only in SN, NL and SL (§10.3.2.4
  A9). SN is run for the packets that no mode allows in DA.
include: [_stm.yaml]
requirements: {stm: [035/5.3.1.1, 035/5.3.1.1c, 058/7.2.6, 058/7.2.8, 058/7.2.9]}
variants:
  - {state: [DA], mode: [SN, NL, SL]}
  - {state: [HS], mode: [SB, NL, SL]}
needs: {connections: {reference: [tiu, biu, jd, dmi1]}, national_outputs: {reference: [brake_only_in_sn]}}
start: {stm: $state, mode: $mode, level: NTC, ntc: {depending_on: $state, DA: $X, HS: {depending_on: $mode, SB: $X, otherwise: $Y}}}

stm:
  - {step: 1, hold: {state: {stm: $state}}, until: end, preparatory: true}
  - step: 1
    when: {state: DA, mode: [NL, SL], option_national_outputs: brake_only_in_sn}
    forbid: [{STM-128: {M_BIEB_CMD: 01b}}, {STM-128: {M_BISB_CMD: [00b, 01b]}}]
    until: end
    clause: 035/5.3.1.1
  - {step: 1, when: {state: DA}, use: forbid_packets, with: {numbers: [13, 16, 17], clause: 058/7.2}}
  - {step: 1, when: {state: HS}, use: forbid_packets, with: {numbers: [6, 18, 128, 129, 130], clause: 035/5.3.1.1c}}
  - {step: 2, use: provoke_stm}
  - {step: 3, wait: 10s}
