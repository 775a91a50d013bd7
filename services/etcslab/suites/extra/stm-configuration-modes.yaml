format: 1
id: extra/stm-configuration-modes
title: Outside NL and SL, an STM does not ask to leave CO before the data entry starts
description: Each mode lasts 3 s. SUBSET-035 gives no limit for the request, which has 30 s.
include: [_stm.yaml]
requirements: {stm: [035/8.3.1.3, 035/8.3.1.4, 035/8.3.1.5]}
variants: {request: [CS, DE]}
needs: {needs_data: {depending_on: $request, DE: true, CS: false}}
start: {stm: CO, mode: SB, level: L1, train_data: valid}

stm:
  - step: 1
    for_each: {mode: [SH, PS, SN, UN, SR, FS, LS, OS, TR, PT, RV, SB]}
    send: {message: mode_of_others, with: {mode: $mode}}
    forbid: {STM-13: [DE, CS]}
    within: 3s
    clause: 035/8.3.1.4
  - step: 2
    title: The data entry starts
    send: [{STM-184: start}, train_data]
    expect: {STM-15: CO, STM-13: $request}
    within: 30s
    clause: {depending_on: $request, CS: 035/8.3.1.3, DE: 035/8.3.1.5}

end: {stm: CO}
