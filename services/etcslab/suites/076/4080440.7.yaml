format: 1
id: 076/4080440.7
title: A TSR from a loop is accepted in level 1, counted from the next main signal
source: SUBSET-076-5-2 v3.2.0, feature 4080440, test case 7
include: [_4080440.yaml]
requirements: {onboard: [026/4.8.3.1, 026/4.8.4, 026/7.4.2.17]}
deviations:
  - The source leaves the values open. The message also holds a TSR for the other direction, which must have no effect.
  - >-
    The loop message is printed with packet 255 four times and without packet 136, which infill data needs (SUBSET-026
    §8.4.1.3.1). It is sent with one of each.
  - Steps 4 and 5 are one drive through the TSR, which lies beyond the main signal.
  - The source gives no time limits. A record has 8 s, which are the 5 s of SUBSET-027 §4.1.1.4 and 3 s for reception.
  - The steps that call cases of other features are replaced by procedures of the lab, written from SUBSET-026.
  - Step 4 checks the status. The lab does not see whether the monitoring is that of a ceiling speed.
  - >-
    In LS the train exceeds the TSR by up to 4 km/h. Warning or intervention may then stand for overspeed, since the
    on-board may measure nearly 3 km/h more (SUBSET-041 §5.3.1.2).
  - No interface shows that linking is still stored at the end, so that is not checked.

variants: {level: L1, mode: [FS, LS]}
start: {level: L1, mode: $mode, train_data: valid, cab: A}

messages:
  linking:  # The marker's group is 100 m on, and the main signal's 400 m past that.
    balise_group:
      balises:
        - P5:
            {Q_DIR: nominal, Q_SCALE: 1m, D_LINK: 100, Q_NEWCOUNTRY: 0, NID_BG: 502, Q_LINKORIENTATION: nominal,
             Q_LINKREACTION: no_reaction, Q_LOCACC: 12,
             links: [{D_LINK: 400, Q_NEWCOUNTRY: 0, NID_BG: 503, Q_LINKORIENTATION: nominal,
                      Q_LINKREACTION: no_reaction, Q_LOCACC: 12}]}
        - {}
  marker:
    balise_group:
      NID_BG: 502
      balises:
        - P134: {Q_DIR: nominal, Q_SCALE: 1m, NID_LOOP: 7, D_LOOP: 150, L_LOOP: 200, Q_LOOPDIR: 1, Q_SSCODE: 1}
        - {}
  main_signal: {balise_group: {NID_BG: 503, balises: [{}, {}]}}

onboard:
  setup:
    - {use: start_located, with: {level: L1, mode: $mode}}
    - use: run_at
    - {send: linking, mark: linked}  # The mark is at its second balise, 3 m past its reference.
    - place: {message: main_signal, at: linked+497m}
  steps:
    - {step: 1, title: The loop is announced, place: {message: marker, at: linked+97m}, preparatory: true,
       expect: {record-6: {carries: marker}}, within: 30s}
    - {step: 2, title: The loop sends the TSR, at: linked+247m, send: loop_tsr}
    - {step: 3, title: It is recorded, expect: {record-7: {carries: loop_tsr}}, within: 8s, clause: 027/4.2.4.7}
    - {step: 4, title: Supervision is normal, hold: {state: {status: normal}}, within: 2s}
    - {step: 5, when: {mode: FS}, use: tsr_is_supervised, with: {from: linked+497m}}
    - {step: 5, when: {mode: LS}, use: overspeed_in_restriction,
       with: {start: linked+1997m, length: 300m, speed: 60, above: 64, below: 57}}

end: {level: L1, mode: $mode}
