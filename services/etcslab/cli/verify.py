"""etcslab verify."""

from pathlib import Path
from typing import Annotated, NoReturn

import typer

from etcslab.cli.streams import printable
from etcslab.results.store import PREVIOUS

_NOT_VERIFIED = 1


def _refuse(cause: str) -> NoReturn:
    print(f"NOT VERIFIED: {cause}")
    raise typer.Exit(_NOT_VERIFIED)


def command(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A folder of signed results.")],
    key: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The signing.crt that the laboratory gave you.")
    ] = None,
) -> None:
    """Checks who signed a folder of results, and names each altered, missing or added file."""
    # Help loads every command, and cryptography is slow to load.
    from etcslab.results.signature import changes, read_signature
    from labcore.security.signing import Signer

    signature = read_signature(folder)
    signer = Signer.read(key) if key else signature.enclosed
    inside = folder.resolve()
    is_own = key and not any(each.resolve().is_relative_to(inside) for each in (key, key.parent))
    source = f"from {key}" if is_own else "which came with the results"
    print(printable(f'Checked against the key of "{signer.name}", {source}'))
    print(f"Fingerprint: {signer.fingerprint}")
    if not signature.is_by(signer):
        if signature.enclosed.public == signer.public:
            _refuse("the signature file was altered, so nothing can be said of the other files.")
        _refuse(f"that key did not sign. The results name the key {signature.enclosed.fingerprint}.")
    print(printable(f"Report {signature.report}: {len(signature.files)} files, signed {signature.signed}"))
    found = changes(folder, signature)
    for name, change in found.items():
        print(printable(f"{change:<8} {name}"))
    if (folder / PREVIOUS).is_dir():
        print(f"{PREVIOUS}/ is not covered, since it is the place of an earlier run.")
    if found:
        _refuse("the folder is not as it was signed.")
    if not is_own:
        _refuse(
            "the files fit the key that came with them, but anybody can make such a key. "
            "Get signing.crt from the laboratory itself, and give it as --key."
        )
    print("Verified: every file is as it was signed.")
