"""etcslab keys."""

from pathlib import Path
from typing import Annotated

import typer

from etcslab.hosting import registry
from labcore.files.addresses import host_name
from labcore.files.mistakes import Mistake, Place, located


def command(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder for the keys.")],
    hosts: Annotated[
        list[str] | None,
        typer.Option("--host", metavar="HOST", help="A name or address by which browsers reach the lab."),
    ] = None,
    days: Annotated[int, typer.Option(min=1, max=36500, metavar="N", help="The certificate's life.")] = 825,
    force: Annotated[bool, typer.Option("--force", help="Replaces the keys that are there.")] = False,
    signer: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help="Adds only the key for signing results, in this laboratory's name."
        ),
    ] = None,
) -> None:
    """Makes the keys, the certificate and the tokens of a lab that spans machines."""
    # Help loads every command, and cryptography is slow to load.
    from labcore.security.keygen import make_keys
    from labcore.security.signing import CERTIFICATE, KEY, make_signing_key

    if signer is not None:
        if hosts:
            raise Mistake(
                Place("--host"), "--signer makes only the key for signing; give each in its own command"
            )
        print(f"Fingerprint: {make_signing_key(folder, signer, force).fingerprint}")
        print(
            f"Keep {folder / KEY} secret. Give {folder / CERTIFICATE} to whoever is to verify your results."
        )
        return
    with located(Place("--host")):
        names = [host_name(each) for each in hosts or []]
    make_keys(folder, (*registry.SERVICES, *registry.ADAPTERS), names, days, force)
    print(f"Give --keys {folder} to `etcslab up`, or to the orchestrator and each service.")
    print("A client needs ca.crt and token alone.")
    print("That token is the administrator's. `etcslab tokens add` gives each person one of their own.")
