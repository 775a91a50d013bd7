format: 1
id: 076/4080440.1
title: A TSR from the RBC is accepted in levels 2 and 3
source: SUBSET-076-5-2 v3.2.0, feature 4080440, test case 1
include: [_4080440.yaml]
requirements: {onboard: [026/4.8.3.1, 026/4.8.4, 026/8.7.9, 026/7.4.2.17]}
deviations:
  - The source leaves the values open. The message also holds a TSR for the other direction, which must have no effect.
  - The lists of mode numbers omit 12 (LS), which the combinations name. LS is run.
  - The permitted speed is read in FS, so the case ends in FS whatever mode it began in.
  - The source gives no time limits. A record has 8 s, which are the 5 s of SUBSET-027 §4.1.1.4 and 3 s for reception.
  - The steps that call cases of other features are replaced by procedures of the lab, written from SUBSET-026.

variants: {level: [L2, L3], mode: [SB, SR, FS, OS, TR, PT, LS]}
start: {level: $level, mode: $mode, radio: connected, train_data: valid, cab: A}

onboard:
  setup: [{use: start_located, with: {level: $level, mode: $mode}}]
  steps:
    - {step: 1, title: The RBC sends the TSR, send: radio_tsr}
    - {step: 2, title: It is recorded, expect: {record-9: {carries: radio_tsr}}, within: 8s, clause: 027/4.2.4.9}
    - {step: 2a, preparatory: true, use: go_on_in_fs, with: {level: $level, mode: $mode}}
    - {step: 3, use: tsr_is_supervised, with: {from: reference}}

end: {level: $level, mode: FS}
