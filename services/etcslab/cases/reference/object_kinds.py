"""The kinds of object on the DMI, in words."""

from __future__ import annotations

from collections.abc import Iterator

from labcore.events.display import ObjectKind

_LOOK = "Its look has the properties of docs/dmi-cases.md"
_KINDS = {  # What it is, and an example of its properties
    ObjectKind.TEXT: ("A system status message, or a text from the trackside", "text: Hi, value: important"),
    ObjectKind.STM_FAILED: ("The message that a national system has failed", "stm: $X"),
    ObjectKind.STM_NOT_AVAILABLE: ("The message that a national system is not available", "stm: $X"),
    ObjectKind.STM_NEEDS_DATA: ("The message that a national system needs data", "stm: $X"),
    ObjectKind.STM_BRAKE_DEMAND: ("The message that a national system demands a brake", "stm: $X"),
    ObjectKind.TEST_REQUEST: ("An STM's request for a test", "stm: $X"),
    ObjectKind.TEST_RESULT: ("The result of an STM's test, `ok` or `not_ok`", "stm: $X, value: ok"),
    ObjectKind.NTC_SELECTION: ("An enabled button of the NTC data entry selection window", "stm: $X"),
    ObjectKind.NTC_TITLE: ("The configured title of an STM's window", "text: Data, value: ntc_field"),
    ObjectKind.NTC_FIELD: ("A field of the Specific NTC Data Entry", 'text: Length, value: "200"'),
    ObjectKind.NTC_VIEW: ("An STM's item in the data view", 'text: Length, value: "200"'),
    ObjectKind.STM_TEXT: (f"An STM's text message. {_LOOK}", "text: Hi, colour: yellow"),
    ObjectKind.INDICATOR: (f"An STM's indicator. {_LOOK}", "text: STOP, background: red"),
    ObjectKind.BUTTON: (f"An STM's button. {_LOOK}", "text: STOP, background: red"),
    ObjectKind.SOUND: ("An STM's sound, `once` or `continuous`, while it is heard", "value: once"),
    ObjectKind.SUPERVISION: (f"An STM's speeds and distance. {_LOOK}", "permitted_kmh: 60 km/h"),
    ObjectKind.TRACK_CONDITION: ("A track condition's symbol. TC03 has the identifier 3", "identifier: 3"),
    ObjectKind.TRACK_AHEAD_FREE: ("The question whether the track ahead is free", ""),
    ObjectKind.GEOGRAPHICAL_POSITION: ("The track kilometre, after `toggle_position`", "position: 42.5 km"),
    ObjectKind.RADIO_NETWORK: ("The digits of NID_MN in the data view", 'text: "26210"'),
    ObjectKind.BALISE_COVER: ("A cover in the data view, by its VBC set code", "identifier: 65605"),
    ObjectKind.LEVEL_CROSSING: ("The symbol LX01, of a crossing that is not protected", ""),
    ObjectKind.LSSMA: ("The lowest supervised speed within the authority", "value: 60 km/h"),
}


def object_summary(kind: str) -> str:
    return f"{_KINDS[ObjectKind(kind)][0]}."


def object_lines(kind: str) -> Iterator[str]:
    pattern = ", ".join(filter(None, [f"kind: {kind}", _KINDS[ObjectKind(kind)][1]]))
    yield "\nA step to paste under `onboard`, with values to replace:\n"
    yield f"  - {{expect: {{state: {{shows: {{{pattern}}}}}}}, within: 5s}}"
