format: 1
id: 074-2/6h.1
title: The STM is sent new national values, a new adhesion factor and a new running number
source: SUBSET-074-2 v3.1.0, test case 6h.1
requirements: {onboard: [035/10.4.1.6, 035/10.4.1.8b, 035/10.4.1.9b]}
deviations:
  - >-
    The source leaves the national values open. The set-up sends the defaults and step 1 others. Message 1 must repeat
    them, but for the distances, whose scale the on-board may choose.
  - Steps 2 and 3 have no limit. That of SUBSET-059 §5.2.10.5 is used, 1.5 s.
  - After the last step the default national values are sent again, for the cases that follow.

start: {stm: DA, mode: SN, level: NTC, train: moving, train_data: valid, stm_isolated: false}

messages:
  default_values:  # 026 A.3.2
    balise_group:
      Q_LINK: 0
      balises:
        - P3:
            {Q_DIR: both, Q_SCALE: 1m, D_VALIDNV: now, NID_C: 1, D_NVROLL: 2, D_NVOVTRP: 200, D_NVPOTRP: 200,
             D_NVSTFF: 32767, V_NVSHUNT: 6, V_NVSTFF: 8, V_NVONSIGHT: 6, V_NVLIMSUPERV: 20, V_NVUNFIT: 20, V_NVREL: 8,
             Q_NVSBTSMPERM: 1, Q_NVEMRRLS: 0, Q_NVGUIPERM: 0, Q_NVSBFBPERM: 0, Q_NVINHSMICPERM: 0, V_NVALLOWOVTRP: 0,
             V_NVSUPOVTRP: 6, T_NVOVTRP: 60, M_NVCONTACT: 2, T_NVCONTACT: 255, M_NVDERUN: 1, Q_NVDRIVER_ADHES: 0,
             A_NVMAXREDADH1: 20, A_NVMAXREDADH2: 14, A_NVMAXREDADH3: 14, Q_NVLOCACC: 12, M_NVAVADH: 0, M_NVEBCL: 9,
             Q_NVKINT: 0}
  telegram_b1:
    balise_group:
      Q_LINK: 0
      balises:
        - P3:
            {Q_DIR: both, Q_SCALE: 1m, D_VALIDNV: now, NID_C: 1, D_NVROLL: 2, D_NVOVTRP: 200, D_NVPOTRP: 200,
             D_NVSTFF: 32767, V_NVSHUNT: 7, V_NVSTFF: 9, V_NVONSIGHT: 8, V_NVLIMSUPERV: 21, V_NVUNFIT: 22, V_NVREL: 5,
             Q_NVSBTSMPERM: 0, Q_NVEMRRLS: 1, Q_NVGUIPERM: 1, Q_NVSBFBPERM: 1, Q_NVINHSMICPERM: 1, V_NVALLOWOVTRP: 1,
             V_NVSUPOVTRP: 10, T_NVOVTRP: 70, M_NVCONTACT: 2, T_NVCONTACT: 250, M_NVDERUN: 0, Q_NVDRIVER_ADHES: 1,
             A_NVMAXREDADH1: 19, A_NVMAXREDADH2: 13, A_NVMAXREDADH3: 12, Q_NVLOCACC: 11, M_NVAVADH: 1, M_NVEBCL: 8,
             Q_NVKINT: 0}
  message_1:
    STM-178:
      {V_NVSHUNT: 7, V_NVSTFF: 9, V_NVONSIGHT: 8, V_NVLIMSUPERV: 21, V_NVUNFIT: 22, V_NVREL: 5,
       Q_NVSBTSMPERM: 0, Q_NVEMRRLS: 1, Q_NVGUIPERM: 1, Q_NVSBFBPERM: 1, Q_NVINHSMICPERM: 1, V_NVALLOWOVTRP: 1,
       V_NVSUPOVTRP: 10, T_NVOVTRP: 70, M_NVCONTACT: 2, T_NVCONTACT: 250, M_NVDERUN: 0, Q_NVDRIVER_ADHES: 1,
       A_NVMAXREDADH1: 19, A_NVMAXREDADH2: 13, A_NVMAXREDADH3: 12, Q_NVLOCACC: 11, M_NVAVADH: 1, M_NVEBCL: 8,
       Q_NVKINT: 0}
  message_2: {STM-177: {M_ADHESION: 0, NID_OPERATIONAL_STM: 1234FFFFh}}
  message_3: {STM-177: {M_ADHESION: 0, NID_OPERATIONAL_STM: 5678FFFFh}}

onboard:
  setup:
    - {use: prepare, with: {x: DA, train: moving}}
    - {send: default_values, wait: Ts16+1s}
  steps:
    - {step: 1, title: National values come, at: T0, send: telegram_b1, expect: message_1, within: Ts16,
       clause: 035/10.4.1.9b}
    - {step: 2, title: The driver selects slippery rail, at: T0+5s, driver: {action: set_adhesion, value: slippery},
       expect: message_2, within: 1.5s, clause: 035/10.4.1.8b}
    - {step: 3, title: The driver changes the running number, at: T0+10s,
       driver: {action: enter_running_number, value: "5678"}, expect: message_3, within: 1.5s, clause: 035/10.4.1.8b}
    # An on-board keeps its national values without power, and later cases rely on the defaults.
    - {title: The defaults are restored, preparatory: true, send: default_values}

end:
  {stm: unchanged, mode: unchanged, level: unchanged, train: unchanged, train_data: unchanged, stm_isolated: unchanged}
