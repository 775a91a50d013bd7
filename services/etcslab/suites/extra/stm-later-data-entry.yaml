format: 1
id: extra/stm-later-data-entry
title: An STM answers the train data of each data entry, and no other train data
description: >-
  Train data also come outside a data entry (SUBSET-035 §10.7.4.4), and then call for no answer. An STM that needs data
  was not given them at its start. Each answer has the 10 s of §10.7.4.9.
include: [_stm.yaml]
requirements: {stm: [035/10.7.4.5a, 035/10.7.4.5b]}
variants: {state: [CS, DA], answer: [request_for_data, end_of_data_entry]}
needs: {needs_data: {depending_on: $answer, request_for_data: true, end_of_data_entry: false}}
start: {stm: $state}

stm:
  - {step: 1, title: The first entry is over, wait: 10s}
  - step: 2
    for_each: {round: [1, 2]}
    steps:
      - {title: Train data come by themselves, send: train_data, forbid: {STM-179: any}, within: 10s,
         clause: 035/10.7.4.5}
      - title: Train data come in a data entry
        send: [{STM-184: start}, train_data]
        expect: {message: $answer}
        within: 10s
        clause: {depending_on: $answer, request_for_data: 035/10.7.4.5a, end_of_data_entry: 035/10.7.4.5b}
      - wait: 5s
      - {send: {STM-184: stop}, wait: 2s}

end: {stm: $state}
