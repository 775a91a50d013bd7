format: 1
id: 074-2/10b.1
title: During a mission the driver enters an STM's data again, and the train moves meanwhile
source: SUBSET-074-2 v3.1.0, test case 10b.1
include: [_10.yaml]
requirements:
  onboard: [035/10.4.1.7, 035/10.7.2.1, 035/10.7.3.8, 035/10.7.3.9, 035/10.7.4.1, 035/10.7.4.2, 035/10.7.4.3a,
            035/10.7.4.6, 035/10.7.4.7, 035/10.7.4.9a, 035/10.7.4.9b, 035/15.2.1.1, 035/15.2.1.2, 035/15.2.1.4a,
            035/15.2.1.4b]
  stm: [035/9.3.1.4b, 035/10.7.3.6, 035/10.7.4.5a, 035/10.7.4.8a, 035/10.7.4.8b, 035/15.2.1.1,
        035/15.2.1.4a, 035/15.2.1.4b]
deviations:
  - >-
    The DMI takes a whole window in one action. Each value of a dedicated keyboard is checked as offered, and only the
    last is entered; of the echo, only that of a refused value is checked.
  - >-
    The lab's train obeys the brake, so it stops sooner than the source's profile of 10 s. The acknowledgement counts
    from the standstill.
  - Message 4f lacks Q_FOLLOWING. It is 0.
  - >-
    STM: the values that it accepts are its supplier's. They are given by the procedure answer_data_requests, which a
    lab file replaces.
  - >-
    STM: the last step has no time limit. It takes 5 s.
  - >-
    Step 1 has no limit, and neither has the display of a data window that the driver selects. Each takes 5 s, which the
    source names as the default for the DMI.
  - Message 3 has N_ITER 0, but the traction systems depend on the train and are not checked.
  - >-
    A DMI may keep the STM's button enabled while the train is braked. Step 6 checks that it is enabled once Ts9 has
    passed. Beyond the source, the brake has to stay until the driver acknowledges it.
  - SUBSET-035 §15.2.1.2 is not listed for the STM, since only an on-board sends the values.

variants: {state: [CS, HS, DA]}
parameters: {mode: {depending_on: $state, CS: FS, HS: SR, DA: SN}}
start: {stm: $state, mode: $mode, train: standstill, train_data: valid, cab: A}

onboard:
  needs:
    ntc_entry_titles: {includes: {$X: STM Simulator Data Entry}}
    ntc_fields:
      includes:
        $X:
          1: {keyboard: enhanced_numeric, leading_zeros: true, min: 0, max: 10}
          2: {keyboard: numeric, leading_zeros: false, min: 1, max: 1000}
          3: {keyboard: alphanumeric}
  setup: [{use: prepare_later_entry, with: {state: $state, mode: $mode}}]
  steps:
    - {step: 1, title: The driver validates the train data, at: T0, driver: validate_train_data, expect: message_3_flag,
       within: 5s, mark: Tf, clause: 035/10.7.4.1}
    - {step: 1, at: Tf, expect: message_3_data, until: T0+5s, mark: T1, clause: 035/10.7.4.2}
    - {step: 2, title: The STM asks for data, at: T1+8s, send: message_4f,
       expect: {state: {window: ntc_selection, shows: {kind: ntc_selection, stm: $X}}}, within: Ts2,
       clause: 035/10.7.4.6}
    - {step: 3, title: The train moves, at: T2 = T1+8s+Ts2, drive: {speed: 18 km/h, acceleration: 1 m/s2},
       expect: {state: {brake: applied}}, within: Ts17, mark: Tb, clause: 035/10.7.3.9}
    - {step: 4, title: It stops, at: Tb, drive: {speed: 0 km/h, acceleration: 1 m/s2},
       expect: {state: {train: standstill}}, within: 10s, mark: T3, preparatory: true}
    - {step: 5, title: The brake is to be acknowledged, at: T3, expect: {state: {acknowledgement: brake}}, within: Ts3,
       clause: 035/10.7.3.9}
    - {step: 5, at: Tb, hold: {state: {brake: applied}}, until: T3+Ts3, clause: 035/10.7.3.9}
    - {step: 6, title: The driver acknowledges it, at: T4 = T3+Ts3, driver: acknowledge,
       expect: {state: {brake: released}}, within: Ts9, clause: 035/10.7.3.9}
    - {step: 6, title: The STM's button is enabled, at: T4+Ts9, within: 0s, clause: 035/10.7.3.9,
       hold: {state: {window: ntc_selection, shows: {kind: ntc_selection, stm: $X}}}}
    - {step: 7, at: T5 = T4+Ts9, use: select_form, with: {form: 4e}}
    - {step: 8, at: T5+5s, use: enter_form, with: {form: 4e}, mark: T6}
    - {step: 9, title: The STM asks again, at: T6+8s, send: message_4f, use: form_shown, with: {form: 4e}}
    - {step: 10, at: T6+8s+Ts4, use: enter_form, with: {form: 4e}, mark: T7}
    - {step: 11, title: The STM asks for other data, at: T7+8s, send: message_4g, use: form_shown, with: {form: 4c}}
    - {step: 12, at: T7+8s+Ts4, use: enter_form, with: {form: 4c}, mark: T8}
    - {step: 13, title: The STM ends the entry, at: T8+8s, send: message_6b, expect: message_7, within: Ts5,
       clause: 035/10.7.4.3a}

stm:
  needs: {needs_data: true}
  steps:
    - {step: 1, title: The data entry starts, at: T0, send: [message_3_flag, train_data]}
    - {step: 2, title: It asks for data, at: T0, expect: {message: message_4h, strict: false}, within: 10s, mark: T1,
       clause: 035/10.7.4.5a}
    - {step: 3 to 4, at: T1+1s, use: answer_data_requests}
    - {step: 5, title: It ends the entry, expect: message_6b, within: 10s, mark: T2, clause: 035/10.7.4.8a}
    - {step: 6, title: It is sent STOP and carries on, at: T2+1s, send: message_7,
       forbid: [message_12, {closed: control, lost: any}], within: 5s, clause: 035/10.7.4.3}

end: {stm: unchanged, mode: unchanged, train: unchanged, train_data: unchanged, cab: unchanged}
