# What the cases of speed and distance monitoring share. Speeds are in km/h.
#
# The place of a limit depends on the train, and an on-board's doubt of its own place grows with the way from the balise
# group. So a target is first sent 20 km away, where the lab measures its limit. It is then sent again, at the distance
# that puts the limit just ahead. That distance is <length>. Brake commands do not act, so that the speed stays steady.
format: 1

messages:
  # The defaults of 026 A.3.2, but for the parameters. `plain` leaves out the speed inaccuracy, which narrows each place.
  curve_values:
    parameters:
      {plain: 1, service_brake: 1, revoke: at_permitted_speed, guidance: 0, accuracy: 2, sr_speed: 40, un_speed: 100,
       sr_distance: infinite, release: 40, driver_adhesion: 0, adhesion_1: 20, adhesion_2: 14, adhesion_3: 14,
       dry: 0, confidence: 9, kv_slow: 35, kv_fast: 35, kv_weak: 35, kv_strong: 35, kr_short: 18, kr_long: 18, kt: 22}
    balise_group:
      balises:
        - P3:
            {Q_DIR: both, Q_SCALE: 1m, D_VALIDNV: now, NID_C: 1, V_NVSHUNT: 30/5, V_NVSTFF: $sr_speed/5, V_NVONSIGHT: 30/5,
             V_NVLIMSUPERV: 100/5, V_NVUNFIT: $un_speed/5, V_NVREL: $release/5, D_NVROLL: 2, Q_NVSBTSMPERM: $service_brake,
             Q_NVEMRRLS: $revoke, Q_NVGUIPERM: $guidance, Q_NVSBFBPERM: 0, Q_NVINHSMICPERM: $plain, V_NVALLOWOVTRP: 0,
             V_NVSUPOVTRP: 30/5, D_NVOVTRP: 200, T_NVOVTRP: 60, D_NVPOTRP: 200, M_NVCONTACT: 2, T_NVCONTACT: 255,
             M_NVDERUN: 1, D_NVSTFF: $sr_distance, Q_NVDRIVER_ADHES: $driver_adhesion, A_NVMAXREDADH1: $adhesion_1,
             A_NVMAXREDADH2: $adhesion_2, A_NVMAXREDADH3: $adhesion_3, Q_NVLOCACC: $accuracy, M_NVAVADH: $dry,
             M_NVEBCL: $confidence, Q_NVKINT: 1,
             Q_NVKVINTSET: freight, V_NVKVINT: 0, M_NVKVINT: $kv_slow, kv_steps: [{V_NVKVINT: 60/5, M_NVKVINT: $kv_fast}],
             kv_sets: [{Q_NVKVINTSET: passenger, A_NVP12: 10, A_NVP23: 30, V_NVKVINT: 0, M_NVKVINT: $kv_weak,
                        M_NVKVINT_2: $kv_strong}],
             L_NVKRINT: 0, M_NVKRINT: $kr_short, kr_steps: [{L_NVKRINT: 4, M_NVKRINT: $kr_long}], M_NVKTINT: $kt}
        - {}

  # The `target` is an EOA with its SvL `svl` further on, an LOA, or a step of the static speed profile (MRSP).
  target:
    parameters:
      {target: EOA, speed: 0, svl: 0, release: 0, line: 140, slope: uphill, gradient: 0, rail: non_slippery,
       gradients: [{D_GRADIENT: 30000, Q_GDIR: uphill, G_A: end}]}
    balise_group:
      balises:
        - P12:
            {Q_DIR: nominal, Q_SCALE: 1m, V_MAIN: 160/5, V_EMA: {depending_on: $target, LOA: $speed/5, otherwise: 0},
             T_EMA: infinite, L_ENDSECTION: {depending_on: $target, MRSP: 30000, otherwise: <length>}, Q_SECTIONTIMER: 0,
             Q_ENDTIMER: 0, Q_DANGERPOINT: 1, D_DP: $svl, V_RELEASEDP: $release, Q_OVERLAP: 0}
          P21: {Q_DIR: nominal, Q_SCALE: 1m, D_GRADIENT: 0, Q_GDIR: $slope, G_A: $gradient, gradients: $gradients}
        - P27:
            Q_DIR: nominal
            Q_SCALE: 1m
            D_STATIC: 0
            V_STATIC: $line/5
            Q_FRONT: no_delay
            speeds:
              - {D_STATIC: <length>, V_STATIC: {depending_on: $target, MRSP: $speed/5, otherwise: $line/5}, Q_FRONT: no_delay}
              - {D_STATIC: 30000, V_STATIC: end, Q_FRONT: no_delay}
          P71: {Q_DIR: nominal, Q_SCALE: 1m, D_ADHESION: 0, L_ADHESION: 30000, M_ADHESION: $rail}

  radio_target:
    radio-3:
      M_ACK: 0
      P15: &radio_end
        {Q_DIR: nominal, Q_SCALE: 1m, V_EMA: 0, T_EMA: infinite, L_ENDSECTION: <length>, Q_SECTIONTIMER: 0, Q_ENDTIMER: 0,
         Q_DANGERPOINT: 0, Q_OVERLAP: 0}
      P21: {Q_DIR: nominal, Q_SCALE: 1m, D_GRADIENT: 0, Q_GDIR: uphill, G_A: 0,
            gradients: [{D_GRADIENT: 30000, Q_GDIR: uphill, G_A: end}]}
      P27: {Q_DIR: nominal, Q_SCALE: 1m, D_STATIC: 0, V_STATIC: 120/5, Q_FRONT: no_delay,
            speeds: [{D_STATIC: 30000, V_STATIC: end, Q_FRONT: no_delay}]}
  request_to_shorten:
    radio-9: {M_ACK: 0, P15: *radio_end}
  request_parameters:
    parameters: {approach: none, timer: none, cycle: none}
    radio-24: {M_ACK: 0, P57: {Q_DIR: both, T_MAR: $approach, T_TIMEOUTRQST: $timer, T_CYCRQST: $cycle}}

procedures:
  run_steadily:
    title: The train runs at a speed, whatever the on-board commands
    parameters: {speed: }
    steps:
      - drive: {speed: $speed km/h, acceleration: 5 m/s2, braking: 0 m/s2}
        expect: {state: {speed: {min: $speed-5, max: $speed+5}}}
        within: 20s
        preparatory: true
      - wait: 2.5s

  start_curves:
    title: The train runs in FS, SR or UN, with no target near
    parameters: {level: L1, mode: FS, speed: 120, values: curve_values}
    steps:
      - use: power_up_onboard
      - {use: choose_level, with: {level: $level}}
      - use: enter_known_train
      - {use: start_mission, with: {level: $level}}
      - {use: run_at, with: {speed: 10}}
      - {send: $values, wait: 2s}
      - {when: {level: L2}, use: report_new_group}
      - when: {mode: FS}
        measure: {length: 20000m}
        send: {depending_on: $level, L1: target, otherwise: radio_target}
        expect: {state: {mode: FS}}
        within: 5s
      - {use: run_steadily, with: {speed: $speed}}

  report_new_group:
    title: The RBC's distances count from a group just behind the train
    exports: [group]
    steps:
      - {send: plain_group, mark: group}
      - {at: now, since: group, expect: {radio-136: {}}, within: 10s, preparatory: true, clause: 026/3.6.5.1.4}

  send_far_target:
    title: The target is far away
    parameters: {message: }
    exports: [far]
    steps:
      - {measure: {length: 20000m}, send: $message, mark: far}
      - {wait: 2s, hold: {state: {monitoring: CSM, status: normal, brake: false, traction_cut_off: false}}, within: 0.2s,
         clause: 026/3.13.10.6.1}

  approach:
    title: The target is sent so that a limit lies just ahead
    parameters: {message: , limit: I}
    steps:
      - {use: send_far_target, with: {message: $message}}
      - {measure: {length: "(far + 20000m - limit(${limit})) * 1.05 + 80m"}, send: $message}

  # Call it with `at: now` where the checks of an earlier limit are still open.
  meets:
    title: The on-board reacts at a limit, and not before
    parameters: {limit: , state: , or_later: $state}
    steps:
      - at: now
        forbid: {state: $or_later, until: "before(${limit})"}
        expect: {state: $state, until: "after(${limit})"}

  indicates:
    title: Target speed monitoring begins at the indication limit
    parameters: {message: }
    steps:
      - {use: approach, with: {message: $message}}
      - forbid: {state: {status: {not: normal}}, until: before(I)}
        expect: {state: {monitoring: TSM, status: indication}, until: after(I)}

  meets_limits_to_service_brake:
    title: The statuses, sounds and commands come at their limits
    parameters: {speed: 0}
    steps:
      - {title: Indication, clause: 026/3.13.9.3.6, use: meets,
         with: {limit: I, state: {monitoring: TSM, status: indication, displayed_target: $speed}, or_later: {status: {not: normal}}}}
      - {at: now, title: Overspeed, clause: 026/3.13.9.3.5, use: meets,
         with: {limit: P, state: {status: overspeed}, or_later: {status: [overspeed, warning, intervention]}}}
      - {at: now, title: Warning, clause: 026/3.13.9.3.4, use: meets,
         with: {limit: W, state: {status: warning}, or_later: {status: [warning, intervention]}}}
      - {at: now, title: Traction cut-off, when: {option_traction_cut_off_interface: true}, clause: 026/3.13.10.4.10, use: meets,
         with: {limit: W, state: {traction_cut_off: true}}}
      - {at: now, title: Service brake intervention, clause: 026/3.13.9.3.3, use: meets, with: {limit: SBI, state: {brake: true}}}
      - {at: now, title: Intervention status, clause: 026/3.13.10.4.15, use: meets, with: {limit: SBI, state: {status: intervention}}}

  meets_every_limit:
    title: So does the emergency brake
    parameters: {speed: 0}
    steps:
      - {use: meets_limits_to_service_brake, with: {speed: $speed}}
      # Without a service brake, the emergency brake comes at the service brake's limit, 026 §3.13.10.2.3.
      - {at: now, title: Emergency brake intervention, clause: 026/3.13.9.3.2, use: meets,
         with: {limit: {depending_on: $option_service_brake_command, true: EBI, false: SBI}, state: {emergency_brake: true}}}

  restore_curve_values:
    title: The on-board, which keeps national values without power, is given the defaults again
    steps:
      - {preparatory: true, send: {message: curve_values, with: {plain: 0, revoke: at_standstill, accuracy: 12}}, wait: 2s}
