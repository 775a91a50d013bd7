"""etcslab sign."""

from pathlib import Path
from typing import Annotated

import typer

from etcslab.cli.disk import disk_errors
from etcslab.cli.report import tell_damages
from etcslab.cli.streams import printable
from etcslab.cli.terminal import summary_of
from etcslab.results import reports
from etcslab.results.ownership import check_replaceable
from etcslab.results.reports.evidence import damages
from etcslab.results.store import SIGNATURE, Store
from labcore.files.mistakes import Mistake, Place


def command(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A folder of results.")],
    keys: Annotated[Path, typer.Option(metavar="DIR", help="The folder with signing.key and signing.crt.")],
) -> None:
    """Signs every file in a folder of results with the laboratory's key."""
    # Help loads every command, and cryptography is slow to load.
    from etcslab.results.signature import sign
    from labcore.security.signing import SigningKey

    key = SigningKey(keys)
    if keys.resolve().is_relative_to(folder.resolve()):
        raise Mistake(Place("--keys"), "the private key would be handed over with the results; move it")
    with disk_errors(), Store.open(folder, to_write=True) as store:
        check_replaceable([folder / SIGNATURE])
        if damaged := damages(store):
            tell_damages(store, damaged)
            raise Mistake(Place(str(folder)), "its evidence is damaged, so it is not signed")
        # What is signed must be what the store says, whatever was done to those files since the run.
        reports.write_all(store, damaged)
        signature = sign(store, key)
        print(summary_of(store))
        if store.missing:
            print(f"{store.missing} not run")
    print(printable(f"Signed {len(signature.files)} files of report {signature.report} as {key.signer.name}"))
    print(f"Fingerprint: {key.signer.fingerprint}")
