format: 1
id: extra/data-recorded
title: An STM is told the train data and the identity that the on-board records
requirements: {onboard: [035/10.4.1.1, 035/10.4.1.4, 035/10.4.1.5]}
description: >-
  The lab does not enter these values, so the juridical records are what they are compared with. The monitors compare
  the brake times, the brake percentage, the traction systems and the clock. Each output has 5 s.
start: {stm: NP, mode: SR, level: L1, train: standstill}

onboard:
  - {step: 1, use: connect_stm, preparatory: true}
  - {step: 1, use: request_state, with: {state: CO}, preparatory: true}
  - {step: 1, title: The STM is in CO, expect: {STM-177: {NID_ENGINE: {capture: engine}}}, since: T0, within: 5s}
  - {use: need_no_data}
  - step: 2
    title: The driver validates the train data
    driver: [open_train_data, validate_train_data]
    expect:
      STM-175:
        {NC_CDTRAIN: {capture: cant}, NC_TRAIN: {capture: categories}, L_TRAIN: {capture: length},
         V_MAXTRAIN: {capture: speed}, M_LOADINGGAUGE: {capture: gauge}, M_AXLELOADCAT: {capture: load},
         M_AIRTIGHT: {capture: airtight}}
      STM-176: {T_TRACTION_CUT_OFF: {capture: cut_off}, M_BRAKE_POSITION: {capture: position}}
    within: 5s
  - step: 3
    title: The record holds the same
    expect:
      record-2:
        {NID_ENGINE: <engine>, NC_CDTRAIN: <cant>, NC_TRAIN: <categories>, L_TRAIN: <length>, V_MAXTRAIN: <speed>,
         M_LOADINGGAUGE: <gauge>, M_AXLELOADCAT: <load>, M_AIRTIGHT: <airtight>, T_TRACTION_CUT_OFF: <cut_off>,
         M_BRAKE_POSITION: <position>}
    since: T0
    within: 5s
  - {step: 4, title: The monitors wait for the records, wait: 6s}
