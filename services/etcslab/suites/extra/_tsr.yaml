# The TSR is 60 km/h over 300 m, from 1,500 m past its group. The other TSR is like it, and begins 3,500 m past its own.
format: 1

messages:
  revocable_tsr:
    balise_group:
      balises:
        - P65: &tsr {Q_DIR: nominal, Q_SCALE: 1m, NID_TSR: 1, D_TSR: 1500, L_TSR: 300, Q_FRONT: 0, V_TSR: 60/5}
        - {}
  other_tsr:
    parameters: {identity: }
    balise_group:
      balises:
        - P65: {Q_DIR: nominal, Q_SCALE: 1m, NID_TSR: $identity, D_TSR: 3500, L_TSR: 300, Q_FRONT: 0, V_TSR: 60/5}
        - {}
  infill_tsr:
    loop: {length: 200m, code: 1, NID_LOOP: 7, P136: {Q_DIR: nominal, Q_NEWCOUNTRY: 0, NID_BG: 503}, P65: *tsr}

procedures:
  pass_tsr:
    title: The running train reads the TSR
    exports: [read]
    steps:
      - {at: now+20m, send: revocable_tsr, mark: read, preparatory: true}
      - {expect: {record-6: {carries: revocable_tsr}, since: T0}, within: 5s, preparatory: true}

  other_tsr_is_kept:
    title: The other TSR is supervised
    parameters: {from: }
    steps:
      - {use: drive_through_restriction, with: {start: $from+3500m, length: 300m, speed: 60, lag: 500m}}

  tsr_is_gone:
    title: The TSR is not supervised
    parameters: {from: }
    steps:
      - {use: drive_through_no_restriction, with: {start: $from+1500m, length: 300m}}
