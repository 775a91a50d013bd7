format: 1
id: 074-2-b2/11b.1
title: An STM asks for its test, and reports the result, inside the data entry
source: SUBSET-074-2-11 v1.0.0, test case 11b.0.1.0
baseline: 2
include: [_11b.yaml]
requirements: {stm: [035-b2/13.2.3.1.2, 035-b2/13.2.3.1.3, 035-b2/13.2.3.1.5, 035-b2/13.2.3.1.6]}
deviations:
  - >-
    The captions are the STM's own words, and the source's disagree with their lengths (X_CAPTION(1,7) is listed twice).
    They are not checked.
  - The source gives no time limits. An answer has 10 s, and the test 60 s.
  - The layouts of STM-176 and STM-177 are as printed, and unconfirmed. The width of V_NVREL reads I, and is taken as 7.
  - The driver takes 2 s for each answer.
  - >-
    The conditions on additional data, national values, odometry, versions and adhesion are not checked, since the lab
    reads no state for them.
  - >-
    The TIU and BIU commands are to be unchanged at the end. They are not checked, as the source prints no Baseline 2
    layout of the packets in which an STM would give them.

start: {stm: CS, mode: SB, level: L1, train: standstill, train_data: valid, cab: A, sleeping: false, control: open,
        dmi1: closed}

messages:
  message_1:
    STM-15: CS
    STM-179:
      Q_DRIVERINT: 0
      Q_FOLLOWING: 0
      data:
        - {NID_STM: $X, NID_DATA: 1, M_XATTRIBUTE: 1000000001b, X_VALUE: "", choices: [X_VALUE: YES, X_VALUE: NO]}
  message_3:
    STM-15: CS
    STM-179:
      Q_DRIVERINT: 1
      Q_FOLLOWING: 0
      data:
        - NID_STM: $X
          NID_DATA: 1
          M_XATTRIBUTE: 1000000001b
          X_VALUE: ""
          choices: [X_VALUE: STATUS OK, X_VALUE: STATUS NOK, X_VALUE: ABORTED]

stm:
  - {step: 1, title: The STM asks for its test, send: baseline_2_data, expect: message_1, within: 10s,
     clause: 035-b2/13.2.3.1.3}
  - {step: 2, title: The driver agrees, wait: 2s, send: {message: answer, with: {value: YES}}}
  - {step: 3, title: The STM reports the result, expect: message_3, within: 60s, clause: 035-b2/13.2.3.1.5}
  - {step: 4, title: The driver accepts it, wait: 2s, send: {message: answer, with: {value: STATUS OK}}}
  - {step: 5, title: The STM ends the procedure, expect: end_of_test, within: 10s, clause: 035-b2/13.2.3.1.6}

end: {stm: unchanged, mode: SB, level: unchanged, train: standstill, train_data: unchanged, control: unchanged,
      dmi1: unchanged, dmi2: unchanged, dmi3: unchanged, dmi4: unchanged, tiu: unchanged, biu: unchanged,
      jd: unchanged, cab: unchanged, sleeping: unchanged, traction: unchanged, direction: unchanged,
      emergency_brake_status: unchanged, service_brake_status: unchanged}
