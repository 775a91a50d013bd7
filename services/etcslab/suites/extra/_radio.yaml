# For the cases on radio sessions. They include _track.yaml too, whose train and tolerances they use.
#
# RBC 352/1515 hands over, and 352/1616 accepts. A reaction is given 3 s. A new session is given 60 s, of which the safe
# connection may take 40 s. A fixed time of SUBSET-026 §A.3.1 may be 2 s off, since no standard says how exact it is.
#
# A border 200 m past its group is reached by the max safe front end from 147 m to 200 m. It is passed by the min safe
# rear end from 384 m to 469 m. The train runs 30 m in 3 s.
format: 1

messages:
  transition_order:
    parameters: {distance: }
    radio-24:
      P131: &transition
        {Q_DIR: nominal, D_RBCTR: $distance m, NID_C: 352, NID_RBC: 1616, NID_RADIO: short_number, Q_SLEEPSESSION: ignore}
    rbc: 352/1515
  transition_group:
    parameters: {distance: }
    balise_group: {balises: [{P131: *transition}, {}]}
  termination_order:
    parameters: {rbc: 1515}
    radio-24:
      P42: {Q_DIR: both, Q_RBC: terminate, NID_C: 352, NID_RBC: $rbc, NID_RADIO: short_number, Q_SLEEPSESSION: ignore}
    rbc: 352/$rbc
  call_group:
    parameters: {rbc: }
    balise_group:
      balises:
        - P42: {Q_DIR: nominal, Q_RBC: establish, NID_C: 352, NID_RBC: $rbc, NID_RADIO: short_number, Q_SLEEPSESSION: ignore}
        - {}
  # It covers the train, and replaces the one before it.
  speed_limit:
    parameters: {speed: , rbc: 1515, acknowledge: 0}
    radio-24:
      M_ACK: $acknowledge
      P65: {Q_DIR: nominal, NID_TSR: 1, D_TSR: 0 m, L_TSR: 9 km, Q_FRONT: no_delay, V_TSR: $speed km/h}
    rbc: 352/$rbc
  infill_area:
    parameters: {from: 0, signal: }
    balise_group:
      balises:
        - P133: {Q_DIR: nominal, Q_RIU: establish, NID_C: 352, NID_RIU: 7, NID_RADIO: 4900000007FFFFFFh, D_INFILL: $from m,
                 NID_C_2: 1, NID_BG: 503}
        - P5: {Q_DIR: nominal, D_LINK: $signal m, NID_BG: 503, Q_LINKORIENTATION: nominal, Q_LINKREACTION: no_reaction,
               Q_LOCACC: 12 m}

procedures:
  call_accepting_rbc:
    title: A border is announced far ahead, and the train opens its second session
    steps:
      - send: {message: transition_order, with: {distance: 9000}}
        expect: {radio-129: {}, rbc: 352/1616}
        within: 60s
        preparatory: true
        clause: 026/3.15.1.3.3
      - wait: 3s

  announce_near_border:
    # The new order replaces the old one, 026 §5.15.1.5. So no place depends on how long a call took.
    title: The border is announced 200 m past a new group
    exports: [group]
    steps:
      - use: report_new_group
      - {wait: 1s, send: {message: transition_order, with: {distance: 200}}}

  still_in_session:
    title: The train answers the RBC
    steps:
      - {wait: 3s, send: {radio-24: {M_ACK: 1}}, expect: {radio-146: {}}, within: 3s, clause: 026/3.5.4.1}
