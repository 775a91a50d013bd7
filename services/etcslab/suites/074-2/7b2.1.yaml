format: 1
id: 074-2/7b2.1
title: On the unified DMI, each indicator identifier and each position works by itself
source: SUBSET-074-2-7-b v3.1.0, test case 7b2.1
requirements:
  onboard: [035/13.4.1.1, 035/13.4.1.2, 035/13.4.1.3, 035/13.4.1.4, 035/13.4.1.9, 035/13.4.1.10]
deviations:
  - The source gives no time limit. Each request has the 1.5 s of SUBSET-059 §5.2.7.
  - The source leaves 5 s between requests. Here each follows once the last is shown, and the last of a part must stay for 5 s.
include: [_7.yaml]
guard: 60min
variants: {technology: [touch, soft_keys]}
needs:
  dmi_technology: $technology
  dmi_configurations: {$X: 7a.1, others: [7a.2, 7a.3, 7a.4, 7a.5, 7a.6, 7a.7, 7a.8, 7a.9]}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - step: 1-126
    title: Each indicator replaces the one before
    for_each: {number: 1..126}
    use: show
    with: {rows: [[$number, 1, IND$number]]}
  - {step: 126, use: still_shown, with: {shown: [[126, 1, IND126]]}}
  - step: 127-384
    title: Each indicator is shown and removed
    for_each: {number: 127..255}
    steps:
      - {use: show, with: {rows: [[$number, 1, IND$number]]}}
      - {use: remove, with: {rows: $number}}
  - step: 385-403
    title: One indicator moves through all positions
    for_each: {position: {depending_on: $technology, touch: [1..3, 5..19], soft_keys: 1..19}}
    use: show
    with: {rows: [[1, $position, IND1]]}
  - {step: 403, use: still_shown, with: {shown: [[1, 19, IND1]]}}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
