"""Other safety layers of an STM."""

from labcore.bus.liberties import layer_liberties
from labcore.bus.stm_end import DeviceEnd
from labcore.emulation.liberties import Liberty

OFFERED = [
    *layer_liberties(DeviceEnd),
    *(
        Liberty(
            f"safety_level_{level}",
            "035/6.2.1.2",
            f"Implements no safety level above SL {level}",
            options={"safety_level": level},
            groups=["safety level"],
        )
        for level in (2, 0)
    ),
]
