"""The fields of a run and its executions that release 0.1.0 knows.

Its `run --server` opens the store that it has downloaded, and refuses one with any other field.
"""

from __future__ import annotations

from typing import Any, TypeAlias

Fields: TypeAlias = dict[str, "Fields | None"]


def _fields(names: str, **nested: Fields) -> Fields:
    return {**dict.fromkeys(names.split()), **nested}


RUN = _fields(
    "format software started bench devices lab_digest case_digests planned total merged_shards",
    request=_fields("cases lab time transport side fault seed shard shards"),
)
EXECUTION = _fields(
    "case side variant verdict reason simulated_seconds trace_digest trace title source identity baseline "
    "fault failed_step requirements deviations remarks earlier uncertainty_us wall_seconds",
    steps=_fields(
        "phase label title time_us inputs",
        checks=_fields("kind expected window clause verdict observed record delay_us limit_us declared"),
    ),
)


def only(fields: Fields | None, value: Any) -> Any:
    if fields is None:
        return value
    if isinstance(value, list):
        return [only(fields, each) for each in value]
    return {name: only(inner, value[name]) for name, inner in fields.items()}
