"""results.json."""

import json
from typing import TextIO

from etcslab.results.store import Store
from labcore.events.serialization import to_json


def write(store: Store, file: TextIO) -> None:
    """A line for each execution."""
    file.write(json.dumps(to_json(store.run)).removesuffix("}") + ',\n"executions": [')
    for index, execution in enumerate(store.executions()):
        file.write(("," if index else "") + "\n" + json.dumps(to_json(execution)))
    file.write("\n]}\n")
