# What the lab's own cases for an STM share.
format: 1

messages:
  # The mode, in a level that has it. In SN it is STM Y that is active.
  mode_of_others:
    parameters: {mode: }
    message: etcs_status
    with: {mode: $mode, level: {depending_on: $mode, SN: NTC, UN: L0, otherwise: L1}, ntc: $Y}
  own_level: {message: etcs_status, with: {mode: SN, level: NTC, ntc: $X}}
  other_ntc: {message: etcs_status, with: {mode: SN, level: NTC, ntc: $Y}}
  request_for_data: {STM-179: {data: {contains: [{NID_DATA: any}]}}}
  end_of_data_entry: {STM-179: {Q_FOLLOWING: 0, data: []}}

procedures:
  provoke_stm:
    title: Give the STM cause to use each function, and 2 s to do so
    steps:
      - {when: {option_national_trip: true}, use: start_national_trip}
      - wait: 2s
      - {when: {option_national_trip: true}, use: end_national_trip}
      - {when: {option_national_override: true}, use: activate_stm_override}
      - {when: {option_settable_speeds: max}, use: set_stm_max_speed, with: {speed: 80}}
      - {when: {option_settable_speeds: system}, use: set_stm_system_speed, with: {speed: 60, distance: 500}}
      - wait: 2s

  forbid_packets:
    title: From now to the end of the case, the STM sends none of these packets
    parameters: {numbers: , clause: }
    steps:
      - {for_each: {number: $numbers}, forbid: {"STM-${number}": any}, until: end, clause: $clause}

  trip_stm:
    title: The STM trips the train, and reports it
    steps:
      - {at: T_tripping = now, use: start_national_trip, preparatory: true}
      - {expect: {STM-18: any}, since: T_tripping, within: 10s, clause: 035/9.2.1.3}
