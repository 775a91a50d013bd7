format: 1
id: 074-2/6i.1
title: Packet 44 from a balise reaches the STM with the odometer reading of that balise
source: SUBSET-074-2 v3.1.0, test case 6i.1
requirements:
  onboard: [035/10.11.1.1, 035/10.11.1.2, 035/10.11.1.3, 026/3.6.3.1.4.1, 026/3.15.6.5, 026/7.4.2.11]
deviations:
  - >-
    The steps have no limit. STM-45 is given the 1.5 s of SUBSET-059 §5.2.10.17, and STM-8 twice its cycle, 1 s
    (§5.2.11.4).
  - The displayed speed may differ from 100 km/h by the accuracy of SUBSET-041 §5.3.1.2.

start:
  {stm: DA, mode: SN, level: NTC, train: moving, speed: {min: 96, max: 104}, cab: A, direction: forward,
   traction: true, stm_isolated: false}

# N_LITER, and then "ETCS airgap data"
parameters: {data: "10 45 54 43 53 20 61 69 72 67 61 70 20 64 61 74 61"}

messages:
  message_1: {STM-8: {D_EST: {capture: before}}}
  telegram_b1:
    balise_group:
      balises: [{P44: {Q_DIR: reverse, NID_XUSER: 102, NID_NTC: $X, DATA: $data}}]
  message_2:  # The first four bytes are NID_PACKET, Q_DIR, L_PACKET and NID_XUSER.
    STM-45: {D_ESTODO_BG: {min: <before>, capture: balise}, M_DATA: {bytes: ["2c 01 60 66", $X, $data]}}
  message_3: {STM-8: {D_EST: {min: <balise>}}}

onboard:
  needs: {ntc_table: {excludes: $X}}
  setup: [{use: prepare, with: {x: DA, train: moving, speed: 100}}]
  steps:
    - {step: 1, title: The odometer before, at: T0, expect: message_1, within: 1s, clause: 035/12.1.1.2}
    - {step: 2, title: The balise is passed, at: T0+0.5s, send: telegram_b1, expect: message_2, within: 1.5s, mark: T1}
    - {step: 3, title: The odometer after, at: "max(T0+2s, T1)", expect: {message: message_3, strict: true}, within: 1s,
       clause: 035/10.11.1.3}

end:
  {stm: unchanged, mode: unchanged, level: unchanged, train: unchanged, cab: unchanged, direction: unchanged,
   traction: unchanged, stm_isolated: unchanged}
