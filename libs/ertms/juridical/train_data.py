"""The train data of 027 §4.2.4.2. The test adaptor's messages carry the same rows."""

from ertms.airgap import variables as srs
from ertms.airgap.groups import TRACTION_SYSTEM
from ertms.codec import Item, Repeat, When
from ertms.juridical import variables as v

_LAMBDA_BRAKES: list[Item] = [
    v.M_BRAKE_PERCENTAGE,
    Repeat(
        "lambda_configurations",
        v.N_BRAKE_CONF,
        [
            v.M_BRAKE_LAMBDA_CONF,
            v.T_BRAKE_SERVICE,  # to a standstill
            v.T_BRAKE_SERVICE.keyed("T_BRAKE_SERVICE_2"),  # to a target speed above zero
        ],
    ),
]
_GAMMA_BRAKES: list[Item] = [
    Repeat(
        "gamma_configurations",
        v.N_BRAKE_CONF,
        [
            v.M_BRAKE_GAMMA_CONF,
            v.T_BRAKE_EMERGENCY,
            Repeat(
                "emergency_sections",
                v.N_BRAKE_SECTIONS,
                [
                    v.V_BRAKE_EMERGENCY_COMP,
                    v.A_BRAKE_EMERGENCY_COMP,
                    *(
                        v.M_KDRY_RST.keyed(f"M_KDRY_RST_{confidence}") for confidence in range(10)
                    ),  # by M_NVEBCL
                    v.M_KWET_RST,
                ],
            ),
            v.T_BRAKE_SERVICE,
            Repeat(
                "service_sections",
                v.N_BRAKE_SECTIONS,
                [
                    v.V_BRAKE_SERVICE_COMP,
                    v.A_BRAKE_SERVICE_COMP,
                ],
            ),
        ],
    ),
]
TRAIN_DATA: list[Item] = [
    srs.V_MAXTRAIN,
    srs.NC_CDTRAIN,
    srs.NC_TRAIN,
    srs.L_TRAIN,
    v.T_TRACTION_CUT_OFF,
    v.M_BRAKE_POSITION,
    v.M_NOM_ROT_MASS,
    v.Q_BRAKE_CAPT_TYPE,
    When(v.Q_BRAKE_CAPT_TYPE, {0}, _LAMBDA_BRAKES),
    When(v.Q_BRAKE_CAPT_TYPE, {1}, _GAMMA_BRAKES),
    srs.M_LOADINGGAUGE,
    srs.N_AXLE,
    srs.M_AXLELOADCAT,
    Repeat("traction_systems", srs.N_ITER, TRACTION_SYSTEM),
    Repeat("national_systems", srs.N_ITER, [srs.NID_NTC]),
    srs.M_AIRTIGHT,
]
