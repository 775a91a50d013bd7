# For the cases on texts, track conditions and other data that lie along the track.
#
# Their places count from the mark at a group, and leave this room around a distance d, by SUBSET-041 §5.3.1.1, with a
# location accuracy of 12 m and an antenna up to 12.5 m behind the front:
#
#   estimated front end   from (d - 21 m) / 1.05   to (d + 2 m) / 0.95
#   max safe front end    from (d - 38 m) / 1.1    to d
#   min safe front end    from d - 16 m            to (d + 22 m) / 0.9, and the rear end likewise with d + 200 m
#
# Few of these reactions have a time limit. Each is given 3 s, twice what SUBSET-041 §5.2.1.3 gives a change of status.
format: 1

messages:
  text_group:
    parameters:
      {text: , events: one_event, from: 0, in_mode: unlimited, in_level: unlimited, length: unlimited, time: unlimited,
       leaving: unlimited}
    balise_group:
      balises:
        - P72:
            {Q_DIR: nominal, Q_SCALE: 1m, Q_TEXTCLASS: important, Q_TEXTDISPLAY: $events, D_TEXTDISPLAY: $from,
             M_MODETEXTDISPLAY: $in_mode, M_LEVELTEXTDISPLAY: $in_level, L_TEXTDISPLAY: $length, T_TEXTDISPLAY: $time,
             M_MODETEXTDISPLAY_2: $leaving, M_LEVELTEXTDISPLAY_2: unlimited, Q_TEXTCONFIRM: none, X_TEXT: $text}
        - {}
  area:
    parameters: {kind: , from: , length: }
    balise_group:
      balises: [{P68: {Q_DIR: nominal, D_TRACKCOND: $from m, L_TRACKCOND: $length m, M_TRACKCOND: $kind}}, {}]
  braking_distance:
    parameters: {distance: , uphill: 0, brake: emergency_brake}
    balise_group:
      balises:
        - P52: {Q_DIR: nominal, D_PBD: $distance m, Q_GDIR: uphill, G_PBDSR: $uphill, Q_PBDSR: $brake, D_PBDSR: 0 m,
                L_PBDSR: 9 km}
        - {}
  contact_time:
    parameters: {time: , reaction: , rbc: 1515}
    radio-24:
      M_ACK: 0
      P3:
        {Q_DIR: nominal, Q_SCALE: 1m, D_VALIDNV: now, NID_C: 1, V_NVSHUNT: 6, V_NVSTFF: 8, V_NVONSIGHT: 6,
         V_NVLIMSUPERV: 20, V_NVUNFIT: 20, V_NVREL: 8, D_NVROLL: 2, Q_NVSBTSMPERM: 1, Q_NVEMRRLS: 0, Q_NVGUIPERM: 0,
         Q_NVSBFBPERM: 0, Q_NVINHSMICPERM: 0, V_NVALLOWOVTRP: 0, V_NVSUPOVTRP: 6, D_NVOVTRP: 200, T_NVOVTRP: 60,
         D_NVPOTRP: 200, M_NVCONTACT: $reaction, T_NVCONTACT: $time, M_NVDERUN: 1, D_NVSTFF: 32767, Q_NVDRIVER_ADHES: 0,
         A_NVMAXREDADH1: 20, A_NVMAXREDADH2: 14, A_NVMAXREDADH3: 14, Q_NVLOCACC: 12, M_NVAVADH: 0, M_NVEBCL: 9,
         Q_NVKINT: 0}
    rbc: 352/$rbc

procedures:
  start_known_train:
    title: A train of 200 m, with axle load category C2 and loading gauge GA, runs under an authority
    parameters: {level: L1, mode: FS, speed: 36}
    steps:
      - use: power_up_onboard
      - {use: choose_level, with: {level: $level}}
      - use: offer_running_number
      - driver:
          - open_train_data
          - action: validate_train_data
            data: {length_m: "200", max_speed_kmh: "160", axle_load_category: "4", loading_gauge: "2"}
        expect: {state: {train_data: valid}}
        within: 5s
        clause: 026/5.4.3.2
      - use: finish_data_entry
      - {use: start_mission, with: {level: $level}}
      - {use: run_at, with: {speed: $speed}}
      - {use: receive_authority, with: {level: $level, mode: $mode}}

  report_new_group:
    title: The running train reports a group, to which the RBC's next distances refer
    exports: [group]
    steps:
      - {at: now+10m, send: plain_group, mark: group}
      - {expect: {radio-136: {}, since: group}, within: 3s, preparatory: true, clause: 026/3.6.5.1.4}
