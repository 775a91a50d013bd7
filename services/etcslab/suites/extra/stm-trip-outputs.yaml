format: 1
id: extra/stm-trip-outputs
title: In SN, an STM brakes, shows its text and plays its sound for the length of a trip, if its supplier declares that
description: >-
  SUBSET-035 leaves these to the national system, and gives no limits. So the case checks that what the supplier declares
  comes in the coding of SUBSET-058. Each command has 10 s.
include: [_stm.yaml]
requirements: {stm: [058/8.1.13, 035/13.4.2.1, 035/13.4.5.1]}
variants: {output: [trip_brake, trip_text, trip_sound]}
parameters: {function: {depending_on: $output, trip_brake: biu, otherwise: dmi1}}
needs: {national_trip: true, national_outputs: {includes: $output}, connections: {includes: $function}}
start: {stm: DA, mode: SN, level: NTC}

stm:
  - {step: 1, expect: {state: {$function: open}}, within: 30s, preparatory: true}
  - {step: 1, wait: 5s, mark: T1}
  - {step: 2, use: trip_stm, preparatory: true}
  - step: 2
    when: {output: trip_brake}
    steps:
      - {expect: {STM-128: {M_BIEB_CMD: 01b}, strict: false}, since: T1, within: 10s, clause: 058/8.1.13}
      - {forbid: {STM-128: {M_BIEB_CMD: 10b}}, within: 10s, clause: 058/8.1.13}
      - {mark: T_release}
      - use: end_national_trip
      - {expect: {STM-128: {M_BIEB_CMD: 10b}, strict: false}, since: T_release, within: 10s, clause: 058/8.1.13}
  - step: 2
    when: {output: trip_text}
    steps:
      - {expect: {STM-38: {NID_XMESSAGE: {capture: text}}}, since: T1, within: 10s, clause: 035/13.4.2.1}
      - {forbid: {STM-39: <text>}, within: 10s, clause: 035/13.4.2.1}
      - {mark: T_delete}
      - use: end_national_trip
      - {expect: {STM-39: <text>, strict: false}, since: T_delete, within: 10s, clause: 035/13.4.2.1}
  - step: 2
    when: {output: trip_sound}
    steps:
      - {expect: {STM-46: {sounds: [{NID_SOUND: {capture: sound}, Q_SOUND: continuous}]}, strict: false}, since: T1,
         within: 10s, clause: 035/13.4.5.1}
      - {forbid: {STM-46: {sounds: [{NID_SOUND: <sound>, Q_SOUND: stop}]}}, within: 10s, clause: 035/13.4.5.1c}
      - {mark: T_stop}
      - use: end_national_trip
      - {expect: {STM-46: {sounds: [{NID_SOUND: <sound>, Q_SOUND: stop}]}, strict: false}, since: T_stop, within: 10s,
         clause: 035/13.4.5.1c}

end: {stm: DA}
