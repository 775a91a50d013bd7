format: 1
id: 074-2/7h.6
title: What is requested in HS at the start of mission is shown from DA to the next border
source: SUBSET-074-2-7-h v3.1.0, test case 7h.6
requirements: {onboard: [035/5.3.1.1, 035/13.2.1.1, 035/13.2.1.2, 035/13.2.1.5]}
deviations:
  - >-
    Where the source gives no time limit, a state order has the 1.5 s of SUBSET-059 §5.2.10, and the display of a balise's
    order the 1.5 s of SUBSET-041 §5.2.1.3. A request has the 1.5 s of SUBSET-059 §5.2.7.
  - >-
    The source leaves 5 s between requests. Here those in HS are 2 s apart, and each later one follows once the last is
    shown.
  - >-
    An authority is added to the border to level 1. Without one the train would be tripped, and not in FS (SUBSET-026
    §4.6.3, condition 39).
  - >-
    The objects have Ts0 to go after the 1.5 s of the order to CS. The STM then reports CS and the driver acknowledges,
    which the source leaves out.
  - The source gives Start no time limit. It has the 2 s of SUBSET-041 §5.2.1.10.
  - Step 10 speaks of an STM Y where it means X.
  - The source's texts have the attribute bit of group 2 (SUBSET-058 §8.1.50), but its steps say group 1. Group 1 is sent.
include: [_7.yaml, _7h.yaml, _7i.yaml]
needs: {dmi_configurations: {$X: 7a.4}}
start: {stm: CO, mode: SB, level: NTC, ntc: $X, train: standstill, train_data: invalid, dmi: open, stm_isolated: false}

onboard:
  setup:
    - use: prepare_start_in_co
    - {use: connect_function, with: {function: dmi}}
  steps:
    - {step: 4-10, title: Nothing of the STM is shown or heard before DA, at: T0,
       hold: {state: {shows_no: [button, indicator, stm_text, supervision, sound], stm_texts: none}}, until: da_report,
       clause: 035/13.2.1.1}
    - {use: reach_hs_at_start, with: {within: Ts4}}
    - {step: 4, at: hs_order+9s, use: request_in_hs, with: {parts: supervision}}
    - {step: 4, title: The ETCS layout is kept, at: now,
       hold: {state: {speed_dial: etcs, speed: {min: 0}, moved_areas: none}}, until: hs_order+13s, clause: 035/13.2.1.1}
    - {step: 5, at: hs_order+11s, use: recolour_in_hs}
    - {step: 6, at: hs_order+13s, use: validate_train_data}
    - {step: 7, at: now, use: receive_train_data}
    - {step: 8, use: end_data_entry}
    - {step: 9, use: select_start}
    - {step: 10, use: activate_by_driver}
    - {step: 10, at: now, use: take_stm_layout, with: {pointer: any}}
    - {step: 11, at: now, use: report_da_and_show, with: {parts: supervision}}
    - {step: 12, use: change_captions}
    - {step: 13, use: change_supervision}
    - {step: 14, use: change_text}
    - {step: 15, use: run_at, with: {speed: 20}}
    - {step: 16, use: leave_for_level_1}

end: {stm: CS, mode: FS, level: L1, train: moving, dmi: unchanged, cab: unchanged, stm_isolated: unchanged,
  train_data: valid}
