format: 1
id: 074-2/6c.1
title: The STM is told each change of the traction, the direction controller and the cab
source: SUBSET-074-2 v3.1.0, test case 6c.1
include: [_6.yaml]
requirements: {onboard: [035/5.2.4.4, 035/11.1.1.1a]}
deviations:
  - Only Ts1 is given as a limit. The others are those of SUBSET-059 §5.2.2.2 and §5.2.3.2, 1 s.
  - The traction status is an input. The lab's train turns it off as soon as the cut-off is commanded.
  - >-
    The source ends in SN and DA, with the train data unchanged and the traction cut off. Closing the desk in step 7
    leads to SB (SUBSET-026 §4.6.3 [28]) and to the order to CS (SUBSET-035 §10.3.2.4 E4a), and the STM loses its access.
    So the STM obeys its orders, the case ends in SB, and the cut-off is held up to step 7.
  - Beyond the source, the outputs of step 1 have to last until step 7.

start:
  {stm: DA, mode: SN, level: NTC, train: standstill, cab: A, direction: forward, traction: true, tiu: open,
   stm_isolated: false}

messages:
  message_1: {message: train_commands, with: {pantograph: lower, flaps: close, switch: open, traction: no_cut_off}}
  message_2: {message: train_commands, with: {traction: cut_off}}
  message_3: {message: train_status, with: {direction: forward, cab: A}}
  message_4: {message: train_status, with: {direction: neutral, cab: A}}
  message_5: {message: train_status, with: {direction: backward, cab: A}}
  message_6: {message: train_status, with: {direction: forward, cab: none}}
  message_7: {message: train_status, with: {direction: forward, cab: B}}

onboard:
  setup:
    - {use: prepare, with: {x: DA}}
    - inputs: {direction: forward}
    - use: connect_to_full_tiu
      with: {available: {M_TIPANTO_CMD_AVAIL: 1, M_TIFLAP_CMD_AVAIL: 1, M_TIMS_CMD_AVAIL: 1, M_TITR_C_CMD_AVAIL: 1}}
    - use: obey_orders
  steps:
    - step: 1
      title: All four commands are given
      at: T0
      use: forward_command
      with:
        message: message_1
        outputs: {pantograph_lowered: true, air_flaps_closed: true, main_switch_open: true, traction_cut_off: false}
    - {step: 2, title: The traction is cut off, at: T1 = T0+5s, send: message_2,
       expect: {state: {traction_cut_off: true}}, within: 1s, clause: 035/5.2.4.3}
    - step: 2
      title: The other commands are kept
      inputs: {traction: false}
      hold: {state: {pantograph_lowered: true, air_flaps_closed: true, main_switch_open: true, traction_cut_off: true}}
      until: T0+29s
      clause: 035/5.2.4.3
    - {step: 2, title: The STM is told, at: T1, expect: message_3, within: Ts1}
    - {step: 3, title: Neutral, at: T0+10s, inputs: {direction: neutral}, expect: message_4, within: 1s}
    - {step: 4, title: Backward, at: T0+15s, inputs: {direction: backward}, expect: message_5, within: 1s}
    - {step: 5, title: Neutral, at: T0+20s, inputs: {direction: neutral}, expect: message_4, within: 1s}
    - {step: 6, title: Forward, at: T0+25s, inputs: {direction: forward}, expect: message_3, within: 1s}
    - {step: 7, title: Cab A is closed, at: T0+30s, inputs: {cab: none}, expect: message_6, within: 1s}
    - {step: 8, title: Cab B is opened, at: T0+35s, inputs: {cab: B}, expect: message_7, within: 1s}

end:
  {stm: [CS, HS], mode: SB, level: unchanged, cab: B, direction: forward, traction: false, tiu: unchanged,
   stm_isolated: unchanged}
