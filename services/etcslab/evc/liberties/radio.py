"""What the SRS leaves open about several radio sessions."""

from etcslab.evc.airgap.sessions import Sessions
from labcore.emulation.liberties import Liberty
from labcore.events.trackside import RadioPeer


class _Overlapping(Sessions):
    def _must_wait(self, peer: RadioPeer) -> bool:
        return False


# fmt: off
OFFERED = [
    Liberty("one_radio_session", "026/3.15.1.3.2",
        "Holds one session at a time, as after a mobile terminal has failed", options={"radio_sessions": 1}),
    Liberty("calls_next_rbc_at_once", "026/3.5.3.5.2",
        "Calls another RBC while its session with the last is still being terminated", [_Overlapping]),
]
# fmt: on
