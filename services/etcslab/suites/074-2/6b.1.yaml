format: 1
id: 074-2/6b.1
title: The active STM commands the pantograph, the air flaps, the main switch and the traction
source: SUBSET-074-2 v3.1.0, test case 6b.1
include: [_6.yaml]
requirements: {onboard: [035/5.2.4.3, 035/5.2.4.4, 035/5.3.1.1, 035/11.1.1.1a]}
deviations:
  - The commands have no limit. That of SUBSET-059 §5.2.3.2 is used, 1 s.
  - The traction status is an input. The lab's train turns it off as soon as the cut-off is commanded.
  - Beyond the source, the outputs have to last for 3 s after each command that leaves the traction on.

variants: {mode: [SL, NL, SN]}
parameters: {cab: {depending_on: $mode, SL: none, otherwise: A}}
start:
  {stm: DA, mode: $mode, level: NTC, cab: $cab, direction: neutral, traction: true, traction_cut_off: false, tiu: open,
   stm_isolated: false}

messages:
  message_1: {message: train_commands, with: {pantograph: lower, flaps: close, switch: open, traction: no_cut_off}}
  message_2: {message: train_commands, with: {pantograph: lift}}
  message_3: {message: train_commands, with: {flaps: open}}
  message_4: {message: train_commands, with: {switch: close}}
  message_5: {message: train_commands, with: {traction: cut_off}}
  message_6: {message: train_status, with: {direction: neutral, cab: $cab}}

procedures:
  command:
    parameters: {message: , lowered: false, flaps_closed: false, switch_open: false}
    steps:
      - use: forward_command
        with:
          message: $message
          outputs:
            {pantograph_lowered: $lowered, air_flaps_closed: $flaps_closed, main_switch_open: $switch_open,
             traction_cut_off: false}

onboard:
  setup:
    - {use: prepare, with: {x: DA, mode: $mode, level: NTC}}
    - use: connect_to_full_tiu
      with: {available: {M_TIPANTO_CMD_AVAIL: 1, M_TIFLAP_CMD_AVAIL: 1, M_TIMS_CMD_AVAIL: 1, M_TITR_C_CMD_AVAIL: 1}}
  steps:
    - {step: 1, title: All four are commanded, at: T0, use: command,
       with: {message: message_1, lowered: true, flaps_closed: true, switch_open: true}}
    - {step: 2, title: The pantograph is lifted, at: T0+5s, use: command,
       with: {message: message_2, flaps_closed: true, switch_open: true}}
    - {step: 3, title: The flaps are opened, at: T0+10s, use: command, with: {message: message_3, switch_open: true}}
    - {step: 4, title: The main switch is closed, at: T0+15s, use: command, with: {message: message_4}}
    - {step: 5, title: The traction is cut off, at: T1 = T0+20s, send: message_5,
       expect: {state: {traction_cut_off: true}}, within: 1s, clause: 035/5.2.4.3}
    - {step: 5, inputs: {traction: false}}
    - {step: 5, title: The STM is told, at: T1, expect: message_6, within: Ts1, clause: 035/11.1.1.1a}

end:
  {stm: unchanged, mode: unchanged, level: unchanged, cab: unchanged, direction: unchanged, tiu: unchanged,
   pantograph_lowered: false, air_flaps_closed: false, main_switch_open: false, traction_cut_off: true, traction: false,
   stm_isolated: unchanged}
