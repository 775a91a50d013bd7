format: 1
id: 074-2/10a.6
title: At start-up the data entry is cancelled, and the STM goes on to CS
source: SUBSET-074-2 v3.1.0, test case 10a.6
include: [_10.yaml]
requirements:
  onboard: [035/10.3.2.2, 035/10.3.2.4 A3, 035/10.3.2.4 A4a, 035/10.3.2.6, 035/10.3.2.7, 035/10.4.1.7, 035/10.7.2.1,
            035/10.7.3.8, 035/10.7.4.1, 035/10.7.4.2, 035/10.7.4.3c, 035/10.7.4.6, 035/10.7.4.7, 035/10.7.4.9a,
            035/10.7.4.9b, 035/15.2.1.1, 035/15.2.1.2, 035/15.2.1.4a, 035/15.2.1.4b]
  stm: [035/8.4.1.3, 035/9.2.1.1, 035/9.2.1.2 3, 035/9.2.1.2 4a, 035/9.3.1.4b, 035/9.3.1.4c, 035/10.7.3.6,
        035/10.7.4.5a, 035/10.7.4.8b, 035/15.2.1.1, 035/15.2.1.4a, 035/15.2.1.4b]
deviations:
  - >-
    The DMI takes a whole window in one action. Each value of a dedicated keyboard is checked as offered, and only the
    last is entered; of the echo, only that of a refused value is checked.
  - >-
    On-board: the end conditions have the train data valid. The DMI is blank once the cab is closed and does not show
    that, so it is left out.
  - >-
    STM: no step closes the cab, so that end condition is left out.
  - >-
    Step 1 has no limit, and neither has the display of a data window that the driver selects. Each takes 5 s, which the
    source names as the default for the DMI.
  - Message 3 has N_ITER 0, but the traction systems depend on the train and are not checked.
  - >-
    Where nothing is to happen after half a request, the check is that the STM's button, or its data window, does not
    appear.
  - Where the source forbids an order to FA and a disconnection, they are forbidden from step 1 on.
  - The source lists SUBSET-035 §10.7.4.8b for the STM. No step sends it data, so that clause is not exercised.
  - >-
    STM: the source orders DE only when Ts7 has run out, which would use up the 10 s of SUBSET-035 §10.7.4.9 for an STM
    that declares a long one. The order follows the request at once.
  - SUBSET-035 §15.2.1.2 is not listed for the STM, since only an on-board sends the values.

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
    - {step: 9, title: The cab is closed, at: T6 = T5+Ts4, inputs: {cab: none}, expect: message_7, within: Ts11,
       clause: 035/10.7.4.3c}
    - {step: 10, title: The STM asks for CS, at: T6+Ts11, send: message_8a, expect: message_9, within: Ts6, mark: T7,
       clause: 035/10.3.2.4 A4a}
    - {step: 11, title: The STM reports CS in time, at: T7+8s, send: message_10,
       forbid: [message_11, {closed: control, lost: any}], since: T0, within: 2s+Ts16, clause: 035/10.3.2.4 C16}
  end: {cab: none}

stm:
  needs: {needs_data: true}
  steps:
    - {step: 1, title: The data entry starts and it asks for DE, at: T0, send: [message_3_flag, train_data],
       expect: message_1, within: Ts7, mark: T_asked, clause: 035/8.3.1.5}
    - {step: 2, title: It enters DE and asks for data, at: T_asked, send: message_2,
       expect: {message: message_4d, strict: false}, until: T0+10s, clause: 035/10.7.4.5a}
    - {step: 3, title: It is sent STOP and asks for CS, at: T1 = T0+10s, send: message_7, expect: message_8a,
       within: Ts8, clause: 035/8.4.1.3}
    - {step: 4, title: It enters CS, at: T1+Ts8, send: message_9, expect: message_10, within: 10s,
       clause: 035/9.2.1.2 4a}
  end: {train_data: valid}

end: {stm: CS, mode: unchanged, train: unchanged}
