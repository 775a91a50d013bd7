format: 1
id: 074-2/1c.1
title: An installed STM that is missing at the validation of train data is shown as failed, unless isolated
source: SUBSET-074-2 v3.1.0, test case 1c.1
requirements: {onboard: [035/10.14.1.2]}
deviations:
  - The source starts with the STM in FA and never connected. On the bus that is NP (SUBSET-035 §10.3.2.3).
  - The source starts with valid train data, just after the validation. Here the validation is the input of step 1.
  - >-
    The source has no end conditions. The train data must be valid at the end, which shows that the validation took
    place.

variants: {test: [A, B]}
parameters: {isolated: {depending_on: $test, A: true, B: false}}
needs: {installed_stms: {includes: $X}}
start:
  {stm: NP, mode: SB, level: L1, train: standstill, window: train_data, sleeping: false, control: closed, dmi: closed,
   tiu: closed, biu: closed, jd: closed, stm_isolated: $isolated, shows_no: {kind: stm_failed, stm: $X}}

onboard:
  setup:
    # Any other STM is isolated, or its message could stand before that of X.
    - inputs: {isolated_stms: {depending_on: $test, A: [$X, $Y, $Z], B: [$Y, $Z]}}
    - {use: prepare, with: {mode: SB, level: L1}}
    - use: offer_running_number
    - driver: open_train_data
  steps:
    - {step: 1, when: {test: A}, title: An isolated STM is not reported, at: T0, driver: validate_train_data,
       forbid: {appears: {kind: stm_failed, stm: $X}}, within: Ts23+10s}
    - {step: 1, when: {test: B}, title: One that is not isolated is reported, at: T0, driver: validate_train_data,
       expect: {appears: {kind: stm_failed, stm: $X}}, within: Ts23}

end: {train_data: valid}
