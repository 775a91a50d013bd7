format: 1
id: 074-2/6i.2
title: Packet 44 from the RBC reaches the STM with the odometer reading of the LRBG
source: SUBSET-074-2 v3.1.0, test case 6i.2
requirements: {onboard: [035/10.11.1.1, 035/10.11.1.2, 035/10.11.1.3, 026/3.15.6.5, 026/7.4.2.11]}
deviations:
  - The source assumes a session with an RBC. The set-up orders one by a balise group.
  - Telegrams R0 and R2 end with packet 255, which only balises and loops send. It is left out.
  - Message 3 has N_LITER 21 and lists 22 bytes. The 22 bytes are expected.
  - Q_SCALE and Q_LENGTH of telegram R1 are not checked. They depend on the on-board, and on how the train is fitted.
  - >-
    Only step 2 has a limit. STM-8 is given twice its cycle, 1 s (SUBSET-059 §5.2.11.4), and STM-45 5 s, since
    §5.2.10.17 is about balises alone.
  - STM-8 may be 850 ms old (SUBSET-059 §5.2.11.4), so step 3 comes at least that long after the balise group.
  - The displayed speed may differ from 100 km/h by the accuracy of SUBSET-041 §5.3.1.2.

start:
  {stm: DA, mode: SN, level: NTC, train: moving, speed: {min: 96, max: 104}, cab: A, direction: forward,
   traction: true, radio: connected, stm_isolated: false}

parameters:
  data: "10 45 54 43 53 20 61 69 72 67 61 70 20 64 61 74 61"  # N_LITER, and then "ETCS airgap data"
  lrbg: 16384+602  # NID_C 1 and NID_BG 602

messages:
  session_order:
    balise_group:
      balises:
        - P42: {Q_DIR: nominal, Q_RBC: 1, NID_C: 352, NID_RBC: 1515, NID_RADIO: FFFFFFFFFFFFFFFFh, Q_SLEEPSESSION: 0}
        - {}
  telegram_r0:
    radio-24: {M_ACK: 0, P58: {Q_DIR: both, Q_SCALE: 1m, T_CYCLOC: 255, D_CYCLOC: 32767, M_LOC: 1}}
  message_1: {STM-8: {D_EST: {capture: before}}}
  telegrams_b1_b2:
    balise_group: {NID_C: 1, NID_BG: 602, Q_LINK: 1, balises: [{}, {}]}
  telegram_r1:
    radio-136:
      P0:
        {NID_LRBG: $lrbg, Q_DIRLRBG: 1, Q_DLRBG: 1, V_TRAIN: {min: 15, max: 25}, Q_DIRTRAIN: 1, M_MODE: SN,
         M_LEVEL: NTC, NID_NTC: $X}
  message_2: {STM-8: {D_EST: {capture: after}}}
  telegram_r2:
    radio-24: {M_ACK: 0, NID_LRBG: $lrbg, P44: {Q_DIR: both, NID_XUSER: 102, NID_NTC: $X, DATA: $data}}
  message_3:  # The first four bytes are NID_PACKET, Q_DIR, L_PACKET and NID_XUSER.
    STM-45: {D_ESTODO_BG: {min: <before>, max: <after>}, M_DATA: {bytes: ["2c 81 60 66", $X, $data]}}

onboard:
  needs: {ntc_table: {excludes: $X}}
  setup:
    - {use: prepare, with: {x: DA, train: moving, speed: 100}}
    - {send: session_order, expect: {radio-159: {}}, within: 60s, clause: 026/3.5.3.7}
    - {wait: 2s, send: telegram_r0}
  steps:
    - {step: 1, title: The odometer before, at: T0, expect: message_1, within: 1s, clause: 035/12.1.1.2}
    - {step: 2, title: A balise group is passed and reported, at: Tb = T0+2s, send: telegrams_b1_b2,
       expect: telegram_r1, within: Ts17, mark: T1, clause: 026/3.6.5.1.5}
    - {step: 3, title: The odometer after, at: "max(T1+0.5s, Tb+0.85s)", expect: message_2, within: 1s,
       clause: 035/12.1.1.2}
    - {step: 4, title: The RBC sends the data, at: T1+10s, send: telegram_r2, expect: message_3, within: 5s}

end: {stm: unchanged, mode: unchanged, level: unchanged, stm_isolated: unchanged}
