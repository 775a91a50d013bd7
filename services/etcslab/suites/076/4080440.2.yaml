format: 1
id: 076/4080440.2
title: A TSR from the RBC is rejected while train data are not acknowledged
source: SUBSET-076-5-2 v3.2.0, feature 4080440, test case 2
include: [_4080440.yaml]
requirements: {onboard: [026/4.8.3.1, 026/4.8.4, 026/8.7.9, 026/7.4.2.17]}
deviations:
  - The source leaves the values open. The message also holds a TSR for the other direction, which must have no effect.
  - Message 129 is printed without its position report, which SUBSET-026 §8.6.1 requires. It is expected with one.
  - >-
    A driver cannot enter train data in TR or PT (SUBSET-026 §4.7.2). For those modes, steps 1 and 2 take place in FS and
    the train is then tripped.
  - The source gives no time limits. A record has 8 s, which are the 5 s of SUBSET-027 §4.1.1.4 and 3 s for reception.
  - The steps that call cases of other features are replaced by procedures of the lab, written from SUBSET-026.
  - Step 1 has no input. The driver validates the train data, and message 129 then has 10 s.
  - Of the display, the speed dial, the symbols and new texts are checked. The lab does not see the planning area.
  - The source asks for any permitted speed but the TSR's. The line speed is expected, as nothing else restricts it.

variants: {level: [L2, L3], mode: [SR, FS, OS, TR, PT, LS, SB]}
parameters: {first_mode: {depending_on: $mode, TR/PT: FS, otherwise: $mode}}
start: {level: $level, mode: $first_mode, radio: connected, train_data: valid, cab: A}

messages:
  train_data: {radio-129: {P11: any}}
  acknowledgement: {radio-8: {M_ACK: 0}}

onboard:
  setup:
    - {use: start_located, with: {level: $level, mode: $first_mode}}
    - rbc: {acknowledge_train_data: false}
  steps:
    - {step: 1, title: The train sends its data, at: T0, driver: [open_train_data, validate_train_data],
       expect: train_data, within: 10s, clause: 026/3.18.3.4}
    - {step: 2, title: That is recorded, expect: {record-10: {carries: train_data}, since: T0}, within: 8s,
       clause: 027/4.2.4.10}
    - step: 2a
      preparatory: true
      steps:
        # At a start of mission, each validation shows the missing STMs as failed, 035 §10.14.1.2.
        - {when: {mode: SB}, wait: 2s}
        - {when: {mode: SB}, for_each: {message: [1, 2, 3]}, if: {acknowledgement: text}, driver: acknowledge, wait: 1s}
        - {when: {mode: [TR, PT]}, use: trip_train, with: {level: $level}}
        - {when: {mode: PT}, use: leave_trip, with: {level: $level}}
        - {wait: 2s, hold: {state: {level: $level, mode: $mode}}, within: 1s}
    - {step: 3, title: The RBC sends the TSR, send: radio_tsr}
    - {step: 4, use: tsr_is_only_recorded, with: {level: $level, mode: $mode}}
    - {step: 5, title: The RBC acknowledges the data, send: acknowledgement}
    - {step: 6, title: That is recorded, expect: {record-9: {carries: acknowledgement}}, within: 8s, clause: 027/4.2.4.9}
    - {step: 6, hold: {state: {level: $level, mode: $mode}}, within: 1s}
    - {step: 7-10, preparatory: true, use: go_on_in_fs, with: {level: $level, mode: $mode}}
    - {step: 11, use: tsr_is_not_supervised}

end: {level: $level, mode: FS}
