format: 1
id: 074-2/7c4.1
title: A click and a long press of a button are reported with their times
source: SUBSET-074-2-7-c v3.1.0, test case 7c4.1
requirements: {onboard: [035/13.4.4.1, 035/13.4.4.2, 035/13.4.4.3, 035/13.4.4.4]}
deviations:
  - The source is a part of the cases 7c3, for any button that is shown. Here it is button 1 at position 1.
  - The source gives no time limit. Each report has the 1.5 s of SUBSET-059 §5.2.6.
  - The button is released once its press has been reported, so each event comes in a message of its own.
  - The source wants the events about as far apart as the driver's actions. Each may be stamped at any time within its 1.5 s.
include: [_7.yaml]
needs: {dmi_configurations: {$X: [7a.1, 7a.3, 7a.4, 7a.5, 7a.6, 7a.7, 7a.8, 7a.9]}}
start: {stm: DA, mode: SN, level: NTC, dmi: open}

onboard:
  - {step: 0, preparatory: true, use: show, with: {kind: button, rows: [[1, 1, BUT1]]}}
  - {step: 1, use: click, with: {number: 1}}
  - {step: 2-3, use: click, with: {number: 1, held_ms: 5000}}

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
