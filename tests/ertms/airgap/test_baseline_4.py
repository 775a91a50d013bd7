"""System versions 2.2, 2.3 and 3.0. The rows and lists here are from 026 v4.0.0."""

import pytest

from ertms import airgap
from ertms.airgap import version_3
from ertms.codec import DecodeError, Variable

V2_1, V2_2, V2_3, V3_0 = (2, 1), (2, 2), (2, 3), (3, 0)
FROM_TRACK = "L_MESSAGE:10 T_TRAIN:32=7 M_ACK:1=1 NID_LRBG:24=9"
FROM_TRAIN = "L_MESSAGE:10 T_TRAIN:32=7 NID_ENGINE:24=9"
GENERAL = f"NID_MESSAGE:8=24 {FROM_TRACK}"
POSITION = (
    "NID_PACKET:8=0 L_PACKET:13=115 Q_SCALE:2=1 NID_LRBG:24=9 D_LRBG:15=5 Q_DIRLRBG:2=1 Q_DLRBG:2=1 "
    "L_DOUBTOVER:15=3 L_DOUBTUNDER:15=3 Q_INTEGRITY:2=0 V_TRAIN:7=127 Q_DIRTRAIN:2=1 M_MODE:5=17 M_LEVEL:3=3"
)
NO_CONSIST = "NID_PACKET:8=10 L_PACKET:13=22 Q_SAFECONSISTLENGTH:1=0"
CONSIST = (
    "NID_PACKET:8=10 L_PACKET:13=94 Q_SAFECONSISTLENGTH:1=1 L_CONSISTFRONTENGINENOM:12=20 "
    "L_CONSISTFRONTENGINEMIN:12=19 L_CONSISTFRONTENGINEMAX:12=21 L_CONSISTREARENGINENOM:12=80 "
    "L_CONSISTREARENGINEMIN:12=79 L_CONSISTREARENGINEMAX:12=81"
)
DEFAULT_DATA = (
    "NID_PACKET:8=12 L_PACKET:13=93 NC_CDTRAIN:4=2 NC_TRAIN:15=4 V_MAXTRAIN:7=8 M_LOADINGGAUGE:8=1 "
    "M_AXLELOADCAT:7=3 M_AIRTIGHT:2=0 N_AXLE:10=4 N_ITER:5=1 M_VOLTAGE:4=1 NID_CTRACTION:10=2"
)


def packet(number, length, rows):
    return f"NID_PACKET:8={number} Q_DIR:2=1 L_PACKET:13={length} {rows}"


RBC = "NID_C:10=5 NID_RBC:14=6 Q_SLEEPSESSION:1=0"
MANOEUVRE = [
    f"NID_MESSAGE:8=4 {FROM_TRACK} T_TRAIN:32=6 Q_SCALE:2=1 D_REF:16=12 V_SM:7=6",
    packet(15, 66, "Q_SCALE:2=1 V_EMA:7=0 T_EMA:10=1023 N_ITER:5=0 L_ENDSECTION:15=300 Q_SECTIONTIMER:1=0"),
    "Q_ENDTIMER:1=0 Q_DANGERPOINT:1=0 Q_OVERLAP:1=0",
    packet(21, 54, "Q_SCALE:2=1 D_GRADIENT:15=0 Q_GDIR:1=1 G_A:8=0 N_ITER:5=0"),
    packet(27, 58, "Q_SCALE:2=1 D_STATIC:15=0 V_STATIC:7=8 Q_FRONT:1=1 N_ITER:5=0 N_ITER:5=0"),
]
SUITABILITY = "Q_SCALE:2=1 Q_TRACKINIT:1=0 D_SUITABILITY:15=9 Q_SUITABILITY:2=1"
LATER = [V2_3, V3_0]
# Each message, and the only versions in which it decodes and breaks no rule.
MESSAGES = [
    (LATER, f"{GENERAL} {packet(31, 65, f'Q_SCALE:2=1 D_RBCTR:15=900 {RBC}')}"),
    (LATER, f"{GENERAL} {packet(32, 49, f'Q_RBC:1=1 {RBC}')}"),
    ([V2_3], f"{GENERAL} {packet(245, 25, 'Q_NETWORKTYPE:2=0')}"),
    ([V2_1, V2_2, V2_3], f"{GENERAL} {packet(45, 47, 'NID_MN:24=1')}"),
    ([V3_0], f"{GENERAL} {packet(45, 25, 'Q_NETWORKTYPE:2=0')}"),
    ([V3_0], f"{GENERAL} {packet(45, 49, 'Q_NETWORKTYPE:2=2 NID_MN:24=1')}"),
    ([V3_0], f"{GENERAL} {packet(67, 60, 'Q_SCALE:2=1 D_TRACKCOND:15=1 L_TRACKCOND:15=2 N_ITER:5=0')}"),
    ([V3_0], f"{GENERAL} {packet(70, 64, f'{SUITABILITY} M_LINEAXLELOADCAT:16=4097 N_ITER:5=0')}"),
    ([V2_1, V2_2, V2_3], f"{GENERAL} {packet(70, 55, f'{SUITABILITY} M_AXLELOADCAT:7=3 N_ITER:5=0')}"),
    (LATER, " ".join(MANOEUVRE)),
    (LATER, f"NID_MESSAGE:8=5 {FROM_TRACK} T_TRAIN:32=6"),
    (LATER, f"NID_MESSAGE:8=7 {FROM_TRACK} T_TRAIN:32=6"),
    (LATER, f"NID_MESSAGE:8=38 {FROM_TRACK}"),
    (LATER, "NID_MESSAGE:8=38 L_MESSAGE:10 T_TRAIN:32=7 M_ACK:1=1"),
    (LATER, f"NID_MESSAGE:8=131 {FROM_TRAIN} {POSITION} {CONSIST} {DEFAULT_DATA}"),
    (LATER, f"NID_MESSAGE:8=133 {FROM_TRAIN} {POSITION} {NO_CONSIST}"),
    (LATER, f"NID_MESSAGE:8=136 {FROM_TRAIN} {POSITION}"),
    (LATER, f"NID_MESSAGE:8=150 {FROM_TRAIN} Q_DESK:1=1 {POSITION}"),
    (LATER, f"NID_MESSAGE:8=157 {FROM_TRAIN} Q_STATUSLRBG:2=1 {POSITION} {CONSIST}"),
]


def radio(version):
    return airgap.radio(version[0], minor=version[1])


def packed(text):
    """The rows, with L_MESSAGE filled in, and their bytes."""
    cells = [each.replace("=", ":").split(":") for each in text.split()]
    size = -(-sum(int(each[1]) for each in cells) // 8)
    rows = [(name, int(bits), int(value[0]) if value else size) for name, bits, *value in cells]
    bits = "".join(f"{value:0{width}b}" for _, width, value in rows)
    return rows, int(bits.ljust(8 * size, "0"), 2).to_bytes(size)


@pytest.mark.parametrize(("versions", "text"), MESSAGES, ids=range(len(MESSAGES)))
def test_a_message_is_right_only_in_the_versions_that_define_it(versions, text):
    rows, raw = packed(text)
    for version in (V2_1, V2_2, V2_3, V3_0):
        language = radio(version)
        try:
            message = language.decode(raw)
        except DecodeError:
            assert version not in versions
            continue
        assert (not language.violations(message)) == (version in versions)
        if version in versions:
            assert [each.row() for each in language.fields(message)] == rows
            assert language.encode(language.from_fields(rows)) == raw


def numbers(text):
    return set(map(int, text.split()))


def test_each_version_has_the_packets_and_messages_of_its_lists():
    track = numbers(
        "0 2 3 5 6 12 13 15 16 21 27 31 32 39 40 41 42 44 45 46 49 51 52 57 58 63 64 65 66 67 68 69 70 71 "
        "73 74 79 80 88 90 131 132 133 134 135 136 137 138 139 140 141 143 145 180 181 254"
    )
    messages = numbers(
        "129 130 131 132 133 136 137 138 146 147 149 150 153 154 155 156 157 158 159 "
        "2 3 4 5 6 7 8 9 15 16 18 24 27 28 33 34 37 40 32 38 39 41 43 45"
    )
    found = {version: radio(version).frames for version in (V2_2, V2_3, V3_0)}
    assert set(found[V3_0][24].packets.types) == track
    assert set(found[V2_3][24].packets.types) == track | {245, 72, 76}
    assert set(found[V2_2][24].packets.types) == track - {31, 32} | {72, 76}
    assert set(found[V3_0]) == set(found[V2_3]) == messages
    assert set(found[V2_2]) == messages - {4, 5, 7, 38, 131, 133}
    for version in LATER:
        assert set(found[version][136].packets.types) == {0, 1, 2, 4, 5, 9, 10, 11, 12, 44}


def test_version_3_has_the_optional_packets_of_chapter_8():
    common = "3 5 31 32 39 40 51 41 42 44 45 52 57 58 64 65 66 67 68 69 70 71 73 74 79 88 131 138 139 140 180"
    listed = {
        2: ["63"],
        3: [f"21 27 49 80 {common}"],
        4: ["3 5 31 39 40 44 45 51 58 64 65 66 67 68 69 71 73 74 79 88 131 140"],
        9: ["49 80"],
        24: [f"21 27 {common}", "44 45 143 180 254"],
        28: ["3 44 49"],
        33: [f"21 27 49 80 {common}"],
        37: ["5 21 27 39 40 41 44 49 51 52 65 68 69 70 71 80 88 138 139"],
    }
    found = {each.number: each.optional for each in version_3.DICTIONARY.track_messages if each.optional}
    assert found == {number: list(map(numbers, lists)) for number, lists in listed.items()}


def test_version_3_has_no_level_3_and_gives_its_value_to_a_text_for_any_level():
    def variable(version, number, key):
        items = radio(version).frames[24].packets[number].layout.items
        return next(each for each in items if getattr(each, "key", "") == key)

    assert [variable(each, 41, "M_LEVELTR").is_spare(4) for each in LATER] == [False, True]
    assert [variable(each, 73, "M_LEVELTEXTDISPLAY").names[4] for each in LATER] == ["L3", "unlimited"]


def test_text_packets_have_new_numbers_and_the_old_layouts():
    older, newer = (airgap.balise(minor=minor).frames[0].packets for minor in (1, 2))
    for old, new in ((72, 73), (76, 74)):
        assert older.find(new) is None
        widths = [
            [(each.key, each.bits) for each in kind.layout.items if isinstance(each, Variable)]
            for kind in (older[old], newer[new])
        ]
        assert widths[0] == widths[1]


def test_both_position_reports_know_automatic_driving():
    packets = airgap.radio(minor=2).frames[136].packets
    for number in (0, 1):
        (mode,) = (each for each in packets[number].layout.items if getattr(each, "key", "") == "M_MODE")
        assert (mode.bits, mode.names[16], mode.is_spare(16), mode.is_spare(17)) == (5, "AD", False, True)
