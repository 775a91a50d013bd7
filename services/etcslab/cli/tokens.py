"""etcslab tokens."""

import os
from pathlib import Path
from typing import Annotated

import typer

from etcslab.cli.connecting import THIS_MACHINE, Server, connected
from etcslab.cli.options import Keys
from etcslab.cli.terminal import print_table
from etcslab.client import Role
from labcore.files.mistakes import Mistake, Place
from labcore.security.keys import AUTHORITY, Security, Token

command = typer.Typer(
    help="Makes, lists and withdraws the named tokens of a shared lab.", no_args_is_help=True
)

Name = Annotated[str, typer.Argument(metavar="NAME", help="The person or CI job that has the token.")]


def _write_keys(folder: Path, authority: bytes, token: str) -> None:
    from labcore.security.keygen import write_keys

    write_keys(folder, {AUTHORITY: authority, Token.CLIENT.value: token.encode()})


@command.command()
def add(
    name: Name,
    role: Annotated[Role, typer.Option(help="What the token may do.")],
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Writes a folder for --keys, and prints no token.")
    ] = None,
    server: Server = THIS_MACHINE,
    keys: Keys = None,
) -> None:
    """Makes a token. It is shown only this once."""
    for path in (out / AUTHORITY, out / Token.CLIENT) if out else ():
        if os.path.lexists(path):
            raise Mistake(Place(str(path)), "it is there already; give another folder")
    with connected(server, keys, False) as client:
        token = client.add_token(name, role)
        try:
            if out:
                _write_keys(out, Security(keys).read(AUTHORITY), token)
        except Mistake:
            client.withdraw_token(name)
            raise
    print(f"Give {name} the folder {out}, to use as --keys" if out else token)


@command.command("list")
def list_(server: Server = THIS_MACHINE, keys: Keys = None) -> None:
    """Lists the names and their roles."""
    with connected(server, keys, False) as client:
        print_table([("NAME", "ROLE"), *client.tokens().items()])


@command.command()
def withdraw(name: Name, server: Server = THIS_MACHINE, keys: Keys = None) -> None:
    """Stops a token from working, at once."""
    with connected(server, keys, False) as client:
        client.withdraw_token(name)
    print(f"The token of {name} is withdrawn")
