format: 1
id: 074-2/10e.3
title: At start-up the driver enters the data of one of two STMs, and skips the other
source: SUBSET-074-2 v3.1.0, test case 10e.3
include: [_10.yaml]
requirements:
  onboard: [035/10.3.2.2, 035/10.3.2.4 A3, 035/10.3.2.4 A4a, 035/10.3.2.6, 035/10.3.2.7, 035/10.4.1.7, 035/10.7.2.1,
            035/10.7.3.1, 035/10.7.3.8, 035/10.7.4.1, 035/10.7.4.2, 035/10.7.4.3a, 035/10.7.4.6, 035/10.7.4.7,
            035/10.7.4.9a, 035/10.7.4.9b, 035/15.2.1.1, 035/15.2.1.2, 035/15.2.1.4a, 035/15.2.1.4b]
deviations:
  - >-
    The DMI takes a whole window in one action. Each value of a dedicated keyboard is checked as offered, and only the
    last is entered; of the echo, only that of a refused value is checked.
  - >-
    The buttons may stay disabled until each STM has answered or timed out (ERA_ERTMS_015560 §12.7.2.4 S1), so Ts2
    counts from then.
  - Only X has a configuration, so Y is given alphanumeric values.
  - Step 6 names X2 as the sender of message 4b, where X1 is meant.
  - Step 18 names Ts5, which counts from an STM's message. It takes Ts10, which counts from the button.
  - The table leaves X in DE, while the header and the end conditions have it in CS. Steps 19 and 20 are added for that.
  - >-
    Step 1 has no limit, and neither has the display of a data window that the driver selects. Each takes 5 s, which the
    source names as the default for the DMI.
  - Message 3 has N_ITER 0, but the traction systems depend on the train and are not checked.
  - >-
    Where nothing is to happen after half a request, the check is that the STM's button, or its data window, does not
    appear.
  - Where the source forbids an order to FA and a disconnection, they are forbidden from step 1 on.
  - The source lists SUBSET-035 §10.7.3.8. No step opens the window of X, so its configuration is not exercised.

start: {stms: {$X: CO, $Y: CO}, mode: SB, train: standstill, cab: A}

onboard:
  needs:
    installed_stms: {includes: [$X, $Y]}
    ntc_entry_titles: {includes: {$X: STM Simulator Data Entry}}
    ntc_fields:
      includes:
        $X:
          1: {keyboard: enhanced_numeric, leading_zeros: true, min: 0, max: 10}
          2: {keyboard: numeric, leading_zeros: false, min: 1, max: 1000}
          3: {keyboard: alphanumeric}
  setup: [{use: prepare_first_entry, with: {stms: [$X, $Y]}}]
  steps:
    - {step: 1, title: The driver validates the train data, at: T0, driver: validate_train_data, expect: message_3_flag,
       within: 5s, mark: Tf, clause: 035/10.7.4.1}
    - {step: 1, at: Tf, expect: message_3_data, until: T0+5s, mark: T1, clause: 035/10.7.4.2}
    - {step: 1, stm: $Y, at: T0, expect: message_3_flag, within: 5s, mark: Tg, clause: 035/10.7.4.1}
    - {step: 1, stm: $Y, at: Tg, expect: message_3_data, until: T0+5s, mark: T2, clause: 035/10.7.4.2}
    - {step: 2, title: X asks for DE, at: T1+1s, send: message_1, expect: message_2, within: Ts1, mark: T3,
       clause: 035/10.3.2.4 A3}
    - {step: 3, title: Y asks for DE, stm: $Y, at: T2+1s, send: message_1, expect: message_2, within: Ts1, mark: T4,
       clause: 035/10.3.2.4 A3}
    - {step: 4, title: X sends half a request, at: T3+1s, send: message_4a,
       hold: {state: {shows_no: {kind: ntc_selection, stm: $X}}}, until: T1+8s, clause: 035/10.7.4.6}
    - {step: 5, title: Y sends half a request, stm: $Y, at: T4+1s, send: message_4a,
       hold: {state: {shows_no: {kind: ntc_selection, stm: $Y}}}, until: T2+8s, clause: 035/10.7.4.6}
    - {step: 6, title: X completes it, at: T1+8s, send: message_4b,
       expect: {state: {window: ntc_selection, shows: {kind: ntc_selection, stm: $X}}}, until: "max(T1, T2)+8s+Ts2",
       clause: 035/10.7.4.6}
    - {step: 7, title: Y completes it, stm: $Y, at: T2+8s, send: message_4b,
       expect: {state: {window: ntc_selection, shows: {kind: ntc_selection, stm: $Y}}}, until: "max(T1, T2)+8s+Ts2",
       clause: 035/10.7.4.6}
    - {step: 8, stm: $Y, at: "T5 = max(T2+8s+Ts2, T1+10s+Ts16)", use: select_form, with: {form: 4ab, configured: false}}
    - {step: 9, stm: $Y, at: T5+5s, use: enter_form, with: {form: 4ab, configured: false}, mark: T6}
    - {step: 10, title: Y sends half a request, stm: $Y, at: T6+1s, send: message_4a,
       hold: {state: {shows_no: {kind: ntc_field, stm: $Y}}}, until: T6+8s, clause: 035/10.7.4.6}
    - {step: 11, title: Y completes it, stm: $Y, at: T7 = T6+8s, send: message_4b, use: form_shown,
       with: {form: 4ab, configured: false}}
    - {step: 12, stm: $Y, at: T7+Ts4, use: enter_form, with: {form: 4ab, configured: false}, mark: T8}
    - {step: 13, title: Y asks for other data, stm: $Y, at: T9 = T8+8s, send: message_4c, use: form_shown,
       with: {form: 4c, configured: false}}
    - {step: 14, stm: $Y, at: T9+Ts4, use: enter_form, with: {form: 4c, configured: false}, mark: T10}
    - {step: 15, title: Y ends the entry, stm: $Y, at: T11 = T10+8s, send: message_6a, expect: message_7, within: Ts5,
       clause: 035/10.7.4.3a}
    - {step: 16, title: Y asks for CS, stm: $Y, at: T11+Ts5, send: message_8a, expect: message_9, within: Ts6,
       mark: T12, clause: 035/10.3.2.4 A4a}
    - {step: 17, title: Y reports CS in time, stm: $Y, at: T12+8s, send: message_10,
       forbid: [message_11, {closed: control, lost: any}], since: T0, within: 2s+Ts16, clause: 035/10.3.2.4 C16}
    - {step: 18, title: The driver ends the data entry, at: T13 = T12+10s+Ts16, driver: end_ntc_data, expect: message_7,
       within: Ts10, clause: 035/10.7.4.3d}
    - {step: 19, title: X asks for CS, at: T13+Ts10, send: message_8a, expect: message_9, within: Ts6, mark: T14,
       clause: 035/10.3.2.4 A4a}
    - {step: 20, title: X reports CS in time, at: T14+8s, send: message_10,
       forbid: [message_11, {closed: control, lost: any}], since: T0, within: 2s+Ts16, clause: 035/10.3.2.4 C16}

end: {stms: {$X: CS, $Y: CS}, mode: unchanged, train: unchanged, train_data: valid, cab: unchanged}
