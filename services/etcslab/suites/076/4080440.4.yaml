format: 1
id: 076/4080440.4
title: A TSR from a balise group is accepted in levels 0 to 3
source: SUBSET-076-5-2 v3.2.0, feature 4080440, test case 4
include: [_4080440.yaml]
requirements: {onboard: [026/4.8.3.1, 026/4.8.4, 026/7.4.2.17]}
deviations:
  - The source leaves the values open. The message also holds a TSR for the other direction, which must have no effect.
  - The source prints one balise. The group has two, as a single one has no direction without linking (SUBSET-026 §3.4.2.3).
  - The list of mode numbers omits 12 (LS), which the combinations name. LS is run.
  - In PT the train passes the group backwards, as balises are ignored on a forward movement (SUBSET-026 §3.14.3.6).
  - The source gives no time limits. A record has 8 s, which are the 5 s of SUBSET-027 §4.1.1.4 and 3 s for reception.
  - The steps that call cases of other features are replaced by procedures of the lab, written from SUBSET-026.
  - >-
    Step 4 leads from PT straight to FS. Where the case begins in PT, it goes through SR, since the train must first
    pass the group forwards again.

variants:
  - {level: L0, mode: [SB, UN]}
  - {level: L1, mode: [FS, OS, SR, SB, TR, LS]}
  - {level: [L2, L3], mode: [FS, OS, SR, SB, TR, PT, LS]}
start: {level: $level, mode: $mode, train_data: valid, cab: A}

onboard:
  setup:
    - {use: start_located, with: {level: $level, mode: $mode}}
    - {when: {mode: {not: [TR, PT]}}, use: run_at}
    - {when: {mode: PT}, inputs: {direction: backward}, drive: -5 km/h}
  steps:
    - {step: 1, title: The train passes the TSR's group, at: {depending_on: $mode, PT: T0, otherwise: T0+100m},
       send: balise_tsr, mark: T1}
    - {step: 1, title: It stops before the group behind, when: {mode: PT}, use: stop_train, preparatory: true}
    - {step: 2, title: It is recorded, expect: {record-6: {carries: balise_tsr}, since: T0}, until: T1+8s,
       clause: 027/4.2.4.6}
    - {step: 2a, preparatory: true, hold: {state: {level: $level, mode: $mode}}, within: 1s}
    - step: 2b
      title: The train, now behind the group, goes on in SR, and does not read the TSR again
      when: {mode: PT}
      preparatory: true
      place: {message: plain_group, at: T1+0m}
      steps: [use: stop_train, {use: start_mission, with: {level: $level}}, use: run_at]
    - {step: 3-11, preparatory: true, use: go_on_in_fs,
       with: {level: $level, mode: {depending_on: $mode, PT: SR, otherwise: $mode}}}
    - {step: 12, use: tsr_is_supervised, with: {from: T1}}

end: {level: {depending_on: $level, L0: L1, otherwise: $level}, mode: FS}
