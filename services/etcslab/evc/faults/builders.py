"""How a fault puts its parts into a kernel."""

from etcslab.evc.kernel import Kernel
from labcore.emulation.emulator import Factory


def with_parts(*substitutes: type) -> Factory:
    """Each substitute is a subclass of a part, and takes its place."""
    return lambda setup: Kernel(setup, substitutes)
