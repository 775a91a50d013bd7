"""Numbers and quantities as engineers write them. Each function raises ValueError with the cause."""

from __future__ import annotations

import re
from collections.abc import Mapping
from fractions import Fraction

DURATION_US = {"us": 1, "ms": 1000, "s": 10**6, "sec": 10**6, "min": 60 * 10**6, "h": 3600 * 10**6}
DISTANCE_MM = {"mm": 1, "cm": 10, "m": 1000, "km": 10**6}
SPEED_MM_S: dict[str, int | Fraction] = {"km/h": Fraction(10**6, 3600), "m/s": 1000}
ACCELERATION_MM_S2 = {"m/s2": 1000, "m/s²": 1000}

DECIMAL = r"[0-9]{1,15}(?:[.,][0-9]{1,9})?"

_SPELLINGS = (
    (re.compile(r"([-+]?[0-9]{1,40}) ?d?"), 10),
    (re.compile(r"0x([0-9a-f]{1,32})"), 16),
    (re.compile(r"([0-9a-f]{1,32}) ?h"), 16),
    (re.compile(r"0b([01]{1,128})"), 2),
    (re.compile(r"([01]{1,128}) ?b"), 2),
)


def spelled_integer(text: str) -> int | None:
    """Reads 64, 64 d, 0x40, 40h, 0b1000000 and 1000000b."""
    for pattern, base in _SPELLINGS:
        if match := pattern.fullmatch(text.strip().lower()):
            return int(match[1], base)
    return None


def whole_number(text: str) -> int | None:
    """Reads 8, 08, +8, 8.0 and 0x8, as editors and spreadsheets write a number."""
    found = re.fullmatch(r"([-+]?[0-9]{1,40})(?:\.0{1,2})?|(0x[0-9a-f]{1,32})", text.strip().lower())
    return spelled_integer(found[1] or found[2]) if found else None


def truth(value: object) -> bool | None:
    """True or false, with or without quotes."""
    return {"true": True, "false": False}.get(str(value).strip().lower())


def decimal(text: str) -> Fraction:
    if re.fullmatch(r"-?[1-9][0-9]{0,2},[0-9]{3}", text):
        whole, fraction = text.replace(",", ""), text.replace(",", ".")
        raise ValueError(f"{text} can be read in two ways; write {whole} or {fraction}")
    return Fraction(text.replace(",", "."))


def quantity(value: object, units: Mapping[str, int | Fraction], example: str) -> Fraction:
    match = re.fullmatch(rf"(-?{DECIMAL}) *(\S*)", str(value).strip().lower())
    if match and not match[2]:
        raise ValueError(f"{value} has no unit; write it like {example}")
    if not match or match[2] not in units:
        raise ValueError(f"{value} cannot be read; write it like {example}, in {', '.join(units)}")
    return decimal(match[1]) * units[match[2]]


def duration_us(value: object) -> int:
    microseconds = round(quantity(value, DURATION_US, "5s"))
    if microseconds < 0:
        raise ValueError(f"{value} is negative")
    return microseconds


def seconds(time_us: int) -> str:
    """A time for people to read, losing nothing."""
    return f"{time_us / 1e6:.6f}".rstrip("0").rstrip(".") + " s"
