format: 1
id: 076/4080440.3
title: A TSR from the RBC waits for the announced level 2, and is accepted there
source: SUBSET-076-5-2 v3.2.0, feature 4080440, test case 3
include: [_4080440.yaml]
requirements: {onboard: [026/4.8.3.1, 026/4.8.4, 026/4.8.5, 026/8.7.9, 026/7.4.2.17]}
deviations:
  - The source leaves the values open. The message also holds a TSR for the other direction, which must have no effect.
  - The message is printed with packet 255, which only balises and loops send. It is sent without.
  - >-
    Entering SR, UN or SN would delete the announcement and the TSR (SUBSET-026 §4.10.1.3, §4.8.5.4), so from SB the train
    creeps across the border. The permitted speed is read in FS, so the case ends in FS.
  - >-
    The source has the TSR accepted from PT in level 1 too, which SUBSET-026 does not allow. Leaving PT there deletes
    the announcement and the TSR (§4.10.1.3, §4.8.5.4), so the train creeps across the border in PT. The TSR is then
    accepted only after a recognition of the exit from TR (§4.8.4 [1]), which level 1 has rejected (§4.8.3.1). So in
    this execution it must not be supervised.
  - The source gives no time limits. A record has 8 s, which are the 5 s of SUBSET-027 §4.1.1.4 and 3 s for reception.
  - The steps that call cases of other features are replaced by procedures of the lab, written from SUBSET-026.
  - The source lets the order be for level 2 or 3. Level 2 is announced.
  - The message may also hold packets 21, 27 and others. It is sent without them.

variants:
  - {level: [L1, L0], mode: [SB, SR, FS, OS, TR, PT, LS]}
  - {level: NTC, mode: SN}
not_applicable:
  - when: {level: L0, mode: [SR, FS, OS, PT, LS]}
    reason: level 0 has no mode $mode (SUBSET-026 §4.4)
start: {level: $level, mode: $mode, radio: connected, announced_level: L2, train_data: valid, cab: A}

onboard:
  setup: [{use: start_located, with: {level: $level, mode: $mode, session: true, order: L2}}]
  steps:
    - {step: 1, title: The RBC sends the TSR, send: radio_tsr}
    - {step: 2, title: It is recorded, expect: {record-9: {carries: radio_tsr}}, within: 8s, clause: 027/4.2.4.9}
    - {step: 3, preparatory: true, use: cross_announced_border, with: {level: L2, from: $level, mode: $mode}}
    - {step: 3a, title: The RBC recognises the exit from TR in level 2, when: {mode: PT}, preparatory: true,
       send: {radio-6: {M_ACK: 0}}, wait: 1s}
    - {step: 3b, preparatory: true, use: go_on_in_fs,
       with: {level: L2, mode: {depending_on: $mode, SN: FS, otherwise: $mode}}}
    - {step: 4, when: {mode: {not: PT}}, use: tsr_is_supervised, with: {from: reference}}
    - {step: 4, when: {mode: PT}, use: tsr_is_not_supervised}

end: {level: L2, mode: FS}
