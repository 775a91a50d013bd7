# What the cases of speed restrictions share. Speeds are in km/h.
#
# An on-board may measure a speed that is nearly 3 km/h off (SUBSET-041 §5.3.1.2). So a limit is approached to 3 km/h and
# exceeded by 4 km/h. Each restriction begins where the train is, once it is slow enough, so no braking curve matters.
format: 1

messages:
  # `own` is the speed of `mode`, and `others` that of the other modes. The rest are the defaults of 026 A.3.2, but
  # that an override is allowed at speed and lasts 25 s at 25 km/h.
  mode_speeds:
    parameters: {mode: , own: , others: , accuracy: 12}
    balise_group:
      balises:
        - P3:
            {Q_DIR: both, Q_SCALE: 1m, D_VALIDNV: now, NID_C: 1,
             V_NVSHUNT: {depending_on: $mode, SH: $own/5, otherwise: $others/5},
             V_NVSTFF: {depending_on: $mode, SR: $own/5, otherwise: $others/5},
             V_NVONSIGHT: {depending_on: $mode, OS: $own/5, otherwise: $others/5},
             V_NVLIMSUPERV: {depending_on: $mode, LS: $own/5, otherwise: $others/5},
             V_NVUNFIT: {depending_on: $mode, UN: $own/5, otherwise: $others/5},
             V_NVREL: 40/5, D_NVROLL: 2, Q_NVSBTSMPERM: 1, Q_NVEMRRLS: 0, Q_NVGUIPERM: 0, Q_NVSBFBPERM: 0,
             Q_NVINHSMICPERM: 0, V_NVALLOWOVTRP: 60/5, V_NVSUPOVTRP: 25/5, D_NVOVTRP: 1000, T_NVOVTRP: 25,
             D_NVPOTRP: 200, M_NVCONTACT: 2, T_NVCONTACT: 255, M_NVDERUN: 1, D_NVSTFF: 32767, Q_NVDRIVER_ADHES: 0,
             A_NVMAXREDADH1: 20, A_NVMAXREDADH2: 14, A_NVMAXREDADH3: 14, Q_NVLOCACC: $accuracy, M_NVAVADH: 0,
             M_NVEBCL: 9, Q_NVKINT: 0}
        - {}
  # `mode` is FS, or that of a mode profile whose speed is `ordered`.
  restricting_authority:
    parameters: {mode: FS, line: 100, signal: 100, ordered: 50}
    balise_group:
      balises:
        - P12: {Q_DIR: nominal, Q_SCALE: 1m, V_MAIN: $signal/5, V_EMA: 0, T_EMA: infinite, L_ENDSECTION: 9000,
                Q_SECTIONTIMER: 0, Q_ENDTIMER: 0, Q_DANGERPOINT: 0, Q_OVERLAP: 0}
          P21: {Q_DIR: nominal, Q_SCALE: 1m, D_GRADIENT: 0, Q_GDIR: uphill, G_A: 0,
                gradients: [{D_GRADIENT: 9500, Q_GDIR: uphill, G_A: end}]}
          P27: &static_speed {Q_DIR: nominal, Q_SCALE: 1m, D_STATIC: 0, V_STATIC: $line/5, Q_FRONT: no_delay,
                              speeds: [{D_STATIC: 9500, V_STATIC: end, Q_FRONT: no_delay}]}
        - packets:
            depending_on: $mode
            FS: []
            otherwise:
              - P80: {Q_DIR: nominal, Q_SCALE: 1m, D_MAMODE: 0, M_MAMODE: $mode, V_MAMODE: $ordered/5, L_MAMODE: 9000,
                      L_ACKMAMODE: 0, Q_MAMODE: svl_from_ma}
  static_speed:
    parameters: {line: }
    balise_group: {balises: [{P27: *static_speed}, {}]}
  tsr_from_here:
    parameters: {speed: }
    balise_group:
      balises:
        - P65: {Q_DIR: nominal, Q_SCALE: 1m, NID_TSR: 1, D_TSR: 0, L_TSR: 9000, Q_FRONT: 0, V_TSR: $speed/5}
        - {}

procedures:
  start_slow_train:
    title: A train with a low maximum speed, and an STM that obeys, runs in SR or UN
    parameters: {level: , max_speed: }
    steps:
      - use: power_up_onboard
      - {use: before_mission, with: {state: CS}}
      - {use: choose_level, with: {level: $level}}
      - {use: enter_known_train, with: {max_speed: $max_speed}}
      - {use: start_mission, with: {level: $level}}
      - use: run_at

  run_below:
    title: The train runs just below a speed
    parameters:
      speed:
      sign: ""
      below: {depending_on: $speed, 10: 7, 20: 17, 25: 22, 30: 27, 35: 32, 40: 37, 45: 42, 50: 47, 55: 52, 60: 57}
    steps:
      # Meanwhile the DMI may still show a speed from before, 041 §5.2.1.
      - {drive: {speed: $sign$below km/h, acceleration: 1 m/s2}, wait: 1.5s}
      - {expect: {state: {speed: {min: $below-3, max: $speed}}}, within: 30s, preparatory: true}

  limit_is:
    title: The status, and the permitted speed where the mode shows it, are those of this limit
    parameters:
      mode:
      speed:
      sign: ""
      above: {depending_on: $speed, 10: 14, 20: 24, 25: 29, 30: 34, 35: 39, 40: 44, 45: 49, 50: 54, 55: 59, 60: 64}
      shown: {depending_on: $mode, LS/UN: any, otherwise: $speed}  # 026 §4.7.2
    steps:
      - {use: run_below, with: {speed: $speed, sign: $sign}}
      - {title: Just below it, wait: 2s, within: 1s,
         hold: {state: {mode: $mode, permitted_speed: $shown, status: normal, brake: false}}}
      - {title: Just above it, drive: {speed: $sign$above km/h, acceleration: 1 m/s2}, within: 5s,
         expect: {state: {mode: $mode, status: [overspeed, warning, intervention]}}}

  restore_national_values:
    title: The on-board, which keeps national values without power, is given the defaults again
    steps:
      - {inputs: {direction: forward}, drive: 7 km/h, send: national_values, wait: 2s, preparatory: true}
