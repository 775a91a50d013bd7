format: 1
id: extra/radio-network
title: The radio network comes from the trackside or the driver, and is kept without power
requirements: {onboard: [026/3.5.6.1, 026/3.5.6.2, 026/3.18.4.3.6, 027/4.2.4.48]}
description: >-
  The lab has no mobile terminal, so it reads the network from the data view and does not see the registration. A bench must
  offer the test networks 00101 and 00102. The on-board is left on 00101.
start: {level: L1, mode: FS, train: moving}

procedures:
  view_network:
    title: The data view shows the network
    parameters: {network: , clause: }
    steps:
      - {driver: open_data_view, expect: {state: {shows: {kind: radio_network, text: "${network}"}}}, within: 3s, clause: $clause}
      - driver: close_window

onboard:
  - {step: 1, send: {balise_group: {balises: [{P45: {Q_DIR: nominal, NID_MN: 00102Fh}}, {}]}}, use: stop_train}
  - {step: 1, use: view_network, with: {network: "00102", clause: 026/3.5.6.1}}
  - step: 2
    title: The on-board is switched off and on
    preparatory: true
    steps:
      - {wait: 6s, power: {onboard: off}}
      - {wait: 5s, use: power_up_onboard}
      - {use: choose_level, with: {level: L1}}
  - {step: 2, use: view_network, with: {network: "00102", clause: 026/3.5.6.2}}
  - {step: 3, clause: 027/4.2.4.48, driver: {action: enter_radio_network, value: "00101"},
     expect: {record-48: {NID_MN: 00101Fh}}, within: 3s}
  - {step: 3, use: view_network, with: {network: "00101", clause: 026/3.18.4.3.6}}
