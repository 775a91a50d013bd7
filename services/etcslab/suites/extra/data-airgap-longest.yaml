format: 1
id: extra/data-airgap-longest
title: The longest packet 44 that STM-45 can hold is passed on whole, to the STM of the look-up table
requirements: {onboard: [035/10.11.1.1, 058/7.2.22]}
description: SUBSET-059 §5.2.10.17 is about balises alone. The packet from the RBC has 5 s.
needs: {ntc_table: {includes: {$N: [$X]}}}
start: {stm: CS, mode: FS, level: L2, train: moving}

parameters:
  # With the five bytes before them, they make the 222 of 058 §7.2.22.
  data: >-
    01 02 03 04 05 06 07 08 09 0a 0b 0c 0d 0e 0f 10 11 12 13 14 15 16 17 18 19 1a 1b 1c 1d 1e 1f 20 21 22 23 24 25
    26 27 28 29 2a 2b 2c 2d 2e 2f 30 31 32 33 34 35 36 37 38 39 3a 3b 3c 3d 3e 3f 40 41 42 43 44 45 46 47 48 49 4a
    4b 4c 4d 4e 4f 50 51 52 53 54 55 56 57 58 59 5a 5b 5c 5d 5e 5f 60 61 62 63 64 65 66 67 68 69 6a 6b 6c 6d 6e 6f
    70 71 72 73 74 75 76 77 78 79 7a 7b 7c 7d 7e 7f 80 81 82 83 84 85 86 87 88 89 8a 8b 8c 8d 8e 8f 90 91 92 93 94
    95 96 97 98 99 9a 9b 9c 9d 9e 9f a0 a1 a2 a3 a4 a5 a6 a7 a8 a9 aa ab ac ad ae af b0 b1 b2 b3 b4 b5 b6 b7 b8 b9
    ba bb bc bd be bf c0 c1 c2 c3 c4 c5 c6 c7 c8 c9 ca cb cc cd ce cf d0 d1 d2 d3 d4 d5 d6 d7 d8 d9

onboard:
  - step: 1
    send: {radio-24: {M_ACK: 0, P44: {Q_DIR: both, NID_XUSER: 102, NID_NTC: $N, DATA: $data}}}
    expect: {STM-45: {M_DATA: {bytes: ["2c 8d e0 66", $N, $data]}}}
    within: 5s
