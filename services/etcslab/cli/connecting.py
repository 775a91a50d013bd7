"""What the commands that manage a shared lab share."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer
from grpc import StatusCode

from etcslab.cli import BAD_INPUT, LAB_ERROR
from etcslab.cli.streams import printable
from etcslab.client import Client, ServerError
from etcslab.results.store import StoreError
from labcore.files.mistakes import Mistake, Place

Server = Annotated[str, typer.Option(metavar="ADDRESS", help="The shared lab.")]
THIS_MACHINE = "127.0.0.1:7600"
_USERS_MISTAKES = (
    StatusCode.INVALID_ARGUMENT,
    StatusCode.UNAUTHENTICATED,
    StatusCode.PERMISSION_DENIED,
    StatusCode.NOT_FOUND,
    StatusCode.ALREADY_EXISTS,
    StatusCode.FAILED_PRECONDITION,
)


@contextmanager
def connected(server: str, keys: Path | None, insecure: bool) -> Iterator[Client]:
    """Ends the command with the words and the status of a refusal."""
    try:
        client = Client(server, keys, insecure=insecure)
    except ValueError as error:
        cause = error.__cause__
        raise (cause if isinstance(cause, Mistake) else Mistake(Place("--server"), str(error))) from None
    try:
        with client:
            yield client
    except UnicodeEncodeError as error:
        raise Mistake(Place(printable(error.object)), "this is not UTF-8") from None
    except (ServerError, StoreError) as error:
        code = error.code if isinstance(error, ServerError) else None
        older = "the server is of an earlier release, which cannot do this"
        print(older if code is StatusCode.UNIMPLEMENTED else printable(str(error)), file=sys.stderr)
        raise typer.Exit(BAD_INPUT if code in _USERS_MISTAKES else LAB_ERROR) from None
