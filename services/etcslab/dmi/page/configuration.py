"""What the page must know of the DMI's configuration."""

from labcore.labfile.dmi import Layout
from labcore.labfile.options import OnboardOptions


def configuration_of(options: OnboardOptions) -> dict[str, object]:
    """What the drawing needs beside a display: the technology, the ETCS dial, and each STM's icon sizes."""
    screen = options.dmi_technology, options.speed_dial_kmh
    icons = {
        nid_stm: {
            file: (width, height) for file, width, height, _ in Layout(each, *screen).tables.icons.values()
        }
        for nid_stm, each in options.dmi_configurations.items()
    }
    return {"technology": options.dmi_technology, "dial_kmh": options.speed_dial_kmh, "icons": icons}
