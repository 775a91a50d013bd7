# The TSR is 60 km/h over 300 m, from 1,500 m past its reference. Its distances are in tens of metres.
# A second one, for the other direction, must have no effect.
format: 1

messages:
  radio_tsr:
    radio-24:
      M_ACK: 0
      NID_LRBG: 16885  # The reference group, which is no longer the last one
      packets:
        - P65: {Q_DIR: nominal, Q_SCALE: 10m, NID_TSR: 130, D_TSR: 150, L_TSR: 30, Q_FRONT: 0, V_TSR: 60/5}
        - P65: {Q_DIR: reverse, Q_SCALE: 10m, NID_TSR: 131, D_TSR: 150, L_TSR: 30, Q_FRONT: 0, V_TSR: 55/5}
  balise_tsr:
    balise_group:
      balises:
        - packets: &tsrs
            - P65: {Q_DIR: nominal, Q_SCALE: 10m, NID_TSR: 1, D_TSR: 150, L_TSR: 30, Q_FRONT: 0, V_TSR: 60/5}
            - P65: {Q_DIR: reverse, Q_SCALE: 10m, NID_TSR: 2, D_TSR: 150, L_TSR: 30, Q_FRONT: 0, V_TSR: 55/5}
        - {}
  loop_tsr:
    loop:
      length: 200m
      code: 1
      NID_LOOP: 7
      P136: {Q_DIR: nominal, Q_NEWCOUNTRY: 0, NID_BG: 503}
      packets: *tsrs

procedures:
  tsr_is_only_recorded:
    title: The TSR is recorded, and the display does not change
    parameters:
      level:
      mode:
      # A case may trip the train after its start. TR and PT show no permitted or target speed, 026 §4.7.2.
      same: {depending_on: $mode, TR/PT: none, otherwise: unchanged}
    steps:
      - expect: {record-9: {carries: radio_tsr}, clause: 027/4.2.4.9}
        hold:
          state:
            {level: $level, mode: $mode, permitted_speed: $same, target_speed: $same,
             status: {depending_on: $mode, TR/PT: [none, normal], otherwise: unchanged},
             announced_level: unchanged, override: unchanged, radio: unchanged,
             acknowledgement: {depending_on: $mode, TR: [TR, none], otherwise: unchanged},
             brake_indication: {depending_on: $mode, TR: true, otherwise: unchanged}}
        forbid: {appears: text}
        within: 8s
        clause: 026/4.8.3.1

  tsr_is_supervised:
    title: The TSR is supervised where it was ordered
    parameters: {from: }
    steps:
      - {use: drive_through_restriction, with: {start: $from+1500m, length: 300m, speed: 60}}

  tsr_is_not_supervised:
    title: The TSR is not supervised
    steps:
      - {use: drive_through_no_restriction, with: {start: reference+1500m, length: 300m}}
