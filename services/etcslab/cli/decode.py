"""etcslab decode."""

import json
from collections.abc import Iterator
from contextlib import suppress

from ertms.codec import DecodeError, Language, Message
from etcslab.cli.messages import Baseline, Hex, KindArgument, convert_each, hex_bytes
from etcslab.cli.options import AsJson
from etcslab.cli.versions import SystemVersion, chosen_version
from etcslab.observation.decoding import Medium, language_of, m_version_of


def _table(language: Language, message: Message) -> Iterator[str]:
    for part, fields in language.parts(message):
        yield part
        for variable, value in fields:
            is_text = variable.name.startswith("X_") and 32 <= value < 127
            meaning = repr(chr(value)) if is_text else variable.names.get(value, "")
            yield f"  {variable.name:<24}{variable.bits:>3}  {value:<10} {meaning}".rstrip()
    packets = language.frame(message.values).packets
    for number in (each.number for each in message.packets if each.number not in packets.types):
        yield f"note: packet {packets[number].name} is unknown, and is skipped by its length"
    yield from (f"warning: {violation}" for violation in language.violations(message))


def _hint(raw: bytes) -> str:
    """Suggests a version in which a radio message decodes, since the message does not say which it is of."""
    for version in ("2.1", "2.2", "1"):
        with suppress(DecodeError):
            language = language_of(Medium.RADIO, 3, *chosen_version(version, None))
            message = language.decode(raw)
            if all(each.number in language.frame(message.values).packets.types for each in message.packets):
                return f"; it decodes with --system-version {version}"
    return ""


def command(
    kind: KindArgument,
    digits: Hex,
    as_json: AsJson = False,
    baseline: Baseline = 3,
    system_version: SystemVersion = None,
) -> None:
    """Shows the variables of a message."""
    medium = Medium(kind)

    def convert(text: str) -> str:
        raw = hex_bytes(text, user_data=medium is Medium.BALISE)
        language = language_of(medium, baseline, *chosen_version(system_version, m_version_of(medium, raw)))
        try:
            message = language.decode(raw)
        except DecodeError as error:
            raise ValueError(f"{error}{_hint(raw) if medium is Medium.RADIO else ''}") from None
        if as_json:
            return json.dumps({"fields": [field.row() for field in language.fields(message)]})
        return "\n".join(_table(language, message))

    convert_each(digits, convert, (lambda cause: json.dumps({"error": cause})) if as_json else None)
