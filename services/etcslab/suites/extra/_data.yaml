# What the cases of the data that an STM is told share.
format: 1

messages:
  national_values:  # The defaults of 026 A.3.2, unless the driver may set the adhesion
    parameters: {driver_adhesion: 0}
    balise_group:
      balises:
        - P3:
            {Q_DIR: both, Q_SCALE: 1m, D_VALIDNV: now, NID_C: 1, V_NVSHUNT: 30/5, V_NVSTFF: 40/5, V_NVONSIGHT: 30/5,
             V_NVLIMSUPERV: 100/5, V_NVUNFIT: 100/5, V_NVREL: 40/5, D_NVROLL: 2, Q_NVSBTSMPERM: 1, Q_NVEMRRLS: 0,
             Q_NVGUIPERM: 0, Q_NVSBFBPERM: 0, Q_NVINHSMICPERM: 0, V_NVALLOWOVTRP: 0, V_NVSUPOVTRP: 30/5,
             D_NVOVTRP: 200, T_NVOVTRP: 60, D_NVPOTRP: 200, M_NVCONTACT: 2, T_NVCONTACT: 255, M_NVDERUN: 1,
             D_NVSTFF: 32767, Q_NVDRIVER_ADHES: $driver_adhesion, A_NVMAXREDADH1: 20, A_NVMAXREDADH2: 14,
             A_NVMAXREDADH3: 14, Q_NVLOCACC: 12, M_NVAVADH: 0, M_NVEBCL: 9, Q_NVKINT: 0}
        - {}
  max_speed:
    parameters: {value: }
    STM-15: HS
    STM-16: $value
  system_speed:
    parameters: {value: , distance: }
    STM-15: HS
    STM-17: {V_STMSYS: $value, D_STMSYS: $distance/10}

procedures:
  open_ntc_data:
    title: The driver validates the train data, and selects the STM once it has asked for its own
    parameters: {request: }
    steps:
      - {driver: [open_train_data, validate_train_data], expect: [{STM-184: start}, {STM-175: any}], within: 5s}
      - {send: $request, expect: {state: {shows: {kind: ntc_selection, stm: $stm}}}, within: 5s}
      - {driver: select_ntc_data, expect: {state: {window: ntc_data}}, within: 5s}
