format: 1
id: 074-2/1b.1
title: In level NTC, the sleeping signal sends the STM from CS to DA
source: SUBSET-074-2 v3.1.0, test case 1b.1
include: [_1.yaml]
requirements:
  onboard: [035/10.5.1.1a, 035/10.3.2.2, 035/10.3.2.4 A9, 035/10.3.2.6]
  stm: [035/9.2.1.1, 035/9.2.1.2 9, 035/9.3.1.4c]
deviations:
  - An on-board may send the order before the status, so the order counts from the signal on.
  - >-
    Against an STM the train data is valid, since in SB it leaves CO only through a data entry (SUBSET-035 §8.3.1.3). The
    connections and commands at the end are not checked, as they are its own choice.
  - Step 2 does not say for how long no order to FA may come. It is watched for 5 s, past the time-out of D16.

parameters: {ntc: $X}
start: {stm: CS, mode: SB, level: NTC, ntc: $ntc, train: standstill, cab: none, stm_isolated: false}

messages:
  message_4: {STM-15: DA}
  message_5: {message: ntc_status, with: {mode: SL}}
  message_8: {STM-14: DA}

onboard:
  needs: {installed_stms: {includes: $X}}
  start:
    {train_data: invalid, tiu: open, biu: open, jd: {depending_on: $option_juridical_data, true: open, false: closed}}
  steps:
    - {step: 1, title: The sleeping signal comes, at: T0, inputs: {sleeping: true}, expect: message_5, within: Ts21,
       mark: Ta, clause: 035/10.5.1.1a}
    - {step: 1, title: The STM is ordered to DA, at: Ta, expect: message_8, since: T0, within: Ts22, mark: T1,
       clause: 035/10.3.2.4 A9}
    - {step: 2, title: DA is reported in time, at: T1+3s, send: message_4, forbid: {STM-14: FA, since: T0}, within: 5s,
       clause: 035/10.3.2.4 D16}
  end:
    {tiu: unchanged, biu: unchanged, jd: unchanged,
     emergency_brake: unchanged, service_brake: unchanged, traction_cut_off: unchanged,
     pantograph_lowered: unchanged, air_flaps_closed: unchanged, main_switch_open: unchanged,
     regenerative_brake_inhibited: unchanged, magnetic_shoe_brake_inhibited: unchanged,
     eddy_current_emergency_brake_inhibited: unchanged, eddy_current_service_brake_inhibited: unchanged}

stm:
  variants: {messages: [apart, combined]}
  steps:
    - step: 1
      title: The mode becomes SL, and the STM is ordered to DA
      at: T0
      send:
        depending_on: $messages
        apart: [message_5, message_8]
        combined: {STM-5: {M_LEVEL: NTC, NID_NTC: $ntc, M_MODESTM: SL}, STM-14: DA}
      expect: message_4
      within: 5s

end: {stm: DA, mode: SL, level: unchanged, train: standstill, train_data: unchanged, stm_isolated: false,
      cab: unchanged, direction: unchanged, traction: unchanged, service_brake_status: unchanged,
      emergency_brake_status: unchanged}
