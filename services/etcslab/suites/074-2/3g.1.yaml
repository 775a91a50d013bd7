format: 1
id: 074-2/3g.1
title: An STM in HS connects to the TIU, BIU and DMI, and closes them when ordered to CS
source: SUBSET-074-2 v3.1.0, test case 3g.1
include: [_3.yaml]
requirements:
  onboard: [035/8.6.1.4, 035/11.1.1.1a, 035/11.1.1.1b, 035/11.1.1.1.1, 035/11.1.1.2, 035/11.1.1.3, 035/13.2.1.5]
deviations:
  - >-
    Step 12 brakes at 0.5 m/s2 from T0 + 20 s, when the train is already at the border, and yet has it stand after 10
    s. It brakes at 2 m/s2 from T0 + 13 s, and stops 45 m short, so that no on-board takes the border for passed
    (SUBSET-041 §5.3.1.1, SUBSET-040 §4.1.2.2). The odometer has 1.5 s more to tell it.
  - S7 is headed for the DMI function. It goes to the STM Control Function.
  - The end conditions have the three connections open, although step 15 closes them. They are expected closed.
  - The requests wait for the DMI connection. None may be shown, as the STM never reaches DA (SUBSET-035 §13.2.1.5).
  - >-
    Only the reference on-board is given the entry in the look-up table. Real equipment may lack it, since the NTC and
    its STM have the same number (SUBSET-035 §10.2.1.1.1).

start: {stm: CS, mode: FS, level: L1, train: moving, train_data: valid, direction: forward, cab: A,
        stm_isolated: false, dmi: closed, tiu: closed, biu: closed}

onboard:
  needs: {installed_stms: {includes: $X}, ntc_table: {reference: {includes: {$X: [$X]}}}}
  setup: [{use: approach_in_level_1}]
  steps:
    - {step: 1, title: Level NTC X is announced, at: T0, send: announcement,
       expect: order_hs, within: 1.5s, clause: 035/10.3.2.4 A6}
    - {step: 2, title: The STM reports HS, at: T0+5s, send: {STM-15: HS}, forbid: order_fa, within: 5s}
    - {step: 3, title: The driver acknowledges the level, at: T0+7s, driver: acknowledge, forbid: order_fa, within: 5s}
    - step: 4
      title: The STM connects to the TIU
      at: T0+8s
      send: {message: connection_request, connection: tiu}
      expect:
        - {message: version, connection: tiu, clause: 035/7.1.2.2b}
        - {message: tiu_status, with: {direction: forward}, clause: 035/11.1.1.1b}
        - {STM-141: any, clause: 035/11.1.1.1.1}
      within: Ts10
    - step: 5
      title: It connects to the BIU
      at: now
      send: {message: connection_request, connection: biu}
      expect:
        - {message: version, connection: biu, clause: 035/7.1.2.2b}
        - {STM-136: any, clause: 035/11.1.1.3b}
        - {STM-143: any, clause: 035/11.1.1.2}
      within: Ts11
    - {step: 6, title: It connects to the DMI, at: now, send: {message: connection_request, connection: dmi},
       expect: {message: version, connection: dmi}, within: 5s, mark: T1, clause: 035/7.1.2.2b}
    - {step: 6, title: It asks for a button, at: T1, send: button_request, forbid: order_fa, within: 5s}
    - {step: 6, title: No preliminary request is ever shown, at: T1, until: end, clause: 035/13.2.1.5,
       hold: {state: {shows_no: {kind: [button, indicator, stm_text, supervision, sound]}}}}
    - {step: 7, title: An indicator, at: "max(T0+9s, now)", send: indicator_request, forbid: order_fa, within: 5s}
    - {step: 8, title: A text, at: "max(T0+10s, now)", send: text_request, forbid: order_fa, within: 5s}
    - {step: 9, title: Its deletion, at: "max(T0+11s, now)", send: text_deletion, forbid: order_fa, within: 5s}
    - {step: 10, title: Speeds and distance, at: "max(T0+12s, now)", send: supervision_request,
       forbid: order_fa, within: 5s}
    - {step: 11, title: A sound, at: "max(T0+13s, now)", send: sound_request, forbid: order_fa, within: 5s}
    - {step: 12, at: T0+13s, use: brake_to_standstill, with: {deceleration: 2}}
    - {step: 13, title: The direction controller is set to neutral, at: T0+35s, inputs: {direction: neutral},
       expect: {message: tiu_status, with: {direction: neutral}}, within: 5s, clause: 035/11.1.1.1a}
    - {step: 14, title: The driver selects level 0, at: T0+40s, driver: {action: select_level, level: L0},
       expect: order_cs_in_un, within: 5s, clause: 035/10.3.2.4 G4a}
    - {step: 15, title: The STM closes the three, at: T0+45s, close: [tiu, biu, dmi], forbid: order_fa, within: 5s,
       clause: 035/8.6.1.4}
    - {step: 16, title: It reports CS, at: T0+47s, send: {STM-15: CS}, forbid: order_fa, within: 5s}

end: {stm: CS, mode: UN, level: L0, train: standstill, dmi: closed, tiu: closed, biu: closed,
      train_data: unchanged, direction: neutral, cab: A, stm_isolated: false}
