# What `etcslab doctor` walks a device through. It is no test case, and gives no verdict on a clause.
# The doctor sets `baseline`, and the variants `link` and `balise` to whether the lab file attaches them.
format: 1
id: doctor/start-of-mission
title: From power-off to a mission

onboard:
  start: {mode: NP}
  steps:
    # These are preparatory as in a case's set-up, so they ask no more of the bench than a case does.
    - {step: power, title: It starts in SB, preparatory: true, use: power_up_onboard}
    - {step: connection, title: An STM connects and reaches CS, preparatory: true, when: {link: true},
       use: before_mission, with: {state: CS}}
    - {step: level, title: The driver enters an identity and level 1, preparatory: true, use: choose_level,
       with: {level: L1}}
    - {step: train_data, title: The driver enters the train data, preparatory: true, use: enter_train_data}
    - {step: mission, title: The driver starts the mission in SR, preparatory: true, use: start_mission,
       with: {level: L1}}
    - {step: brakes, title: The brakes are released, within: 5s,
       expect: {state: {emergency_brake: false, service_brake: false}}}
    - step: motion
      title: The DMI shows that the train moves
      steps:
        - use: run_at
        - {expect: {state: {speed: {min: 10}}}, within: 5s}
    - {step: authority, title: A balise group leads to FS, when: {balise: true}, use: receive_authority,
       with: {level: L1}}

stm:
  start: {stm: NP}
  steps:
    - {step: version, title: It starts in PO and connects, use: accept_stm, with: {level: NTC}}
    - {step: configuration, title: It asks for CO and enters it, use: configure_stm}
    - step: data
      title: It takes the train data and enters CS
      steps:
        - {when: {baseline: 3}, use: enter_data}
        - {when: {baseline: 2}, send: baseline_2_data, wait: 1s, use: order_state, with: {state: CS}}
    - step: orders
      title: It obeys the orders to HS and DA
      steps:
        - {use: order_state, with: {state: HS}}
        - send: {message: etcs_status, with: {mode: SN, level: NTC}}
        - {use: order_state, with: {state: DA}}
