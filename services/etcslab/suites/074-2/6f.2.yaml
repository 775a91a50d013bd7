format: 1
id: 074-2/6f.2
title: The odometer multicast follows a movement in the negative direction
source: SUBSET-074-2 v3.1.0, test case 6f.2
include: [_6.yaml]
requirements:
  onboard: [035/12.1.1.2, 035/12.1.1.3, 035/12.1.1.5, 035/12.1.1.7, 035/12.2.1.1, 035/12.3.1.6, 035/12.4.1.1]
deviations:
  - Ts9 to Ts11 are defined from power-on, but the case starts in SL with the STM in DA. They count from T0.
  - >-
    STM-8 has no limit, and is given twice its cycle, 1 s (SUBSET-059 §5.2.11.4). It may be 850 ms old, so step 4 begins
    1 s after the train has reached its speed. Step 5 comes 1 s later too, so that each has its own 7 s for STM-9.
  - >-
    Step 5 compares the displayed speed with V_EST, but nothing is displayed in SL (SUBSET-026 §4.7.2). V_EST is compared
    with the train's speed instead, within 85 cm/s, just over the accuracy of SUBSET-041 §5.3.1.2.
  - >-
    No step checks the distance of SUBSET-035 §12.1.1.5 or the time of §12.1.1.3, which the source lists. The distance
    must fall from step to step, and the time in step 4 grow by as much as has passed.
  - >-
    Step 5 wants each speed of message 6 at or below that of message 5, with no margin. At a constant speed they may
    differ either way, so they must be equal within 1 km/h, as in 6f.1.
  - >-
    Message 3 wants V_MAX at or below 0. Just after the start it may be above (SUBSET-035 §12.2.1.2), so it may have
    any value.

start: {stm: DA, mode: SL, level: NTC, train: standstill, cab: none, sleeping: true}

messages:
  message_1: {STM-8: {V_MAX: 0, V_EST: 0, V_MIN: 0}}
  message_2: {STM-9: any}
  message_3:
    STM-8:
      {V_MAX: {capture: max3}, V_EST: {max: 0, capture: est3}, V_MIN: {max: 0, capture: min3},
       D_EST: {capture: d3}}
  message_4:
    STM-8:
      {V_MAX: {max: <max3>-1, capture: max4}, V_EST: {max: <est3>-1, capture: est4},
       V_MIN: {max: <min3>-1, capture: min4}, D_EST: {max: <d3>-1, capture: d4}, T_ODO: {capture: t4}}
  message_5:
    STM-8:
      {V_MAX: {max: <max4>-1, capture: max5}, V_EST: {max: <est4>-1, capture: est5},
       V_MIN: {max: <min4>-1, capture: min5}, D_EST: {max: <d4>-1, capture: d5},
       T_ODO: {min: <t4>+12000, max: <t4>+16000}}
  message_6:  # 1 km/h is 28 cm/s.
    STM-8:
      {V_MAX: {min: <max5>-28, max: <max5>+28}, V_EST: {min: <est5>-28, max: <est5>+28},
       V_MIN: {min: <min5>-28, max: <min5>+28}, D_EST: {max: <d5>-1}}

onboard:
  - {at: T0, use: judge_odometer}
  - step: 1
    title: At standstill
    at: T0
    expect:
      - {message: message_1, strict: true, within: Ts9}
      - {message: message_2, within: Ts10, clause: 035/12.4.1.1}
  - {step: 2, title: The train starts, at: "T1 = T0+max(Ts9, Ts10, Ts11)", drive: {speed: -72 km/h, acceleration: 1 m/s2},
     use: read_odometer, with: {report: message_3}}
  - {step: 3, title: It accelerates, at: T1+7s, use: read_odometer, with: {report: message_4}}
  - {step: 4, title: It has reached 20 m/s, at: T1+21s, use: read_odometer, with: {report: message_5}}
  - {step: 5, title: It keeps that speed, at: T1+28s, use: read_odometer, with: {report: message_6}}
  - {step: 5, title: V_EST is the train's speed, at: T1+28s, within: 7s, clause: 035/12.2.1.1,
     forbid: [{STM-8: {V_EST: {max: -2085}}}, {STM-8: {V_EST: {min: -1915}}}]}

end: {stm: DA, mode: unchanged, level: unchanged, train: moving, cab: unchanged}
