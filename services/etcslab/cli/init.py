"""etcslab init."""

from pathlib import Path
from typing import Annotated

import typer

from etcslab.cases.blank_lab import blank_lab
from labcore.files.mistakes import Mistake, Place


def command(
    file: Annotated[Path, typer.Argument(help="The lab file to write.", metavar="[FILE]")] = Path("lab.yaml"),
) -> None:
    """Writes a lab file with every device option and supplier delay to fill in."""
    text = blank_lab()
    try:
        with file.open("x", encoding="utf-8") as written:
            written.write(text)
    except FileExistsError:
        raise Mistake(Place(str(file)), "it is there already; name another file") from None
    except OSError as error:
        raise Mistake(Place(str(file)), f"cannot be written: {error.strerror}") from None
    print(f"Wrote {file}")
