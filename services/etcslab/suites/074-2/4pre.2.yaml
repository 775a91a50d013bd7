format: 1
id: 074-2/4pre.2
title: The active STM's objects are shown at a standstill
source: SUBSET-074-2 v3.1.0, test case 4pre.2
include: [_4.yaml]
requirements:
  onboard: [035/13.4.2.1, 035/13.4.3.2, 035/13.4.4.1, 035/13.4.5.1, 035/13.4.6.4]
deviations:
  - The header names no requirements. Those listed are the ones in the source's diagram.
  - Of the supervision information only the permitted speed is checked, and of the sound only that it is continuous.
  - The JD connection is left out for an on-board that does not offer the function (SUBSET-035 §10.1.1.4.1).

start: {stm: DA, mode: SN, level: NTC, ntc: $X, train: standstill, train_data: valid, direction: neutral, cab: A,
        stm_isolated: false}

onboard:
  setup: [{use: activate_stm, with: {train: standstill}}]
  start: {dmi: open, tiu: open, biu: open, jd: {depending_on: $option_juridical_data, true: open, false: closed}}
  steps:
    - {step: 1, at: T0, use: request_controls}
    - {step: 2, at: T1 = T0+10s, use: request_supervision}
    - {step: 3, at: T1+7s, use: acknowledge_request}

end: {stm: unchanged, mode: unchanged, level: unchanged, train: unchanged, train_data: unchanged, dmi: open, tiu: open,
      biu: open, jd: unchanged, direction: unchanged, cab: unchanged, stm_isolated: false}
