format: 1
id: 074-2/6a.1
title: The active STM suppresses and allows each special brake
source: SUBSET-074-2 v3.1.0, test case 6a.1
include: [_6.yaml]
requirements: {onboard: [035/5.2.4.3, 035/5.3.1.1]}
deviations:
  - The steps have no limit. That of SUBSET-059 §5.2.3.2 is used, 1 s.
  - Beyond the source, the outputs have to last for 3 s after each command.

variants: {mode: [SL, NL, SN]}
start:
  {stm: DA, mode: $mode, level: NTC, cab: {depending_on: $mode, SL: none, otherwise: A}, tiu: open, stm_isolated: false,
   regenerative_brake_inhibited: false, magnetic_shoe_brake_inhibited: false,
   eddy_current_emergency_brake_inhibited: false, eddy_current_service_brake_inhibited: false}

messages:
  message_1:
    {message: special_brakes,
     with: {regenerative: suppress, shoe: suppress, eddy_emergency: suppress, eddy_service: suppress}}
  message_2: {message: special_brakes, with: {regenerative: allow}}
  message_3: {message: special_brakes, with: {shoe: allow}}
  message_4: {message: special_brakes, with: {eddy_emergency: allow}}
  message_5: {message: special_brakes, with: {eddy_service: allow}}

procedures:
  inhibit:
    parameters: {message: , regenerative: false, shoe: false, eddy_emergency: false, eddy_service: false}
    steps:
      - use: forward_command
        with:
          message: $message
          outputs:
            {regenerative_brake_inhibited: $regenerative, magnetic_shoe_brake_inhibited: $shoe,
             eddy_current_emergency_brake_inhibited: $eddy_emergency,
             eddy_current_service_brake_inhibited: $eddy_service}

onboard:
  setup:
    - {use: prepare, with: {x: DA, mode: $mode, level: NTC}}
    - use: connect_to_full_tiu
      with: {available: {M_TIRB_CMD_AVAIL: 1, M_TIMSH_CMD_AVAIL: 1, M_TIEDCBEB_CMD_AVAIL: 1, M_TIEDCBSB_CMD_AVAIL: 1}}
  steps:
    - {step: 1, title: All four are suppressed, at: T0, use: inhibit,
       with: {message: message_1, regenerative: true, shoe: true, eddy_emergency: true, eddy_service: true}}
    - {step: 2, title: The regenerative brake is allowed, at: T0+5s, use: inhibit,
       with: {message: message_2, shoe: true, eddy_emergency: true, eddy_service: true}}
    - {step: 3, title: The magnetic shoe brake is allowed, at: T0+10s, use: inhibit,
       with: {message: message_3, eddy_emergency: true, eddy_service: true}}
    - {step: 4, title: The eddy current emergency brake is allowed, at: T0+15s, use: inhibit,
       with: {message: message_4, eddy_service: true}}
    - {step: 5, title: The eddy current service brake is allowed, at: T0+20s, use: inhibit, with: {message: message_5}}

end:
  {stm: unchanged, mode: unchanged, level: unchanged, cab: unchanged, tiu: unchanged, stm_isolated: unchanged,
   regenerative_brake_inhibited: unchanged, magnetic_shoe_brake_inhibited: unchanged,
   eddy_current_emergency_brake_inhibited: unchanged, eddy_current_service_brake_inhibited: unchanged}
