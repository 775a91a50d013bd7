format: 1
id: extra/stm-data-view
title: An STM answers each request for its data view in full, and sends none unasked
description: >-
  The answer has the 10 s of SUBSET-035 §10.8.1.5. A monitor judges the number of items and the length of their texts.
requirements: {stm: [035/10.8.1.3a, 035/10.8.1.3b, 035/15.2.1.3, 035/15.2.1.4a, 035/15.2.1.4c]}
variants: {values: [some, none]}
needs: {data_view: {depending_on: $values, some: true, none: false}}
start: {stm: CS, mode: FS, level: L1}

stm:
  - {step: 1, title: Each value has a label, forbid: {STM-183: {data: {contains: [{X_CAPTION: ""}]}}}, until: end,
     clause: 035/10.8.1.3a}
  - step: 2
    for_each: {round: [1, 2]}
    steps:
      - {title: It is not asked, send: first_settings, forbid: {STM-183: any}, within: 5s, clause: 035/10.8.1.3}
      - title: It is asked
        send: {STM-182: any}
        expect:
          STM-183: {Q_FOLLOWING: 0, data: {depending_on: $values, some: {contains: [{NID_DATA: any}]}, none: []}}
          strict: {depending_on: $values, some: false, none: true}
        within: 10s
        clause: {depending_on: $values, some: 035/10.8.1.3a, none: 035/10.8.1.3b}

end: {stm: CS}
