format: 1
id: extra/data-national-values
title: Each STM is told the national values in use, from where they apply, and the defaults in another country
include: [_data.yaml]
requirements: {onboard: [035/10.4.1.6, 035/10.4.1.9a, 035/10.4.1.9b, 026/3.18.2.5]}
description: >-
  SUBSET-035 gives no limit. Each output has 5 s. The on-board may choose the scale of the distances, so each has a
  value for every scale, and a monitor checks that it fits Q_SCALE.
start: {stm: CS, stms: {$Y: NP}, mode: SR, level: L1, train: moving}

messages:
  values_further_on:
    balise_group:
      balises:
        - P3:
            {Q_DIR: nominal, Q_SCALE: 10m, D_VALIDNV: 10, NID_C: 1, V_NVSHUNT: 5, V_NVSTFF: 9, V_NVONSIGHT: 7,
             V_NVLIMSUPERV: 24, V_NVUNFIT: 16, V_NVREL: 3, D_NVROLL: 1, Q_NVSBTSMPERM: 0, Q_NVEMRRLS: 1,
             Q_NVGUIPERM: 1, Q_NVSBFBPERM: 0, Q_NVINHSMICPERM: 1, V_NVALLOWOVTRP: 2, V_NVSUPOVTRP: 4, D_NVOVTRP: 35,
             T_NVOVTRP: 201, D_NVPOTRP: 6, M_NVCONTACT: 1, T_NVCONTACT: 40, M_NVDERUN: 0, D_NVSTFF: 300,
             Q_NVDRIVER_ADHES: 1, A_NVMAXREDADH1: 17, A_NVMAXREDADH2: 11, A_NVMAXREDADH3: 10, Q_NVLOCACC: 8,
             M_NVAVADH: 13, M_NVEBCL: 6, Q_NVKINT: 1, Q_NVKVINTSET: 0, V_NVKVINT: 0, M_NVKVINT: 40, L_NVKRINT: 0,
             M_NVKRINT: 19, M_NVKTINT: 23}
        - {}
  new_values:
    STM-178:
      {V_NVSHUNT: 5, V_NVSTFF: 9, V_NVONSIGHT: 7, V_NVLIMSUPERV: 24, V_NVUNFIT: 16, V_NVREL: 3, D_NVROLL: [1, 10, 100],
       Q_NVSBTSMPERM: 0, Q_NVEMRRLS: 1, Q_NVGUIPERM: 1, Q_NVSBFBPERM: 0, Q_NVINHSMICPERM: 1, V_NVALLOWOVTRP: 2,
       V_NVSUPOVTRP: 4, D_NVOVTRP: [35, 350, 3500], T_NVOVTRP: 201, D_NVPOTRP: [6, 60, 600], M_NVCONTACT: 1,
       T_NVCONTACT: 40, M_NVDERUN: 0, D_NVSTFF: [300, 3000, 30000], Q_NVDRIVER_ADHES: 1, A_NVMAXREDADH1: 17,
       A_NVMAXREDADH2: 11, A_NVMAXREDADH3: 10, Q_NVLOCACC: 8, M_NVAVADH: 13, M_NVEBCL: 6, Q_NVKINT: 1, M_NVKTINT: 23}
  default_values:  # 026 A.3.2
    STM-178:
      {V_NVSHUNT: 30/5, V_NVSTFF: 40/5, V_NVONSIGHT: 30/5, V_NVLIMSUPERV: 100/5, V_NVUNFIT: 100/5, V_NVREL: 40/5,
       Q_SCALE: [10cm, 1m], D_NVROLL: [20, 2], D_NVOVTRP: [2000, 200], D_NVPOTRP: [2000, 200], D_NVSTFF: 32767,
       Q_NVSBTSMPERM: 1, Q_NVEMRRLS: 0, Q_NVGUIPERM: 0, Q_NVSBFBPERM: 0, Q_NVINHSMICPERM: 0, V_NVALLOWOVTRP: 0,
       V_NVSUPOVTRP: 30/5, T_NVOVTRP: 60, M_NVCONTACT: 2, T_NVCONTACT: 255, M_NVDERUN: 1, Q_NVDRIVER_ADHES: 0,
       A_NVMAXREDADH1: 100/5, A_NVMAXREDADH2: 70/5, A_NVMAXREDADH3: 70/5, Q_NVLOCACC: 12, M_NVAVADH: 0, M_NVEBCL: 9}

onboard:
  setup:
    - {use: prepare, with: {x: CS, mode: SR, train: moving}}
    - {send: national_values, wait: 2s}
  steps:
    - {step: 1, title: Values that apply from 100 m on, send: values_further_on, mark: T1}
    - {step: 1, title: They are not in use yet, at: T1, forbid: {STM-178: {T_NVOVTRP: 201}}, until: T1+70m,
       clause: 035/10.4.1.9}
    - {step: 2, title: They come into use, at: T1+70m, expect: new_values, until: T1+150m, clause: 035/10.4.1.9b}
    - {step: 3, stm: $Y, use: connect_stm, preparatory: true}
    - {step: 3, stm: $Y, send: {STM-15: PO, STM-13: CO}, expect: {STM-14: CO}, within: 10s, preparatory: true}
    - {step: 3, title: Another STM enters CO, stm: $Y, send: {STM-15: CO}, expect: new_values, within: 5s,
       clause: 035/10.4.1.9a}
    - {step: 4, title: The train enters another country, send: {balise_group: {NID_C: 2, balises: [{}, {}]}}, mark: T4}
    - {step: 4, for_each: {who: [$X, $Y]}, stm: $who, at: T4, expect: default_values, within: 5s, clause: 035/10.4.1.9b}
