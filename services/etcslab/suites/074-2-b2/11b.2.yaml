format: 1
id: 074-2-b2/11b.2
title: An STM's test inside the data entry is shown, and may use the TIU and the BIU
source: SUBSET-074-2-11 v1.0.0, test case 11b.0.2.0.0
baseline: 2
include: [_11b.yaml]
requirements: {onboard: [035-b2/13.2.3.1.8]}
deviations:
  - >-
    Message 1 lists X_CAPTION(1,7) twice. Message 2 declares 27 characters and lists 28, and declares three values and
    lists five. The captions are this case's own, and message 2 offers the three results.
  - Step 1 has no input. The driver validates the train data, which is what makes an on-board send them.
  - Message 4 holds STM-139 and STM-136, which belong to two connections. Each is expected on its own.
  - The source gives no time limits. Each output has 5 s.
  - The layouts of STM-176 and STM-177 are as printed, and unconfirmed. The width of V_NVREL reads I, and is taken as 7.
  - No step closes the TIU and BIU connections, which are to be unchanged at the end. Step 7 does.
  - Message 6 is printed with no iterations. Their number depends on the train, so any is accepted.
  - >-
    The conditions on additional data, national values, odometry, versions and adhesion are not checked, since the lab
    reads no state for them.

start: {stm: CS, mode: SB, level: L1, train: standstill, train_data: valid, cab: A, sleeping: false, control: open,
        dmi1: closed}

messages:
  message_1:
    STM-15: CS
    STM-179:
      Q_DRIVERINT: 0
      Q_FOLLOWING: 0
      data:
        - {NID_STM: $X, NID_DATA: 1, M_XATTRIBUTE: 1000000001b, X_CAPTION: "RUN THE STM TEST?",
           choices: [X_VALUE: YES, X_VALUE: NO]}
  message_2:
    STM-15: CS
    STM-179:
      Q_DRIVERINT: 1
      Q_FOLLOWING: 0
      data:
        - {NID_STM: $X, NID_DATA: 1, M_XATTRIBUTE: 1000000001b, X_CAPTION: RESULT OF THE STM TEST,
           choices: [X_VALUE: STATUS OK, X_VALUE: STATUS NOK, X_VALUE: ABORTED]}
  message_6: {STM-175: any, STM-176: any, STM-177: any, STM-178: any}

onboard:
  - {step: 1, title: The STM is sent the train data, driver: [open_train_data, validate_train_data],
     expect: message_6, within: 5s}
  - step: 2
    title: The request is shown
    send: message_1
    expect: {appears: {kind: ntc_field, text: "RUN THE STM TEST?", choices: [YES, NO]}}
    within: 5s
  - step: 3
    title: The driver agrees
    driver: {action: validate_ntc_data, data: {1: YES}}
    expect: {message: answer, with: {value: YES}}
    within: 5s
  - step: 4
    title: The STM connects to the TIU and the BIU
    send: [{message: connection_request, connection: tiu}, {message: connection_request, connection: biu}]
    expect: [{STM-139: any}, {STM-136: any}]
    within: 5s
  - step: 5
    title: The result is shown
    send: message_2
    expect: {appears: {kind: ntc_field, text: RESULT OF THE STM TEST, choices: [STATUS OK, STATUS NOK, ABORTED]}}
    within: 5s
  - step: 6
    title: The driver accepts it
    driver: {action: validate_ntc_data, data: {1: STATUS OK}}
    expect: {message: answer, with: {value: STATUS OK}}
    within: 5s
  - {step: 7, title: The STM ends the procedure, send: end_of_test, close: [tiu, biu]}

end: {stm: unchanged, mode: unchanged, level: unchanged, train: unchanged, train_data: unchanged, control: unchanged,
      dmi1: unchanged, dmi2: unchanged, dmi3: unchanged, dmi4: unchanged, tiu: unchanged, biu: unchanged,
      jd: unchanged, bus: unchanged, cab: unchanged, sleeping: unchanged, traction: unchanged, direction: unchanged,
      emergency_brake_status: unchanged, service_brake_status: unchanged,
      emergency_brake: unchanged, service_brake: unchanged, traction_cut_off: unchanged,
      pantograph_lowered: unchanged, air_flaps_closed: unchanged, main_switch_open: unchanged,
      regenerative_brake_inhibited: unchanged, magnetic_shoe_brake_inhibited: unchanged,
      eddy_current_emergency_brake_inhibited: unchanged, eddy_current_service_brake_inhibited: unchanged}
