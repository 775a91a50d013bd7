"""The language in which `decode` and `encode` read a message."""

from collections.abc import Callable
from typing import Annotated, Literal, NamedTuple

import typer

from ertms.codec import CodecError, Language, Message
from etcslab.observation.decoding import Medium, language_of, version_of

SystemVersion = Annotated[
    Literal["1", "1.0", "1.1", "2", "2.0", "2.1", "2.2", "2.3", "3", "3.0"] | None,
    typer.Option(metavar="1|2|3|X.Y", help="By default that of the telegram's header, or 2.1 by radio."),
]
_DIFFERING = ("2.1", "2.2", "2.3", "3.0")
_NEWEST_MAJOR = 3


def chosen_version(asked: str | None, m_version: int | None) -> tuple[int, int]:
    """The X and Y of the system version.

    What is not asked for is taken from the header, where there is one.
    """
    if m_version is None:
        major, minor = 2, 0
    else:
        major, minor = divmod(m_version, 16) if m_version >> 4 == _NEWEST_MAJOR else version_of(m_version)
    if asked is None or asked == str(major):
        return major, minor
    return int(asked[0]), int(asked[2:] or 0)


class Choice(NamedTuple):
    """What the command line says of the language."""

    medium: Medium
    baseline: int
    system_version: str | None

    def language(self, m_version: int | None) -> Language:
        return language_of(self.medium, self.baseline, *chosen_version(self.system_version, m_version))

    def suggestion(self, verb: str, read: Callable[[Language], Message]) -> str:
        """The end of an error: the flag with which `read` succeeds, and knows every packet."""

        def works(choice: Choice) -> bool:
            language = choice.language(None)
            try:
                message = read(language)
            except CodecError:
                return False
            return all(
                each.number in language.frame(message.values).packets.types for each in message.packets
            )

        if self.medium is Medium.RECORD:
            return ""
        if self.medium is Medium.STM:
            flag, values = "--baseline", [str(each) for each in (2, 3) if works(self._replace(baseline=each))]
        else:
            values = [each for each in (*_DIFFERING, "1") if works(self._replace(system_version=each))]
            flag = "--system-version"
        listed = " or ".join(filter(None, [", ".join(values[:-1]), *values[-1:]]))
        return f"; it {verb} with {flag} {listed}" if values else ""
