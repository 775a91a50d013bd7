format: 1
id: 074-2/4g.1
title: An STM whose national trip outlasts two transitions and the mode TR is ordered to FA
source: SUBSET-074-2 v3.1.0, test case 4g.1
include: [_4.yaml]
requirements:
  onboard: [035/10.3.2.2, 035/10.3.2.4 A4b, 035/10.3.2.4 Q16, 035/10.3.2.4 G4a, 035/10.3.2.6, 035/10.3.2.7 A4b,
    035/10.3.2.7 G4a, 035/10.3.3.3, 035/10.5.1.1a, 035/13.2.1.2, 026/4.6.3 38, 026/4.6.3 62]
deviations:
  - >-
    Telegram B1 supports NTC Y alone, so the driver could not select level 0 (SUBSET-026 §3.18.4.2.5). Level 0 is
    added to it.
  - No speed is given. The train runs at 5 km/h, so that it stands 2 s after the brake.
  - The source has no acknowledgement of the level, which SUBSET-026 §5.10.4 requires. The driver gives it in step 1.
  - Message 5 is headed for X, but has the identity of Y. It is expected by X, as in step 3.
  - >-
    The trip reports pause during step 5, so that the one of step 6, 1 s later, is the first in mode UN. The
    emergency brake is forbidden before step 2, and has to stay from then until step 6 (SUBSET-035 §10.3.3.3).
  - The silence after the order to FA has no duration. It is checked for 5 s.
  - The connections end closed, but SUBSET-035 does not oblige the on-board to close them. The STM does it.
  - The JD connection is left out for an on-board that does not offer the function (SUBSET-035 §10.1.1.4.1).
  - The objects of X may go before step 6, since it may show them only in SN and NL (SUBSET-035 §5.3.1.1).

start: {stm: DA, mode: SN, level: NTC, ntc: $X, train: moving, train_data: valid, direction: forward, cab: A,
        stms: {$Y: HS}, stm_isolated: false}

messages:
  message_1:
    balise_group:
      balises:
        - P41: {Q_DIR: nominal, Q_SCALE: 1m, D_LEVELTR: now, M_LEVELTR: NTC, NID_NTC: $Y, L_ACKLEVELTR: 0,
                levels: [{M_LEVELTR: L0, L_ACKLEVELTR: 0}]}
        - {}
  message_2: {STM-5: {M_LEVEL: NTC, NID_NTC: $Y, M_MODESTM: SN}, STM-14: CCS}
  message_3: {STM-5: {M_LEVEL: NTC, NID_NTC: $Y, M_MODESTM: SN}, stm: $Y}
  message_5: {STM-5: {M_LEVEL: L0, M_MODESTM: TR}}
  message_6: {STM-5: {M_LEVEL: L0, M_MODESTM: TR}, STM-14: CS, stm: $Y}
  message_7: {STM-15: CS, stm: $Y}
  message_8: {STM-5: {M_LEVEL: L0, M_MODESTM: UN}}

onboard:
  needs: {installed_stms: {includes: [$X, $Y]}}
  setup:
    - {use: activate_stm, with: {y: HS, speed: 5}}
    - use: show_objects
  start: {dmi: open, tiu: open, biu: open, jd: {depending_on: $option_juridical_data, true: open, false: closed},
          shows: [button, indicator, stm_text, supervision, sound]}
  steps:
    - step: 1
      title: The train passes the border to level NTC Y
      at: T0
      send: message_1
      expect:
        - {message: message_2, within: Ts0, mark: T1, clause: 035/10.3.2.4 A4b}
        - {message: message_3, within: 5s, clause: 035/10.5.1.1a}
    - {step: 1, title: The driver acknowledges the level, at: T1, driver: acknowledge}
    - {step: 1, title: There is no reason to brake yet, at: T0, hold: {state: {emergency_brake: false}}, until: T2,
       clause: 035/10.3.3.3}
    - {step: 2, title: X reports a trip, at: "T2 = max(T1+1s, now)", every: {name: trip, period: 2s, send: trip_report},
       expect: {state: {emergency_brake: true}}, within: 1s, mark: T3, clause: 035/10.3.3.3}
    - {step: 2, title: The brake stays, at: T3, hold: {state: {emergency_brake: true}}, until: T_again,
       clause: 035/10.3.3.3}
    - {step: 4, title: Y will report CS 1 s after its order, at: T3,
       whenever: {name: obey, on: {STM-14: CS, stm: $Y}, send: message_7, after: 1s}}
    - step: 3
      title: The driver selects level 0 at a standstill
      at: T3+2s
      driver: {action: select_level, level: L0}
      expect:
        - {state: {mode: TR, acknowledgement: TR}, within: Ts1, mark: T5, clause: 026/4.6.3 38}
        - {message: message_5, within: 5s, clause: 035/10.5.1.1a}
        - {message: message_6, within: 5s, clause: 035/10.3.2.4 G4a}
    - {step: 5, title: The driver acknowledges the trip, at: T5+2s, stop: trip, driver: acknowledge,
       expect: [message_8, {message: message_8, stm: $Y}], within: 5s, mark: T9, clause: 026/4.6.3 62}
    - step: 6
      title: Any object that X still has goes with its failure
      at: T9+1s
      if: {shows: {kind: [button, indicator, stm_text, supervision, sound]}}
      expect: {state: {shows_no: {kind: [button, indicator, stm_text, supervision, sound]}}}
      within: 5s
      clause: 035/13.2.1.2
    - step: 6
      title: X reports its trip again
      at: T_again = T9+1s
      send: trip_report
      expect:
        - {message: order_fa, mark: T10, clause: 035/10.3.2.4 Q16}
        - {appears: {kind: stm_failed, stm: $X}, clause: 035/10.14.1.1}
        - {state: {emergency_brake: false}, clause: 035/10.3.3.3}
      within: 5s
    - {step: 6, title: X is sent nothing more, at: T10+1ms, forbid: {STM-any: any}, within: 5s,
       clause: 035/10.3.2.3}
    - {step: 6, title: It gives up its other connections, for_each: {function: [biu, tiu, dmi, jd]},
       if: {$function: open}, close: $function}

end: {stm: FA, stms: {$Y: CS}, mode: UN, level: L0, train: standstill, train_data: unchanged, dmi: closed, tiu: closed,
      biu: closed, jd: closed, direction: unchanged, cab: unchanged, emergency_brake: false, stm_isolated: false,
      shows_no: {kind: [button, indicator, stm_text, supervision, sound]}}
