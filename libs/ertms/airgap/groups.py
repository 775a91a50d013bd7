"""The groups of variables that several tables share."""

from ertms.airgap import variables as v
from ertms.codec import Item, Repeat, Text, Variable, When
from ertms.modes import Level

LEVEL_NTC = {Level.NTC.value}
"""The value of a level variable after which NID_NTC follows."""


def second(variable: Variable) -> Variable:
    """The variable where its scope holds it for the second time."""
    return variable.keyed(f"{variable.name}_2")


def one_or_more(key: str, *element: Item) -> list[Item]:
    """One element, then N_ITER more."""
    return [
        *element,
        Repeat(key, v.N_ITER, element),
    ]


def profile(key: str, *element: Item) -> list[Item]:
    """Either a return to the initial state or a list of elements."""
    return [
        v.Q_SCALE,
        v.Q_TRACKINIT,
        When(v.Q_TRACKINIT, {1}, [v.D_TRACKINIT]),
        When(v.Q_TRACKINIT, {0}, one_or_more(key, *element)),
    ]


BALISE_GROUP: list[Item] = [
    v.Q_NEWCOUNTRY,
    When(v.Q_NEWCOUNTRY, {1}, [v.NID_C]),
    v.NID_BG,
]

TRACTION_SYSTEM: list[Item] = [  # 026 §7.4.2.8
    v.M_VOLTAGE,
    When(v.M_VOLTAGE, range(1, 16), [v.NID_CTRACTION]),
]

PLAIN_TEXT = Text(v.L_TEXT, v.X_TEXT, "latin-1")

CORRECTION_FACTORS: list[Item] = [  # 026 §7.4.2.1.1
    v.Q_NVKINT,
    When(
        v.Q_NVKINT,
        {1},
        [
            *one_or_more(
                "kv_sets",
                v.Q_NVKVINTSET,
                When(
                    v.Q_NVKVINTSET,
                    {1},
                    [
                        v.A_NVP12,
                        v.A_NVP23,
                    ],
                ),
                *one_or_more(
                    "kv_steps",
                    v.V_NVKVINT,
                    v.M_NVKVINT,
                    When(v.Q_NVKVINTSET, {1}, [second(v.M_NVKVINT)]),
                ),
            ),
            *one_or_more(
                "kr_steps",
                v.L_NVKRINT,
                v.M_NVKRINT,
            ),
            v.M_NVKTINT,
        ],
    ),
]

NATIONAL_VALUES: list[Item] = [  # 026 §7.4.2.1.1
    v.V_NVSHUNT,
    v.V_NVSTFF,
    v.V_NVONSIGHT,
    v.V_NVLIMSUPERV,
    v.V_NVUNFIT,
    v.V_NVREL,
    v.D_NVROLL,
    v.Q_NVSBTSMPERM,
    v.Q_NVEMRRLS,
    v.Q_NVGUIPERM,
    v.Q_NVSBFBPERM,
    v.Q_NVINHSMICPERM,
    v.V_NVALLOWOVTRP,
    v.V_NVSUPOVTRP,
    v.D_NVOVTRP,
    v.T_NVOVTRP,
    v.D_NVPOTRP,
    v.M_NVCONTACT,
    v.T_NVCONTACT,
    v.M_NVDERUN,
    v.D_NVSTFF,
    v.Q_NVDRIVER_ADHES,
    v.A_NVMAXREDADH1,
    v.A_NVMAXREDADH2,
    v.A_NVMAXREDADH3,
    v.Q_NVLOCACC,
    v.M_NVAVADH,
    v.M_NVEBCL,
    *CORRECTION_FACTORS,
]

TEXT_EVENTS: list[Item] = [  # 026 §7.4.2.23
    v.Q_SCALE,
    v.Q_TEXTCLASS,
    v.Q_TEXTDISPLAY,
    v.D_TEXTDISPLAY,
    v.M_MODETEXTDISPLAY,
    v.M_LEVELTEXTDISPLAY,
    When(v.M_LEVELTEXTDISPLAY, LEVEL_NTC, [v.NID_NTC]),
    v.L_TEXTDISPLAY,
    v.T_TEXTDISPLAY,
    second(v.M_MODETEXTDISPLAY),
    second(v.M_LEVELTEXTDISPLAY),
    When(second(v.M_LEVELTEXTDISPLAY), LEVEL_NTC, [second(v.NID_NTC)]),
    v.Q_TEXTCONFIRM,
]

ROUTE_SUITABILITY = profile(  # 026 §7.4.2.21
    "suitabilities",
    v.D_SUITABILITY,
    v.Q_SUITABILITY,
    When(v.Q_SUITABILITY, {0}, [v.M_LINEGAUGE]),
    When(v.Q_SUITABILITY, {1}, [v.M_AXLELOADCAT]),
    When(v.Q_SUITABILITY, {2}, TRACTION_SYSTEM),
)

GEOGRAPHICAL_POSITIONS: list[Item] = [  # 026 §7.4.2.25
    v.Q_SCALE,
    *one_or_more(
        "references",
        *BALISE_GROUP,
        v.D_POSOFF,
        v.Q_MPOSITION,
        v.M_POSITION,
    ),
]
