format: 1
id: extra/double-repositioning
title: A second repositioning group brakes the train, unless the window has ended or a known group came between
requirements: {onboard: [026/A.3.4, 026/3.16.2.7.2.1, 026/3.16.2.7.2.2, 026/3.16.2.7.2.3, 027/4.2.4.12]}
description: >-
  Repositioning is announced within 300 m, and the first such group lies at 50 m. The second lies at 170 m, or past the window
  at 450 m. Either brake counts as the service brake, since an on-board need not have that command.
variants: {second: [in_window, past_window, past_group]}
start: {level: L1, mode: FS, train: moving}

messages:
  linking:
    balise_group:
      balises:
        - P5: {Q_DIR: nominal, D_LINK: 300 m, NID_BG: unknown, Q_LINKORIENTATION: nominal, Q_LINKREACTION: no_reaction,
               Q_LOCACC: 12 m}
        - {}
  first:
    balise_group:
      balises:
        - &repositioning {P16: {Q_DIR: nominal, L_SECTION: 5 km}}
        - packets:
            depending_on: $second
            past_group:
              - P5: {Q_DIR: nominal, D_LINK: 60 m, NID_BG: 602, Q_LINKORIENTATION: nominal, Q_LINKREACTION: no_reaction,
                     Q_LOCACC: 12 m}
            otherwise: []
  known: {balise_group: {NID_BG: 602, balises: [{}, {}]}}
  another: {balise_group: {balises: [*repositioning, {}]}}

onboard:
  - {step: 1, drive: 36 km/h, send: linking, mark: A}
  - {step: 2, clause: 026/3.16.2.7.2.1, at: A+50m, send: first, hold: &running {state: {mode: FS, brake: false}}, within: 4s}
  - {step: 2, when: {second: past_group}, at: A+110m, send: known}
  - {step: 3, when: {second: past_group}, clause: 026/3.16.2.7.2.1b, at: A+170m, send: another, hold: *running, within: 4s}
  - {step: 3, when: {second: past_window}, clause: 026/3.16.2.7.2.1a, at: A+450m, send: another, hold: *running, within: 4s}
  - step: 3
    when: {second: in_window}
    steps:
      - at: A+170m
        send: another
        within: 3s
        expect:
          - {state: {brake: true, shows: {kind: text, text: Balise read error}}, clause: 026/3.16.2.7.2.2}
          - {record-12: {M_ERROR: 8}, clause: 027/4.2.4.12}
      - {title: The authority ends at the train, clause: 026/3.16.2.7.2.2, drive: 0 km/h, within: 60s,
         expect: {state: {train: standstill, permitted_speed: 0}}}
