format: 1
id: 074-2-b2/11a
title: An STM's test request is shown until the driver begins the data entry
source: SUBSET-074-2-11 v1.0.0, test case 11a.0.0.0.0.0
baseline: 2
requirements: {onboard: [035-b2/13.2.2.1.4, 035-b2/13.2.2.1.5]}
deviations:
  - Message 1 has 28 characters where §13.2.2.1.2 allows 20. A shorter text is sent.
  - The source gives no time limits. Each output has 5 s.
  - >-
    The source ends in SB, but no step leaves FS, and beginning the data entry changes no mode (SUBSET-026 §4.6). The case
    ends in FS.
  - Message 2 is used by no step. Step 2 tests §13.2.2.1.5, which the source does not list.
  - Step 1 also checks that the request stays for 5 s, so that its removal in step 2 is due to the driver.
  - >-
    The conditions on additional data, national values, odometry, versions and adhesion are not checked, since the lab
    reads no state for them.

start: {stm: CS, mode: FS, level: L1, train_data: valid, cab: A, sleeping: false, control: open, dmi1: closed}

messages:
  message_1: {STM-15: CS, STM-19: {M_XATTRIBUTE: 1000000001b, X_TEXT: STM A TEST NEEDED}}

onboard:
  - step: 1
    title: The request is shown
    send: message_1
    expect: {appears: {kind: test_request, text: STM A TEST NEEDED}}
    within: 5s
    clause: 035-b2/13.2.2.1.4
  - {step: 1, hold: {state: {shows: test_request}}, within: 5s, clause: 035-b2/13.2.2.1.4}
  - step: 2
    title: The driver asks for the data entry
    driver: open_train_data
    expect: {disappears: {kind: test_request}}
    within: 5s
    clause: 035-b2/13.2.2.1.5

end: {stm: unchanged, mode: FS, level: L1, train: standstill, train_data: unchanged, control: unchanged,
      dmi1: unchanged, dmi2: unchanged, dmi3: unchanged, dmi4: unchanged, tiu: unchanged, biu: unchanged,
      jd: unchanged, bus: unchanged, cab: unchanged, sleeping: unchanged, traction: unchanged, direction: unchanged,
      emergency_brake_status: unchanged, service_brake_status: unchanged,
      emergency_brake: unchanged, service_brake: unchanged, traction_cut_off: unchanged,
      pantograph_lowered: unchanged, air_flaps_closed: unchanged, main_switch_open: unchanged,
      regenerative_brake_inhibited: unchanged, magnetic_shoe_brake_inhibited: unchanged,
      eddy_current_emergency_brake_inhibited: unchanged, eddy_current_service_brake_inhibited: unchanged}
