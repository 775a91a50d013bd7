# What a driver and the trackside do to bring an on-board to a mode, by SUBSET-026 chapter 5.
format: 1

procedures:
  power_up_onboard:
    title: Power the on-board, and open a cab
    supplier: true
    parameters: {cab: A}
    steps:
      - {power: {onboard: on}, inputs: {cab: $cab, direction: neutral}, expect: {state: {mode: SB}}, within: 180s}
      # The lab's STMs need 17 messages of the reference clock, 056 §7.4.4.2.
      - {expect: {state: {bus: synchronised}}, within: 120s}

  choose_level:
    title: The driver enters an identity and a level
    # Every on-board takes the running number here, at S1. Give it where the train data lead on to Specific NTC Data.
    parameters: {level: , ntc: $X, running_number: none}
    steps:
      - {when: {running_number: {not: none}}, driver: {action: enter_running_number, value: "${running_number}"}}
      - driver: {action: enter_driver_id, value: "1"}
      - driver:
          depending_on: $level
          NTC: {action: select_level, level: NTC, ntc: $ntc}
          otherwise: {action: select_level, level: $level}
        expect: {state: {level: $level}}
        within: 5s
        clause: 026/5.4.3.2
      - when: {level: [L2, L3]}
        steps:
          # The radio has 40 s to register, 026 §A.3.1.
          - {expect: {state: {offers: contact_rbc}}, within: 45s, preparatory: true, clause: 026/5.4.3.2}
          - {driver: contact_rbc, expect: {radio-157: {}}, within: 60s, clause: 026/5.4.3.2}

  offer_running_number:
    title: The driver enters the running number, if the on-board takes it before the train data
    steps:
      - {expect: {state: {offers: open_train_data}}, within: 20s, preparatory: true, clause: 026/5.4.3.2}
      - {if: {offers: enter_running_number}, driver: {action: enter_running_number, value: "1234"}}

  finish_data_entry:
    title: The driver answers what follows the train data
    steps:
      # The STMs are given the data meanwhile, and any that is missing is shown as failed, 035 §10.14.1.2.
      - wait: 2s
      - {for_each: {message: [1, 2, 3]}, if: {acknowledgement: text}, driver: acknowledge, wait: 1s}
      - {if: {window: running_number}, driver: {action: enter_running_number, value: "1234"}, wait: 2s}  # S13

  enter_train_data:
    title: The driver enters the running number and the train data
    steps:
      - use: offer_running_number
      - driver: [open_train_data, validate_train_data]
        expect: {state: {train_data: valid}}
        preparatory: true
        within: 5s
        clause: 026/5.4.3.2
      - use: finish_data_entry

  start_mission:
    title: The driver starts, and acknowledges the mode
    parameters: {level: , mode: {depending_on: $level, L0: UN, NTC: SN, otherwise: SR}}
    steps:
      - {when: {level: [L2, L3]}, rbc: {authorise_sr: true}}
      - {driver: start, expect: {state: {acknowledgement: $mode}}, within: 10s, clause: 026/5.4.3.2}
      - {driver: acknowledge, expect: {state: {mode: $mode}}, within: 5s, clause: 026/4.6.3}
      - {when: {level: [L2, L3]}, rbc: {authorise_sr: false}}

  run_at:
    title: Drive forward at a speed
    parameters: {speed: 20}
    units: {speed: km/h}
    steps:
      - inputs: {direction: forward}
        drive: $speed km/h
        expect: {state: {train: moving}}
        within: 5s
      - wait: 1s * $speed / 3

  stop_train:
    title: Bring the train to a standstill
    steps:
      - if: {train: moving}
        drive: 0 km/h
        expect: {state: {train: standstill}}
        within: 120s

  receive_authority:
    title: The running train is given a movement authority
    parameters: {level: , mode: FS, length: 20000, speed: 100}
    units: {length: m, speed: km/h}
    steps:
      - when: {level: L1}
        send: {message: balise_authority, with: {mode: $mode, length: $length, speed: $speed}}
      - when: {level: [L2, L3]}
        steps:
          - {send: plain_group, expect: {radio-136: {}}, within: 10s, clause: 026/3.6.5.1.4}
          - send: {message: radio_authority, with: {mode: $mode, length: $length, speed: $speed}}
      - {expect: {state: {mode: $mode}}, within: 5s, clause: 026/4.6.3}
      - when: {mode: [OS, LS]}
        driver: acknowledge

  trip_train:
    title: The running train is tripped
    parameters: {level: }
    steps:
      - send: {depending_on: $level, L2/L3: emergency_stop, otherwise: signal_at_danger}
        expect: {state: {mode: TR}}
        within: 5s
        clause: 026/4.6.3

  acknowledge_trip:
    title: The driver acknowledges the trip at a standstill
    parameters: {mode: PT}
    steps:
      - {expect: {state: {train: standstill, acknowledgement: TR}}, within: 60s, clause: 026/5.11.2.2}
      - {driver: acknowledge, expect: {state: {mode: $mode}}, within: 5s, clause: 026/4.6.3}

  reach_mode:
    title: From Stand By with a cab open to a mode and level
    units: {speed: km/h}
    parameters:
      mode:
      level:
      ntc: $X
      speed: 20
      train_data: valid
      cab: A
      # Only the trackside of levels 1 to 3 can trip a train. It then runs on into level 0 or NTC.
      first_level: {depending_on: $mode, TR: {depending_on: $level, L0/NTC: L1, otherwise: $level}, otherwise: $level}
    steps:
      - {use: choose_level, with: {level: $first_level, ntc: $ntc}}
      - {when: {train_data: valid}, use: enter_train_data}
      - when: {mode: [UN, SN, SR, FS, OS, LS, TR, PT, RV]}
        use: start_mission
        with: {level: $first_level}
      - when: {mode: [FS, OS, LS, TR, PT, RV]}
        steps:
          - {use: run_at, with: {speed: 20}}
          - use: receive_authority
            with: {level: $first_level, mode: {depending_on: $mode, OS/LS: $mode, otherwise: FS}}
      - when: {mode: [TR, PT]}
        steps:
          - {use: trip_train, with: {level: $first_level}}
          - when: {level: [L0, NTC]}
            send: {message: level_transition, with: {level: $level, ntc: $ntc}}
          - {when: {mode: PT}, use: acknowledge_trip}
      - when: {mode: RV}
        steps:
          - send: {depending_on: $level, L1: reversing_area, otherwise: radio_reversing_area}
          - use: stop_train
          - {inputs: {direction: backward}, expect: {state: {acknowledgement: RV}}, within: 5s}
          - driver: acknowledge
      - {when: {mode: [SH, PS]}, wait: 1s, driver: shunting, expect: {state: {mode: SH}}, within: 10s}
      - {when: {mode: PS}, inputs: {passive_shunting: true}, driver: maintain_shunting, wait: 1s}
      - {when: {mode: PS}, inputs: {cab: none}}
      - {when: {mode: NL}, inputs: {non_leading: true}, driver: non_leading}
      - {when: {mode: [SB, SL], cab: none}, wait: 2s, inputs: {cab: none}}
      - {when: {mode: SL}, inputs: {sleeping: true}}
      - {when: {mode: IS}, inputs: {isolated: true}}
      - {expect: {state: {mode: $mode}}, within: 10s, clause: 026/4.6.3}
