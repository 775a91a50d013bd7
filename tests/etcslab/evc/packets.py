"""Track-to-train packets in metres and km/h, valid for both directions unless said otherwise."""

from ertms.codec import Packet
from ertms.modes import Level

NOW = 32_767
COUNTRY = 1
TRIP, SERVICE_BRAKE, NO_REACTION = range(3)


def packet(number, **values):
    return Packet(number, {"Q_DIR": 2, "Q_SCALE": 1} | values)


def listed(number, key, elements, **values):
    first, *others = elements
    return packet(number, **first, **{key: others}, **values)


def group(nid_bg):
    return {"Q_NEWCOUNTRY": 0, "NID_BG": nid_bg}


def speeds(*steps, categories=()):
    """Each step is the distance from the last, and a speed or None for the end."""
    elements = [
        {
            "D_STATIC": m,
            "V_STATIC": 127 if kmh is None else kmh // 5,
            "Q_FRONT": 0,
            "categories": list(categories),
        }
        for m, kmh in steps
    ]
    return listed(27, "speeds", elements)


def gradients(length_m):
    steps = [{"D_GRADIENT": m, "Q_GDIR": 1, "G_A": value} for m, value in ((0, 0), (length_m, 255))]
    return listed(21, "gradients", steps)


def bare_authority(length_m, number=12, **values):
    plain = {"V_MAIN": 32, "V_EMA": 0, "T_EMA": 1023, "sections": [], "L_ENDSECTION": length_m}
    plain |= dict.fromkeys(("Q_SECTIONTIMER", "Q_ENDTIMER", "Q_DANGERPOINT", "Q_OVERLAP"), 0)
    return packet(number, **plain | values)


def authority(length_m=5000, number=12, kmh=100, **values):
    return [bare_authority(length_m, number, **values), gradients(9000), speeds((0, kmh), (9000, None))]


def tsr(start_m=300, length_m=100, kmh=20, **values):
    plain = {"NID_TSR": 1, "D_TSR": start_m, "L_TSR": length_m, "Q_FRONT": 1, "V_TSR": kmh // 5}
    return packet(65, **plain | values)


def _level(level):
    """A number stands for that NTC."""
    return {"M_LEVELTR": level} if isinstance(level, Level) else {"M_LEVELTR": Level.NTC, "NID_NTC": level}


def level_order(*levels, at_m=NOW, acknowledge_m=0):
    return listed(
        41, "levels", [_level(each) | {"L_ACKLEVELTR": acknowledge_m} for each in levels], D_LEVELTR=at_m
    )


def conditional_order(*levels):
    return listed(46, "levels", [_level(each) for each in levels])


def mode_profile(mode, start_m=0, length_m=1000, acknowledge_m=0, **values):
    area = {"D_MAMODE": start_m, "M_MAMODE": ("OS", "SH", "LS").index(mode.name), "V_MAMODE": 127}
    area |= {"L_MAMODE": length_m, "L_ACKMAMODE": acknowledge_m, "Q_MAMODE": 0}
    return listed(80, "modes", [area | values])


def linking(*links, reaction=TRIP, **values):
    """Each link is the distance from the last, and a NID_BG."""
    common = {"Q_LINKORIENTATION": 1, "Q_LINKREACTION": reaction, "Q_LOCACC": 5} | values
    return listed(5, "links", [{"D_LINK": m, **group(nid_bg), **common} for m, nid_bg in links])


def session_order(establish=True, **values):
    contact = {"NID_C": COUNTRY, "NID_RBC": 7, "NID_RADIO": 2**64 - 1, "Q_SLEEPSESSION": 0}
    return packet(42, Q_RBC=int(establish), **contact | values)


def loop_marker(**values):
    return packet(134, **{"NID_LOOP": 5, "D_LOOP": 0, "L_LOOP": 100, "Q_LOOPDIR": 1, "Q_SSCODE": 3} | values)


def infill(nid_bg):
    return packet(136, **group(nid_bg))


def reversing(length_m=500, distance_m=600):
    return [
        packet(138, D_STARTREVERSE=0, L_REVERSEAREA=length_m),
        packet(139, D_REVERSE=distance_m, V_REVERSE=5),
    ]


def national_values(**values):
    plain = {
        "D_VALIDNV": NOW,
        "NID_C": COUNTRY,
        "countries": [],
        "V_NVSHUNT": 6,
        "V_NVSTFF": 8,
        "V_NVONSIGHT": 6,
    }
    plain |= {"V_NVLIMSUPERV": 20, "V_NVUNFIT": 20, "V_NVREL": 8, "D_NVROLL": 2, "V_NVALLOWOVTRP": 0}
    plain |= {"V_NVSUPOVTRP": 6, "D_NVOVTRP": 200, "T_NVOVTRP": 60, "D_NVPOTRP": 200, "M_NVCONTACT": 2}
    plain |= {"T_NVCONTACT": 255, "M_NVDERUN": 1, "D_NVSTFF": NOW, "Q_NVLOCACC": 12, "M_NVEBCL": 9}
    zero = """Q_NVSBTSMPERM Q_NVEMRRLS Q_NVGUIPERM Q_NVSBFBPERM Q_NVINHSMICPERM Q_NVDRIVER_ADHES
        A_NVMAXREDADH1 A_NVMAXREDADH2 A_NVMAXREDADH3 M_NVAVADH Q_NVKINT"""
    return packet(3, **dict.fromkeys(zero.split(), 0) | plain | values)


def text(words="Slow down", start_m=NOW, length_m=NOW, seconds=1023, **values):
    """A number stands for that fixed text."""
    plain = {
        "Q_TEXTCLASS": 0,
        "Q_TEXTDISPLAY": 0,
        "Q_TEXTCONFIRM": 0,
        "Q_CONFTEXTDISPLAY": 0,
        "Q_TEXTREPORT": 0,
    }
    plain |= {"D_TEXTDISPLAY": start_m, "M_MODETEXTDISPLAY": 15, "M_LEVELTEXTDISPLAY": 5}
    plain |= {"L_TEXTDISPLAY": length_m, "M_MODETEXTDISPLAY_2": 15, "M_LEVELTEXTDISPLAY_2": 5}
    number, content = (72, {"X_TEXT": words.encode()}) if isinstance(words, str) else (76, {"Q_TEXT": words})
    return packet(number, **plain | {"T_TEXTDISPLAY": seconds} | content | values)


def conditions(*areas, number=68, key="M_TRACKCOND"):
    """Each area is its M_TRACKCOND, the distance from the start of the last, and its length."""
    elements = [{key: kind, "D_TRACKCOND": m, "L_TRACKCOND": length_m} for kind, m, length_m in areas]
    return listed(number, "conditions", elements, Q_TRACKINIT=0)


def initial_state(number, from_m):
    return packet(number, Q_TRACKINIT=1, D_TRACKINIT=from_m)
