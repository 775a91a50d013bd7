"""Why a connection ends, or a message is refused (037 §7.3.3.5)."""

from typing import NamedTuple

UNDEFINED = 127  # 037 §7.3.3.5.7
NORMAL_RELEASE = 0  # Its sub-reason is the user's own (037 §5.4.1.5).


class Reason(NamedTuple):
    code: int
    sub: int

    @property
    def meaning(self) -> str:
        return "normal release" if self.code == NORMAL_RELEASE else _MEANINGS.get(self, "undefined")

    def __str__(self) -> str:
        return f"{self.meaning} (reason {self.code}, sub-reason {self.sub})"


_MEANINGS: dict[Reason, str] = {}


def _reason(code: int, sub: int, meaning: str) -> Reason:
    _MEANINGS[Reason(code, sub)] = meaning
    return Reason(code, sub)


# 037 Tables 29 to 37
NETWORK_ERROR = _reason(1, 1, "network error")
NO_NETWORK_RESOURCE = _reason(1, 2, "no network resource")
SERVICE_UNAVAILABLE = _reason(1, 3, "service unavailable for now")
TRANSPORT_ENDED = _reason(1, 5, "transport ended for an unknown reason")
CALLED_USER_UNAVAILABLE = _reason(1, 6, "called user unavailable")
NOT_REGISTERED = _reason(1, 8, "no mobile is registered")
MISSING_KEY = _reason(3, 2, "no authentication key")
KEY_PROBLEM = _reason(3, 3, "problem of key management")
KEY_NOT_VALID = _reason(3, 4, "authentication key outside its validity period")
UNSUPPORTED_FEATURE = _reason(3, 29, "unsupported safety feature")
DT_MAC = _reason(4, 1, "wrong MAC")
AU2_MAC = _reason(4, 2, "wrong MAC in AU2")
AU3_MAC = _reason(4, 3, "wrong MAC in AU3")
AR_MAC = _reason(4, 4, "wrong MAC in AR")
REPLAY = _reason(5, 1, "authentication message after the authentication")
FLAG_IS_0 = _reason(6, 1, "direction flag 0 in place of 1")
FLAG_IS_1 = _reason(6, 2, "direction flag 1 in place of 0")
NO_AR_IN_TIME = _reason(7, 3, "no AR within T_estab")
INVALID_FIELD = _reason(8, 1, "invalid field")
WRONG_RESPONDER = _reason(8, 4, "AU2 from another ETCS ID than was called")
INVALID_AU1 = _reason(8, 5, "invalid AU1")
NOT_AU2 = _reason(9, 1, "another message in place of AU2")
NOT_AU3 = _reason(9, 2, "another message in place of AU3")
NOT_AR = _reason(9, 3, "another message in place of AR")
AU1_LENGTH = _reason(10, 1, "wrong length of AU1")
AU2_LENGTH = _reason(10, 2, "wrong length of AU2")
AU3_LENGTH = _reason(10, 3, "wrong length of AU3")
DT_LENGTH = _reason(10, 5, "wrong length of DT")
AR_LENGTH = _reason(10, 8, "wrong length of AR")

# Errors for which those tables have no row. A peer may mean another by the same code.
INVALID_PARAMETER = _reason(3, UNDEFINED, "missing or invalid parameter")
SET_UP_TIMEOUT = _reason(7, UNDEFINED, "time-out in the set-up")
OUT_OF_SEQUENCE = _reason(9, UNDEFINED, "message out of sequence in the set-up")
UNKNOWN = _reason(UNDEFINED, UNDEFINED, "unknown")
