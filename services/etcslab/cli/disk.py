"""Results that cannot be written are the lab's error."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

import typer

from etcslab.cli import LAB_ERROR
from etcslab.results.store import StoreError


@contextmanager
def disk_errors() -> Iterator[None]:
    try:
        yield
    except StoreError as error:
        print(error, file=sys.stderr)
        raise typer.Exit(LAB_ERROR) from None
