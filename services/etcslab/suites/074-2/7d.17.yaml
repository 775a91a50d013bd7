format: 1
id: 074-2/7d.17
title: Ten texts are kept, and a request with a used identifier replaces its text
source: SUBSET-074-2-7-d v3.1.0, test case 7d.17
requirements:
  onboard: [035/13.4.2.1, 035/13.4.2.4, 035/13.4.2.5, 035/13.4.2.6, 035/15.1.1.1a, 035/15.1.1.4, 015560/9.3.3.1,
            015560/9.3.3.2]
deviations:
  - The source's time limits have no unit. They are taken as seconds.
  - Each step follows once the last is judged. Sinfo must end within 5 s.
  - >-
    Where the source marks no Sinfo for a request or an acknowledgement, none may be heard (ERA_ERTMS_015560 §8.2.3.4.7 h
    and §8.2.3.4.8 c).
  - The source also names ERA_ERTMS_015560 §9.3.1.2. The lab judges a colour by its name, and not by its RGB value.
include: [_7d.yaml]
start: {stm: DA, mode: SN, level: NTC, dmi: open}

# A row is [identifier, text, colour, background, group, flashing]. `shown` is the list from the top down.
onboard:
  - step: 1
    use: request_texts
    with:
      first_group: 1
      within: 17s
      rows:
        - [100, Self test ok, black, white, 2]
        - [101, Antenna test ok, black, white, 2]
        - [102, Brake test ok, black, white, 2]
        - [50, Unequipped Area, black, red, 1]
        - [53, Radio connecting, black, yellow, 1]
        - [103, Door 1 open, black, white, 2, slow]
        - [104, Door 2 open, black, white, 2, slow]
        - [105, Door 3 open, black, white, 2, slow]
      shown:
        - [53, Radio connecting, black, yellow, 1]
        - [50, Unequipped Area, black, red, 1]
        - [105, Door 3 open, black, white, 2, slow]
        - [104, Door 2 open, black, white, 2, slow]
        - [103, Door 1 open, black, white, 2, slow]
        - [102, Brake test ok, black, white, 2]
        - [101, Antenna test ok, black, white, 2]
        - [100, Self test ok, black, white, 2]
  - step: 2
    use: request_texts
    with:
      first_group: 1
      within: 11s
      rows:
        - [53, Radio connected, black, green, 1]
        - [103, Door 1 closed, black, white, 2]
        - [104, Door 2 closed, black, white, 2]
        - [105, Door 3 closed, black, white, 2]
      shown:
        - [53, Radio connected, black, green, 1]
        - [50, Unequipped Area, black, red, 1]
        - [105, Door 3 closed, black, white, 2]
        - [104, Door 2 closed, black, white, 2]
        - [103, Door 1 closed, black, white, 2]
        - [102, Brake test ok, black, white, 2]
        - [101, Antenna test ok, black, white, 2]
        - [100, Self test ok, black, white, 2]
  - step: 3
    use: request_texts
    with:
      first_group: 1
      within: 7s
      rows:
        - [50, Partially equipped Area, black, yellow, 1]
      shown:
        - [50, Partially equipped Area, black, yellow, 1]
        - [53, Radio connected, black, green, 1]
        - [105, Door 3 closed, black, white, 2]
        - [104, Door 2 closed, black, white, 2]
        - [103, Door 1 closed, black, white, 2]
        - [102, Brake test ok, black, white, 2]
        - [101, Antenna test ok, black, white, 2]
        - [100, Self test ok, black, white, 2]
  - step: 4
    use: request_texts
    with:
      first_group: 1
      within: 7s
      rows:
        - [50, Fully equipped Area, black, green, 1]
      shown:
        - [50, Fully equipped Area, black, green, 1]
        - [53, Radio connected, black, green, 1]
        - [105, Door 3 closed, black, white, 2]
        - [104, Door 2 closed, black, white, 2]
        - [103, Door 1 closed, black, white, 2]
        - [102, Brake test ok, black, white, 2]
        - [101, Antenna test ok, black, white, 2]
        - [100, Self test ok, black, white, 2]
  - step: 5
    use: request_texts
    with:
      first_group: 1
      within: 9s
      rows:
        - [51, Balise failure, black, red, 1]
        - [52, X balise code error, black, white, 1]
        - [50, Speed board Area, black, blue, 1]
      shown:
        - [50, Speed board Area, black, blue, 1]
        - [52, X balise code error, black, white, 1]
        - [51, Balise failure, black, red, 1]
        - [53, Radio connected, black, green, 1]
        - [105, Door 3 closed, black, white, 2]
        - [104, Door 2 closed, black, white, 2]
        - [103, Door 1 closed, black, white, 2]
        - [102, Brake test ok, black, white, 2]
        - [101, Antenna test ok, black, white, 2]
        - [100, Self test ok, black, white, 2]
  - {step: 5, title: Each of the three texts may bring Sinfo, wait: 5s}
  - step: 6
    use: request_texts
    with:
      first_group: 2
      within: 7s
      rows:
        - [101, Antenna failure, black, white, 2, slow]
      shown:
        - [50, Speed board Area, black, blue, 1]
        - [52, X balise code error, black, white, 1]
        - [51, Balise failure, black, red, 1]
        - [53, Radio connected, black, green, 1]
        - [101, Antenna failure, black, white, 2, slow]
        - [105, Door 3 closed, black, white, 2]
        - [104, Door 2 closed, black, white, 2]
        - [103, Door 1 closed, black, white, 2]
        - [102, Brake test ok, black, white, 2]
        - [100, Self test ok, black, white, 2]
  - step: 7
    use: request_texts
    with:
      first_group: 2
      within: 7s
      rows:
        - [101, Antenna test ok, black, white, 2]
      shown:
        - [50, Speed board Area, black, blue, 1]
        - [52, X balise code error, black, white, 1]
        - [51, Balise failure, black, red, 1]
        - [53, Radio connected, black, green, 1]
        - [101, Antenna test ok, black, white, 2]
        - [105, Door 3 closed, black, white, 2]
        - [104, Door 2 closed, black, white, 2]
        - [103, Door 1 closed, black, white, 2]
        - [102, Brake test ok, black, white, 2]
        - [100, Self test ok, black, white, 2]
  - step: 8
    use: request_texts
    with:
      first_group: 1
      within: 9s
      rows:
        - [51, Balise reading ok, black, white, 1]
        - [52, Main signal passed, black, white, 1]
        - [50, Fully equipped Area, black, green, 1]
      shown:
        - [50, Fully equipped Area, black, green, 1]
        - [52, Main signal passed, black, white, 1]
        - [51, Balise reading ok, black, white, 1]
        - [53, Radio connected, black, green, 1]
        - [101, Antenna test ok, black, white, 2]
        - [105, Door 3 closed, black, white, 2]
        - [104, Door 2 closed, black, white, 2]
        - [103, Door 1 closed, black, white, 2]
        - [102, Brake test ok, black, white, 2]
        - [100, Self test ok, black, white, 2]
  - step: 9
    use: request_texts
    with:
      first_group: 1
      within: 7s
      rows:
        - [53, Radio connection lost, black, red, 1]
      shown:
        - [53, Radio connection lost, black, red, 1]
        - [50, Fully equipped Area, black, green, 1]
        - [52, Main signal passed, black, white, 1]
        - [51, Balise reading ok, black, white, 1]
        - [101, Antenna test ok, black, white, 2]
        - [105, Door 3 closed, black, white, 2]
        - [104, Door 2 closed, black, white, 2]
        - [103, Door 1 closed, black, white, 2]
        - [102, Brake test ok, black, white, 2]
        - [100, Self test ok, black, white, 2]

end: {stm: unchanged, mode: unchanged, level: unchanged, dmi: unchanged}
