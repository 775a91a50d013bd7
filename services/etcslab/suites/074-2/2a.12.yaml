format: 1
id: 074-2/2a.12
title: In LS a starting STM reaches each on-board function
description: >-
  This is the on-board side of 2a.10 in another mode. The table of steps is in _2.yaml.
source: SUBSET-074-2 v3.1.0, test case 2a.12
include: [_2.yaml]
requirements:
  onboard: [035/5.3.1.1]
deviations:
  - The deviations of the on-board side of 2a.10 apply.
  - There is no STM side, since the source repeats 2a.10 only for the on-board's table in SUBSET-035 §5.3.1.1.
  - >-
    Of the three safety levels of 2a.10 only level 4 is run, as the source's note at 2a.12 asks for 2a.12 to 2a.23. The
    STM has its own address, and none of the six that 2a.10 spreads over those levels.

start: {stm: NP, mode: LS, level: L1, train: standstill, train_data: valid, traction: false, direction: forward,
        cab: A, stm_isolated: false}

onboard:
  setup: [{use: prepare_at_rest, with: {mode: LS, level: L1, train_data: valid}}]
  steps:
    - {step: table, use: start_up_to_cs, with: {mode: LS, level: L1, cab: A}}

end: {stm: CS, mode: LS, level: L1, train_data: valid, tiu: open, biu: open, dmi: open,
      jd: {depending_on: $option_juridical_data, true: open, false: closed},
      traction: false, direction: unchanged, cab: unchanged, stm_isolated: false}
