"""etcslab describe."""

from typing import Annotated

import typer

from etcslab.cases.reference.lookup import Reference


def command(
    name: Annotated[
        str,
        typer.Argument(
            metavar="[NAME]",
            show_default=False,
            help="As P72, STM-47, radio-24, record-9, V_MAIN, balise_authority or permitted_speed. "
            "Or a kind to list: packets, variables, messages, procedures, states or euroradio.",
        ),
    ] = "",
    baseline: Annotated[int, typer.Option(min=2, max=3, metavar="2|3", help="Of an STM packet.")] = 3,
    system_version: Annotated[
        int, typer.Option(min=1, max=2, metavar="1|2", help="Of an airgap packet or a radio message.")
    ] = 2,
) -> None:
    """Shows a packet, variable, bundled message, procedure or state key, with YAML to paste into a case."""
    print(Reference(baseline, system_version).describe(name))
