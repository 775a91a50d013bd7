format: 1
id: 074-2/5c.1
title: At the border the STM max speed brakes the train, until the new STM reports DA
source: SUBSET-074-2 v3.1.0, test case 5c.1
include: [_5.yaml]
requirements:
  onboard:
    [035/8.7.1.2, 035/10.3.2.2, 035/10.3.2.4 A4b, 035/10.3.2.4 A9, 035/10.3.2.6, 035/10.3.3.6c, 035/10.3.2.7,
     035/10.5.1.1a, 035/10.12.2.1, 035/13.2.1.2]
  stm: [035/9.2.1.1, 035/9.2.1.2 4b, 035/9.2.1.2 9, 035/9.3.1.4c]
deviations:
  - >-
    With the default national values this emergency brake is released only at standstill (SUBSET-026 §3.13.10.3.3). So
    Q_NVEMRRLS is set, and the train brakes at 0.5 m/s2, to be still above 60 km/h at step 6.
  - The release of the brake has no limit in the source, and takes 5 s.
  - >-
    The source wants the old STM's objects deleted within 5 s of the border. It stays active until it reports CS
    (SUBSET-035 §10.3.3.2, §13.2.1.2), so the 5 s count from that report.
  - The STM closes its connections at `Ts2+5s`, and there is no such delay. It is taken as T2+5s.
  - Idle messages belong to the safety layers. The case checks that each connection is open or closed.
  - >-
    Further state orders are forbidden where an STM is to keep its state, since the lab's own reports could not show
    them.
  - >-
    An STM may close any of its other connections in CS (SUBSET-035 §8.7.1.2). The report of CS is required on each that
    it declares to keep, and the close of each other one.
  - >-
    The steps of the new STM call its report to the other functions Cold Standby. Its message table says DA, which is
    right.
  - Ts19 is defined for the report of CS, and the source uses it for that of DA too.
  - No brake may come before its cause. Its indication has to come within 5 s, so that its removal can be seen.
  - The JD connection is left out for an on-board that does not offer the function (SUBSET-035 §10.1.1.4.1).
  - The driver acknowledges the new level if asked to, or the service brake would come (SUBSET-026 §5.10.4.2).
  - The border group is read before the train has reached the announced location.
  - Against an STM, the mode, the level and the train's conditions are the lab's own, and are not checked at the end.

messages:
  release_when_slow_enough:  # The defaults of SUBSET-026 A.3.2, but for Q_NVEMRRLS
    balise_group:
      balises:
        - P3:
            {Q_DIR: nominal, Q_SCALE: 1m, D_VALIDNV: now, NID_C: 1, V_NVSHUNT: 6, V_NVSTFF: 8, V_NVONSIGHT: 6,
             V_NVLIMSUPERV: 20, V_NVUNFIT: 20, V_NVREL: 8, D_NVROLL: 2, Q_NVSBTSMPERM: 1, Q_NVEMRRLS: 1,
             Q_NVGUIPERM: 0, Q_NVSBFBPERM: 0, Q_NVINHSMICPERM: 0, V_NVALLOWOVTRP: 0, V_NVSUPOVTRP: 6, D_NVOVTRP: 200,
             T_NVOVTRP: 60, D_NVPOTRP: 200, M_NVCONTACT: 2, T_NVCONTACT: 255, M_NVDERUN: 1, D_NVSTFF: 32767,
             Q_NVDRIVER_ADHES: 0, A_NVMAXREDADH1: 20, A_NVMAXREDADH2: 14, A_NVMAXREDADH3: 14, Q_NVLOCACC: 12,
             M_NVAVADH: 0, M_NVEBCL: 9, Q_NVKINT: 0}
        - {}

onboard:
  needs: {installed_stms: {includes: [$X, $Y]}}
  start:
    {stms: {$X: {stm: DA, biu: open, tiu: open, dmi: open,
                 jd: &jd {depending_on: $option_juridical_data, true: open, false: closed}},
            $Y: {stm: HS, biu: open, tiu: open, dmi: open, jd: *jd}},
     mode: SN, level: NTC, ntc: $X, train: moving, train_data: valid,
     direction: forward, cab: A, stm_isolated: false, emergency_brake: false, service_brake: false}
  setup:
    - {use: run_towards_border, with: {speed: 100, braking: 0.5}}
    - send: release_when_slow_enough
    - use: show_objects
  steps:
    - {step: 1, title: Y gives a max speed of 60 km/h, stm: $Y, at: T0,
       send: {message: max_speed, with: {speed: 60}}}
    - {step: 1, title: There is no reason to brake yet, at: T0, hold: {state: {emergency_brake: false}}, until: T0+100m,
       clause: 035/10.12.1.1}
    - step: 2
      title: The train passes the border
      at: T_border = T0+100m
      send: {message: level_order, with: {level: NTC, ntc: $Y}}
      use: expect_change_of_level
      with: {from: T_border, ntc: $Y}
    - {step: 2, title: The train is braked, at: T_border, expect: {state: {emergency_brake: true}}, within: 5s,
       mark: T_braked, clause: 035/10.12.2.1}
    - {step: 2, at: T_border+3s, use: acknowledge_if_asked}
    - {step: 2, title: The brake is indicated, at: T_braked, expect: {state: {brake_indication: true}}, within: 5s,
       clause: 026/4.7.2}
    - {step: 2, title: The brake stays, at: T_braked, hold: {state: {emergency_brake: true}}, until: T4,
       clause: 035/10.12.2.1}
    - {step: 3, title: X reports CS and Y is ordered to DA, at: T2 = T1+8s, send: {STM-15: CS},
       expect: {STM-14: DA, stm: $Y, within: 5s, mark: T3}, forbid: {STM-14: any, until: end}}
    - {step: 3, at: T2, use: expect_objects_deleted, with: {from: T2}}
    - {step: 4, at: T2+1s, use: report_to_functions, with: {state: CS}}
    - {step: 6, title: Y reports DA in time, stm: $Y, at: T4 = T3+3s, send: {STM-15: DA},
       forbid: {STM-14: any, until: end}}
    - {step: 6, at: T4, use: expect_release, with: {from: T4}, clause: 035/10.12.2.1}
    - {step: 7, stm: $Y, at: T4+1s, use: report_to_functions, with: {state: DA},
       forbid: {STM-14: FA}, within: 5s}
    - {step: 5, at: T2+5s, use: close_functions}
  end:
    {stms: {$X: {stm: CS, biu: closed, tiu: closed, dmi: closed, jd: closed},
            $Y: {stm: DA, biu: unchanged, tiu: unchanged, dmi: unchanged, jd: unchanged}},
     mode: SN, level: NTC, ntc: $Y, train: unchanged, train_data: unchanged,
     direction: unchanged, cab: unchanged, stm_isolated: unchanged}

stm:
  variants: {part: [old, new]}
  parameters: {state: {depending_on: $part, old: DA, new: HS}}
  needs: {connections: {reference: [biu, tiu, dmi1, jd]}, closes_in_cs: {reference: [biu, tiu, dmi1, jd]}}
  start: {stm: $state, mode: SN, level: NTC, ntc: {depending_on: $part, old: $X, new: $Y}, train: moving}
  setup:
    - {use: bring_stm_to, with: {state: $state}}
    - use: expect_connections
  steps:
    - {when: {part: old}, step: old, use: old_stm_leaves}
    - {when: {part: new}, step: new, use: new_stm_takes_over}
  end: {stm: {depending_on: $part, old: CS, new: DA}, control: open}
