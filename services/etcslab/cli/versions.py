"""The system version in which `decode` and `encode` read a message."""

from typing import Annotated, Literal

import typer

from etcslab.observation.decoding import version_of

SystemVersion = Annotated[
    Literal["1", "1.0", "1.1", "2", "2.0", "2.1", "2.2", "2.3"] | None,
    typer.Option(metavar="1|2|X.Y", help="By default that of the telegram's header, or 2.1 by radio."),
]


def chosen_version(asked: str | None, m_version: int | None) -> tuple[int, int]:
    """The X and Y of the system version.

    What is not asked for is taken from the header, where there is one.
    """
    major, minor = (2, 0) if m_version is None else version_of(m_version)
    if asked is None or asked == str(major):
        return major, minor
    return int(asked[0]), int(asked[2:] or 0)
