format: 1
id: 074-2/10a.5
title: At start-up an STM that does not answer its data values is sent STOP and ordered to FA
source: SUBSET-074-2 v3.1.0, test case 10a.5
include: [_10.yaml]
requirements:
  onboard: [035/10.3.2.2, 035/10.3.2.4 A3, 035/10.3.2.4 O16, 035/10.3.2.6, 035/10.4.1.7, 035/10.7.2.1, 035/10.7.3.8,
            035/10.7.4.1, 035/10.7.4.2, 035/10.7.4.3b, 035/10.7.4.6, 035/10.7.4.7, 035/10.7.4.9a, 035/10.7.4.9b,
            035/15.2.1.1, 035/15.2.1.2, 035/15.2.1.4a, 035/15.2.1.4b]
deviations:
  - >-
    The DMI takes a whole window in one action. Each value of a dedicated keyboard is checked as offered, and only the
    last is entered; of the echo, only that of a refused value is checked.
  - >-
    Step 1 has no limit, and neither has the display of a data window that the driver selects. Each takes 5 s, which the
    source names as the default for the DMI.
  - Message 3 has N_ITER 0, but the traction systems depend on the train and are not checked.
  - >-
    Where nothing is to happen after half a request, the check is that the STM's button, or its data window, does not
    appear.
  - >-
    The source gives a time-out an upper limit only. An output that comes before the time-out fails too, but for the
    20 ms by which the bus may delay the message that starts it (SUBSET-035 §6.1.1.3g).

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
  setup: [{use: prepare_first_entry}]
  steps:
    - {step: 1, title: The driver validates the train data, at: T0, driver: validate_train_data, expect: message_3_flag,
       within: 5s, mark: Tf, clause: 035/10.7.4.1}
    - {step: 1, at: Tf, expect: message_3_data, until: T0+5s, mark: T1, clause: 035/10.7.4.2}
    - {step: 2, title: The STM asks for DE, at: T1+1s, send: message_1, expect: message_2, within: Ts1, mark: T2,
       clause: 035/10.3.2.4 A3}
    - {step: 3, title: The STM sends half a request, at: T2+1s, send: message_4a,
       hold: {state: {shows_no: {kind: ntc_selection, stm: $X}}}, until: T1+8s, clause: 035/10.7.4.6}
    - {step: 4, title: The STM completes it, at: T1+8s, send: message_4b,
       expect: {state: {window: ntc_selection, shows: {kind: ntc_selection, stm: $X}}}, within: Ts2,
       clause: 035/10.7.4.6}
    - {step: 5, at: T3 = T1+8s+Ts2, use: select_form, with: {form: 4ab}}
    - {step: 6, at: T3+5s, use: enter_form, with: {form: 4ab}, mark: T4}
    - {step: 7, title: The STM sends half a request, at: T4+1s, send: message_4a,
       hold: {state: {shows_no: {kind: ntc_field, stm: $X}}}, until: T4+8s, clause: 035/10.7.4.6}
    - {step: 8, title: The STM completes it, at: T5 = T4+8s, send: message_4b, use: form_shown, with: {form: 4ab}}
    - {step: 9, at: T5+Ts4, use: enter_form, with: {form: 4ab}, mark: T6}
    - {step: 10, title: The STM does not answer, at: T6, expect: [message_7, message_11], not_before: 10s-20ms,
       within: 10s+Ts16, clause: 035/10.3.2.4 O16}

end: {stm: FA, mode: unchanged, train: unchanged, train_data: valid, cab: unchanged}
