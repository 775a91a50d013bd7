format: 1
id: 074-2/2a.7
title: In SL an STM starts up to CS without train data, and then closes its other connections
description: >-
  The two tables of steps are in _2.yaml, since 2a.8 shares them.
source: SUBSET-074-2 v3.1.0, test case 2a.7
include: [_2.yaml]
requirements:
  onboard: [035/5.3.1.1, 035/6.2.1.1a, 035/6.3.1.3, 035/6.4.1.1, 035/7.1.2.2b, 035/8.2.1.5, 035/8.2.1.6, 035/8.3.1.6,
            035/10.1.1.4, 035/10.1.1.5b, 035/10.3.2.2, 035/10.3.2.4 A1, 035/10.3.2.4 A2, 035/10.3.2.4 A4a,
            035/10.5.1.1b, 035/10.6.1.1b, 035/11.1.1.1b, 035/11.1.1.1.1, 035/11.1.1.2, 035/11.1.1.3b, 035/16.2.1.2,
            035/16.3.1.4]
  stm: [035/6.2.1.1, 035/6.3.1.3, 035/6.4.1.1, 035/7.1.2.3, 035/8.2.1.3, 035/8.2.1.4, 035/8.3.1.4, 035/9.2.1.1,
        035/9.2.1.2 1, 035/9.2.1.2 2, 035/9.2.1.2 4a, 035/9.3.1.3b, 035/9.3.1.4b, 035/9.3.1.4c, 035/16.2.1.2]
deviations:
  - >-
    On-board: the end conditions have the TIU, BIU and JD connections established, although step 10 closes them. They
    are closed.
  - >-
    On-board: steps 4 and 10 have no time limit. They take Ts12 and 5 s. The rows between steps 1 and 3 are numbered 2.
  - >-
    On-board: an STM's address follows from its NID_STM, so each further address needs that STM to be installed.
  - >-
    STM: the odometer shares address 2 with STM Control, since the lab sends its multicast from there.
  - >-
    STM: the DMI connection is due in step 5 and not in step 3, since only then is the active channel told. It may come
    sooner (SUBSET-035 §13.3.1.3).
  - Message 12 says that no data are needed. An STM under test must state the need that its supplier declares.
  - >-
    STM: a request for another connection is printed with PO. Within Ts6 it may have been ordered on, and then reports
    that state.
  - >-
    On-board: the lab's STM opens no DMI channel, so only the active one is checked as closed at the end.
  - >-
    STM: step 5 has the request for CO follow the ETCS status. A request before that status fails.
  - >-
    STM: a connection that it declares to open only in CO or HS is not awaited. SUBSET-035 §8.2.1.5 allows it to connect
    from PO on, and does not say when it must. The address of one that it opens in CO is checked.
  - >-
    STM: step 6 gives the request for CS the 10 s of the report. An STM that connects only in CO has still to fetch its
    configuration data, and has Ts6 and another 10 s.

parameters: {mode: SL, level: L1, cab: none}

onboard:
  variants: {address: [own, 50, 60, 69, 70, 100, 126]}
  parameters:
    # By 035 §6.4.1.2 and §6.4.1.3, with the lab's 50 + NID_STM mod 20 in the configurable range.
    nid: {depending_on: $address, own: $X, 50: 60, 60: 70, 69: 79, 70: 0, 100: 30, 126: 56}
  needs: {installed_stms: {includes: $nid}}
  start: {stm: NP, mode: SL, level: L1, train: standstill, train_data: valid, cab: none, stm_isolated: false}
  steps:
    - {step: table, stm: $nid, use: start_up_without_train_data, with: {mode: $mode, level: $level, cab: $cab}}
  end:
    stms: {$nid: {stm: CS, control: open, tiu: closed, biu: closed, jd: closed, dmi: closed, stm_isolated: false}}
    bus: synchronised

stm:
  needs: {connections: {reference: [tiu, biu, jd, dmi1]}}
  start: {stm: NP, train: standstill, cab: none}
  setup:
    - {use: prepare, with: {cab: $cab}}
    - {use: serve_slowly, with: {tiu_after: 0.5s, biu_after: 1s, version_first: false, cab: $cab}}
  steps:
    - {step: table, use: stm_start_up_without_train_data, with: {mode: $mode, level: $level, cab: $cab}}
  end: {stm: CS}

end: {mode: SL, level: L1}
