format: 1
id: extra/data-entry-ranges
title: A configured range includes its ends, and leading zeros are kept or removed as configured
include: [_data.yaml]
requirements: {onboard: [035/10.7.3.8, 035/10.7.4.7, 035/10.7.4.9b]}
description: The values have the limit of SUBSET-059 §5.2.10.6. Each change on the DMI has 5 s.
needs:
  ntc_fields:
    includes:
      $X:
        21: {keyboard: numeric, leading_zeros: false, min: 10, max: 250}
        22: {keyboard: enhanced_numeric, leading_zeros: true, min: 0.5, max: 7.5}
        23: {keyboard: numeric, leading_zeros: false}
        24: {keyboard: alphanumeric}
start: {stm: CS, mode: SR, level: L1, train: standstill}

messages:
  request:
    STM-15: CS
    STM-179:
      Q_FOLLOWING: 0
      data:
        - {NID_DATA: 21, X_CAPTION: Percentage, X_VALUE: "100"}
        - {NID_DATA: 22, X_CAPTION: Factor, X_VALUE: "1.5"}
        - {NID_DATA: 23, X_CAPTION: Wagons, X_VALUE: "4"}
        - {NID_DATA: 24, X_CAPTION: Route, X_VALUE: A1}
  values:
    parameters: {percentage: , factor: , wagons: , route: }
    STM-180:
      data:
        contains:
          [{NID_DATA: 21, X_VALUE: $percentage}, {NID_DATA: 22, X_VALUE: $factor}, {NID_DATA: 23, X_VALUE: $wagons},
           {NID_DATA: 24, X_VALUE: $route}]

procedures:
  refused:
    parameters: {percentage: "100", factor: "1.5"}
    steps:
      - {driver: {action: validate_ntc_data, data: {21: $percentage, 22: $factor}}, forbid: {STM-180: any}, within: 2s,
         clause: 035/10.7.3.8}

onboard:
  - {step: 1, use: open_ntc_data, with: {request: request}, preparatory: true}
  - {step: 2, title: Just below the range, use: refused, with: {percentage: "9"}}
  - {step: 2, use: refused, with: {factor: "0.4"}}
  - {step: 3, title: Just above it, use: refused, with: {percentage: "251"}}
  - {step: 3, use: refused, with: {factor: "7.6"}}
  - step: 4
    title: The lower ends, with leading zeros
    driver: {action: validate_ntc_data, data: {21: "0010", 22: "00.5", 23: "000", 24: "007"}}
    expect: {message: values, with: {percentage: "10", factor: "00.5", wagons: "0", route: "007"}}
    within: 1.5s
    mark: T1
  - {step: 5, title: The STM asks again just in time, at: T1+9.5s, send: request,
     expect: {state: {shows: {kind: ntc_field, identifier: 21}}}, forbid: {STM-14: FA, since: T1}, within: 5s,
     clause: 035/10.7.4.9b}
  - step: 6
    title: The upper ends, and a default that is left as it is
    driver: {action: validate_ntc_data, data: {21: "250", 22: "7.5", 23: "100"}}
    expect: {message: values, with: {percentage: "250", factor: "7.5", wagons: "100", route: A1}}
    within: 1.5s
  - {step: 7, title: The STM ends the entry, send: end_of_data_entry, expect: {STM-184: stop}, within: 5s,
     clause: 035/10.7.4.3a}
  - {step: 7, title: No time-out runs any more, forbid: {STM-14: FA}, within: 12s, clause: 035/10.7.4.9b}

end: {stm: CS}
