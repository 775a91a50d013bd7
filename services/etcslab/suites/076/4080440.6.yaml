format: 1
id: 076/4080440.6
title: A TSR from the RBC is rejected below level 2 when no level 2 or 3 is announced
source: SUBSET-076-5-2 v3.2.0, feature 4080440, test case 6
include: [_4080440.yaml]
requirements: {onboard: [026/4.8.3.1, 026/4.8.4, 026/7.4.2.17]}
deviations:
  - The source leaves the values open. The message also holds a TSR for the other direction, which must have no effect.
  - The source's target says that the TSR is accepted, while its description and steps test rejection. Rejection is tested.
  - The source gives no time limits. A record has 8 s, which are the 5 s of SUBSET-027 §4.1.1.4 and 3 s for reception.
  - The steps that call cases of other features are replaced by procedures of the lab, written from SUBSET-026.
  - Of the display, the speed dial, the symbols and new texts are checked. The lab does not see the planning area.
  - Step 9 leads to level 2 or 3. Level 2 is ordered.
  - The source asks for any permitted speed but the TSR's. The line speed is expected, as nothing else restricts it.

variants:
  - {level: L0, mode: [SB, UN]}
  - {level: L1, mode: [FS, OS, SR, SB, TR, PT, LS]}
  - {level: NTC, mode: SN}
start: {level: $level, mode: $mode, radio: connected, announced_level: none, train_data: valid, cab: A}

onboard:
  setup: [{use: start_located, with: {level: $level, mode: $mode, session: true}}]
  steps:
    - {step: 1, title: The RBC sends the TSR, send: radio_tsr}
    - {step: 2, use: tsr_is_only_recorded, with: {level: $level, mode: $mode}}
    - {step: 3-8, preparatory: true, use: go_on_in_fs, with: {level: $level, mode: $mode}}
    - {step: 9, preparatory: true, steps: [use: run_at, {use: pass_into_level, with: {level: L2, from: L1}}]}
    - {step: 10, use: tsr_is_not_supervised}

end: {level: L2, mode: FS}
