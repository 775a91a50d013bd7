# Situations that no bundled case enters, because SUBSET-035 leaves open what the on-board then does.
format: 1
id: open-choices
title: The on-board goes on serving an STM, whatever it chooses
variants: {choice: [need_in_po, need_withdrawn, mode_missed, back_after_final]}
start: {stm: {depending_on: $choice, need_in_po: NP, otherwise: CS}, mode: SR, level: L1, train: standstill}

onboard:
  - {when: {choice: need_in_po}, use: connect_stm, with: {needs_data: 1}}
  - {when: {choice: need_withdrawn}, send: [{STM-15: CS, STM-181: 1}, {STM-15: CS, STM-181: 0}]}
  - {when: {choice: mode_missed}, close: control, wait: 1s, driver: shunting}
  - {when: {choice: back_after_final}, steps: [{close: {connection: control, final: true}}, {open: control}]}
  - {stm: $Y, wait: 2s, use: connect_stm}
