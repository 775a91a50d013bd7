format: 1
id: extra/data-longest-forms
title: An entry and a view each take 15 items, a label of 20 characters and a value of 10, at two bytes each
include: [_data.yaml]
requirements:
  onboard: [035/10.7.4.6, 035/10.7.4.7, 035/10.7.4.9a, 035/10.8.1.4, 035/15.2.1.1, 035/15.2.1.2, 035/15.2.1.3,
            035/15.2.1.4a, 035/15.2.1.4b, 035/15.2.1.4c]
description: The values have the limit of SUBSET-059 §5.2.10.6. Every other output has 5 s.
parameters: {label: ÄÖÜÄÖÜÄÖÜÄÖÜÄÖÜÄÖÜÄÖ, text: ÄÖÜÄÖÜÄÖÜÄ}
start: {stm: CS, mode: SR, level: L1, train: standstill}

messages:
  first_request:
    STM-15: CS
    STM-179:
      Q_FOLLOWING: 1
      data:
        - &longest {NID_DATA: 101, X_CAPTION: $label, X_VALUE: $text}
        - &second {NID_DATA: 102, X_CAPTION: B, X_VALUE: "2"}
  last_request:
    STM-15: CS
    STM-179:
      Q_FOLLOWING: 0
      data: &others
        - {NID_DATA: 103, X_CAPTION: C, X_VALUE: "3"}
        - {NID_DATA: 104, X_CAPTION: D, X_VALUE: "4"}
        - {NID_DATA: 105, X_CAPTION: E, X_VALUE: "5"}
        - {NID_DATA: 106, X_CAPTION: F, X_VALUE: "6"}
        - {NID_DATA: 107, X_CAPTION: G, X_VALUE: "7"}
        - {NID_DATA: 108, X_CAPTION: H, X_VALUE: "8"}
        - {NID_DATA: 109, X_CAPTION: I, X_VALUE: "9"}
        - {NID_DATA: 110, X_CAPTION: J, X_VALUE: "10"}
        - {NID_DATA: 111, X_CAPTION: K, X_VALUE: "11"}
        - {NID_DATA: 112, X_CAPTION: L, X_VALUE: "12"}
        - {NID_DATA: 113, X_CAPTION: M, X_VALUE: "13"}
        - {NID_DATA: 114, X_CAPTION: "N", X_VALUE: "14"}
        - {NID_DATA: 115, X_CAPTION: O, X_VALUE: "15"}
  values:
    STM-180:
      data:
        contains:
          - {NID_DATA: 101, X_VALUE: $text}
          - {NID_DATA: 102, X_VALUE: ABCDEFGHIJ}
          - {NID_DATA: 103, X_VALUE: "3"}
          - {NID_DATA: 104, X_VALUE: "4"}
          - {NID_DATA: 105, X_VALUE: "5"}
          - {NID_DATA: 106, X_VALUE: "6"}
          - {NID_DATA: 107, X_VALUE: "7"}
          - {NID_DATA: 108, X_VALUE: "8"}
          - {NID_DATA: 109, X_VALUE: "9"}
          - {NID_DATA: 110, X_VALUE: "10"}
          - {NID_DATA: 111, X_VALUE: "11"}
          - {NID_DATA: 112, X_VALUE: "12"}
          - {NID_DATA: 113, X_VALUE: "13"}
          - {NID_DATA: 114, X_VALUE: "14"}
          - {NID_DATA: 115, X_VALUE: "15"}
  first_view: {STM-15: CS, STM-183: {Q_FOLLOWING: 1, data: [*longest, *second]}}
  last_view: {STM-15: CS, STM-183: {Q_FOLLOWING: 0, data: *others}}

procedures:
  shown:
    parameters: {kind: , label: , text: }
    steps:
      - within: 5s
        expect:
          state:
            shows:
              - {kind: $kind, stm: $X, identifier: 101, text: $label, value: $text}
              - {kind: $kind, stm: $X, identifier: 102, text: B, value: "2"}
              - {kind: $kind, stm: $X, identifier: 103, text: C, value: "3"}
              - {kind: $kind, stm: $X, identifier: 115, text: O, value: "15"}

onboard:
  - {step: 1, driver: [open_train_data, validate_train_data], expect: {STM-175: any}, within: 5s, mark: T1,
     preparatory: true}
  - {step: 2, title: The STM asks just in time, at: T1+9.3s, send: [first_request, last_request],
     forbid: [{STM-14: FA}, {STM-184: stop}], since: T1, within: 3s, clause: 035/10.7.4.9a}
  - {step: 3, title: The driver sees every item, driver: select_ntc_data, use: shown,
     with: {kind: ntc_field, label: $label, text: $text}}
  - {step: 4, title: The STM gets every value, driver: {action: validate_ntc_data, data: {102: ABCDEFGHIJ}},
     expect: values, within: 1.5s}
  - {step: 5, send: end_of_data_entry, expect: {STM-184: stop}, within: 5s, preparatory: true}
  - {step: 6, driver: [end_ntc_data, open_data_view], expect: {STM-182: any}, within: 5s, preparatory: true}
  - {step: 7, title: The driver sees every value, send: [first_view, last_view], use: shown,
     with: {kind: ntc_view, label: $label, text: $text}}
