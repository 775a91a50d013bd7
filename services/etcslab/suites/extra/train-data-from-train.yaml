format: 1
id: extra/train-data-from-train
title: Train data that the train changes take effect, after a stop where they must be validated or concern the route
include: [_track.yaml]
requirements: {onboard: [026/A.3.4, 026/5.17.2.2, 026/3.18.3.7, 027/4.2.4.2]}
description: >-
  No clause limits the time of these reactions, so each is given 5 s. Either brake counts as the service brake, since an
  on-board need not have that command.
variants: {input: [applied, validated]}
needs: {train_data_input: $input}
start: {level: L1, mode: FS, train: moving}

procedures:
  is_stopped:
    title: The train is braked, until the driver acknowledges that at a standstill
    steps:
      - {expect: {state: {brake: true, shows: {kind: text, text: Train data changed}}}, within: 5s}
      - {drive: 0 km/h, expect: {state: {train: standstill, brake: true, acknowledgement: brake}}, within: 60s}
      - {driver: acknowledge, expect: {state: {brake: false}}, within: 5s}

onboard:
  setup: [use: start_known_train]
  steps:
    - {step: 1, title: The maximum speed changes, inputs: {max_speed_kmh: 80}, mark: changed}
    - step: 2
      when: {input: applied}
      clause: 026/5.17.2.2
      hold: {state: {brake: false}}
      expect: {state: {shows: {kind: text, text: Train data changed}}}
      within: 5s
    - step: 2
      when: {input: validated}
      clause: 026/5.17.2.2
      steps:
        - use: is_stopped
        - {expect: {state: {window: train_data}}, within: 5s}
        - {driver: {action: validate_train_data, data: {max_speed_kmh: "80"}}}
    - {step: 3, within: 5s, expect: [{state: {permitted_speed: 80}, clause: 026/5.17.2.2},
                                     {record-2: {V_MAXTRAIN: 80 km/h}, since: changed, clause: 027/4.2.4.2}]}
    - step: 4
      title: The axle load changes
      when: {input: applied}
      steps:
        - {clause: 026/5.17.2.2, inputs: {axle_load_category: 7}, use: is_stopped}
        - {title: The authority ends at the train, clause: 026/3.18.3.7, expect: {state: {permitted_speed: 0}}, within: 5s}
