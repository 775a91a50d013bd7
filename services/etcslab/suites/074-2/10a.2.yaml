format: 1
id: 074-2/10a.2
title: The train moves during the data entry at start-up, and the STM then does not report CS
source: SUBSET-074-2 v3.1.0, test case 10a.2
include: [_10.yaml]
requirements:
  onboard: [035/10.3.2.2, 035/10.3.2.4 A3, 035/10.3.2.4 A4a, 035/10.3.2.4 C16, 035/10.3.2.6, 035/10.3.2.7, 035/10.4.1.7,
            035/10.7.2.1, 035/10.7.3.8, 035/10.7.3.9, 035/10.7.4.1, 035/10.7.4.2, 035/10.7.4.3a, 035/10.7.4.6,
            035/10.7.4.7, 035/10.7.4.9a, 035/10.7.4.9b, 035/15.2.1.1, 035/15.2.1.2, 035/15.2.1.4a, 035/15.2.1.4b]
deviations:
  - >-
    The DMI takes a whole window in one action. Each value of a dedicated keyboard is checked as offered, and only the
    last is entered; of the echo, only that of a refused value is checked.
  - >-
    SUBSET-035 §10.7.3.9 applies only after the start of mission. In SB the brake is that of the standstill supervision,
    which allows D_NVROLL (SUBSET-026 §3.14.4), so step 7 adds the 2 s that the default of 2 m takes.
  - >-
    The lab's train obeys the brake, so it stops sooner than the source's profile of 10 s. The acknowledgement counts
    from the standstill.
  - Message 4e counts three bytes for the second default value and lists one. It has one.
  - >-
    Step 1 has no limit, and neither has the display of a data window that the driver selects. Each takes 5 s, which the
    source names as the default for the DMI.
  - Message 3 has N_ITER 0, but the traction systems depend on the train and are not checked.
  - >-
    The source gives a time-out an upper limit only. An output that comes before the time-out fails too, but for the
    20 ms by which the bus may delay the message that starts it (SUBSET-035 §6.1.1.3g).
  - >-
    A DMI may keep the STM's button enabled while the train is braked. Step 10 checks that it is enabled once Ts9 has
    passed. Beyond the source, the brake has to stay until the driver acknowledges it.

start: {stm: CO, mode: SB, train: standstill, cab: A}

onboard:
  needs:
    ntc_entry_titles: {includes: {$X: STM Simulator Data Entry}}
    ntc_fields:
      includes:
        $X:
          1: {keyboard: enhanced_numeric, leading_zeros: true, min: 0, max: 10}
          2: {keyboard: numeric, leading_zeros: false, min: 1, max: 1000}
          3: {keyboard: alphanumeric}
  setup: [use: restore_national_values, use: prepare_first_entry]
  steps:
    - {step: 1, title: The driver validates the train data, at: T0, driver: validate_train_data, expect: message_3_flag,
       within: 5s, mark: Tf, clause: 035/10.7.4.1}
    - {step: 1, at: Tf, expect: message_3_data, until: T0+5s, mark: T1, clause: 035/10.7.4.2}
    - {step: 2, title: The STM asks for DE, at: T1+1s, send: message_1, expect: message_2, within: Ts1,
       clause: 035/10.3.2.4 A3}
    - {step: 3, title: The STM asks for data, at: T1+8s, send: message_4e,
       expect: {state: {window: ntc_selection, shows: {kind: ntc_selection, stm: $X}}}, within: Ts2,
       clause: 035/10.7.4.6}
    - {step: 4, at: T2 = T1+8s+Ts2, use: select_form, with: {form: 4e}}
    - {step: 5, at: T2+5s, use: enter_form, with: {form: 4e}, mark: T3}
    - {step: 6, title: The STM asks again, at: T3+1s, send: message_4e, use: form_shown, with: {form: 4e}}
    - {step: 7, title: The train moves, at: T4 = T3+1s+Ts4, drive: {speed: 18 km/h, acceleration: 1 m/s2},
       expect: {state: {brake: applied}}, within: 2s+Ts17, mark: Tb, clause: 035/10.7.3.9}
    - {step: 8, title: It stops, at: Tb, drive: {speed: 0 km/h, acceleration: 1 m/s2},
       expect: {state: {train: standstill}}, within: 10s, mark: T5, preparatory: true}
    - {step: 9, title: The brake is to be acknowledged, at: T5, expect: {state: {acknowledgement: brake}}, within: Ts3,
       clause: 035/10.7.3.9}
    - {step: 9, at: Tb, hold: {state: {brake: applied}}, until: T5+Ts3, clause: 035/10.7.3.9}
    - {step: 10, title: The driver acknowledges it, at: T6 = T5+Ts3, driver: acknowledge,
       expect: {state: {brake: released}}, within: Ts9, clause: 035/10.7.3.9}
    - {step: 10, title: The STM's button is enabled, at: T6+Ts9, within: 0s, clause: 035/10.7.3.9,
       hold: {state: {window: ntc_selection, shows: {kind: ntc_selection, stm: $X}}}}
    - {step: 11, at: T7 = T6+Ts9, use: select_form, with: {form: 4e}}
    - {step: 12, at: T7+5s, use: enter_form, with: {form: 4e}, mark: T8}
    - {step: 13, title: The STM asks for other data, at: T9 = T8+8s, send: message_4c, use: form_shown,
       with: {form: 4c}}
    - {step: 14, at: T9+Ts4, use: enter_form, with: {form: 4c}, mark: T10}
    - {step: 15, title: The STM ends the entry, at: T11 = T10+8s, send: message_6a, expect: message_7, within: Ts5,
       clause: 035/10.7.4.3a}
    - {step: 16, title: The STM asks for CS, at: T11+Ts5, send: message_8a, expect: message_9, within: Ts6, mark: T12,
       clause: 035/10.3.2.4 A4a}
    - {step: 17, title: The STM does not report CS, at: T12, expect: message_11, not_before: 10s-20ms, within: 10s+Ts16,
       clause: 035/10.3.2.4 C16}

end: {stm: FA, mode: unchanged, train: unchanged, train_data: valid, cab: unchanged}
