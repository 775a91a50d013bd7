format: 1
id: extra/data-airgap-in-ntc
title: In a level NTC, packet 44 reaches the STM that it names, whether or not that is the active one
requirements: {onboard: [035/10.11.1.1]}
description: Each packet has 5 s, and a monitor applies the limit of SUBSET-059 §5.2.10.17.
needs: {ntc_table: {excludes: [$X, $Y]}}
start: {stms: {$X: DA, $Y: CS}, mode: SN, level: NTC, ntc: $X, train: moving}

procedures:
  pass_on:
    parameters: {other: }
    steps:
      - send: {balise_group: {balises: [{P44: {Q_DIR: both, NID_XUSER: 102, NID_NTC: $stm, DATA: "a5 5a 01"}}, {}]}}
        expect: {STM-45: {M_DATA: {bytes: ["2c 80 80 66", $stm, "a5 5a 01"]}}}
        forbid: {STM-45: any, stm: $other}
        within: 5s

onboard:
  - {step: 1, title: Data for the STM in CS, stm: $Y, use: pass_on, with: {other: $X}}
  - {step: 2, title: Data for the active STM, use: pass_on, with: {other: $Y}}
