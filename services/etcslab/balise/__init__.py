"""The balises and loops on the track, which send as the train's antenna passes."""

from etcslab.balise.track import Track
from labcore.emulation.emulator import Role, Service

SERVICE = Service("balise", {Role.REFERENCE: lambda setup: Track()})
