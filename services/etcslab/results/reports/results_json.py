"""results.json."""

import json
from typing import TextIO

from etcslab.results.store import Store
from labcore.events.serialization import to_json


def write(store: Store, file: TextIO) -> None:
    """A line for each execution."""
    file.write(json.dumps(to_json(store.run)).removesuffix("}") + ',\n"executions": [')
    for index, position in enumerate(store.verdicts()):
        file.write(("," if index else "") + "\n" + store.as_json(position))
    file.write("\n]}\n")
