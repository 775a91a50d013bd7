"""etcslab liberties."""

from etcslab.cli.faults import show
from etcslab.cli.options import AsJson
from etcslab.hosting import registry


def command(as_json: AsJson = False) -> None:
    """Lists what the standards allow a device, and the reference devices can be made to do."""
    show(registry.liberties().values(), as_json)
