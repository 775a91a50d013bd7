format: 1
id: extra/lowest-supervised-speed
title: LS shows the lowest speed within the authority, by itself or, with the generic marker, when it is ordered to
requirements:
  onboard: [026/4.4.19.1.4, 026/4.4.19.1.4.2, 026/4.4.19.1.4.3, 026/4.4.19.1.4.5, 026/4.4.19.1.4.7, 026/4.4.19.1.4.8, 027/4.2.4.44]
description: Each reaction is given 3 s. The case leaves no marker behind.
start: {level: L1, mode: LS, train: moving}

messages:
  authority:
    parameters: {packets: []}
    balise_group:
      balises:
        - P12: {Q_DIR: nominal, V_MAIN: 100 km/h, V_EMA: 60 km/h, L_ENDSECTION: 9 km}
          P80: {Q_DIR: nominal, D_MAMODE: 0 m, M_MAMODE: LS, V_MAMODE: 100 km/h, L_MAMODE: 9 km, L_ACKMAMODE: 0 m,
                Q_MAMODE: svl_from_ma}
        - packets: $packets
  restriction:
    balise_group:
      balises: [{P65: {Q_DIR: nominal, NID_TSR: 1, D_TSR: 5 km, L_TSR: 100 m, Q_FRONT: 0, V_TSR: 40 km/h}}, {}]

onboard:
  - {step: 1, title: The authority ends at 60 km/h, send: authority, within: 3s,
     expect: [{state: {shows: {kind: lssma, value: "60"}}, clause: 026/4.4.19.1.4.7},
              {record-44: {V_LSSMA: 60 km/h}, clause: 027/4.2.4.44}]}
  - {step: 2, title: A lower speed lies before its end, clause: 026/4.4.19.1.4a, wait: 2s, send: restriction, within: 3s,
     expect: &shown {state: {shows: {kind: lssma, value: "40"}}}}
  - {step: 3, title: The marker comes without an order, wait: 2s, within: 3s,
     send: {message: authority, with: {packets: [&marker {P181: {Q_DIR: nominal}}]}},
     expect: [{state: {shows_no: lssma}, clause: 026/4.4.19.1.4}, {record-44: {V_LSSMA: none}, clause: 027/4.2.4.44}]}
  - {step: 4, title: The display is ordered on after 10 s, clause: 026/4.4.19.1.4.3, wait: 2s, within: 8s,
     send: {message: authority, with: {packets: [*marker, {P180: {Q_DIR: nominal, Q_LSSMA: "on", T_LSSMA: 10 s}}]}},
     hold: &hidden {state: {shows_no: lssma}}}
  - {step: 4, clause: 026/4.4.19.1.4.3, expect: *shown, within: 5s}
  - {step: 5, title: It is ordered off, clause: 026/4.4.19.1.4.5, expect: *hidden, within: 3s,
     send: {message: authority, with: {packets: [*marker, {P180: {Q_DIR: nominal, Q_LSSMA: "off"}}]}}}
  - {step: 6, title: A mode profile comes without the marker, clause: 026/4.4.19.1.4.8, wait: 2s, send: authority,
     expect: *shown, within: 3s}
