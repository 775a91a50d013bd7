"""The definitions by which an editor completes a message.

They refuse nothing, since a name takes any letter case, and a parameter may stand anywhere.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, TypeAlias

from ertms.codec import Item, Repeat, Text, Variable
from etcslab.cases.reference.radio_keys import INPUTS, OF_MESSAGES, Use
from etcslab.cases.reference.tables import Table, all_tables, record_header, values_of
from etcslab.cases.trackside import BaliseOptions, GroupOptions, LoopOptions
from etcslab.observation.decoding import CARRIED, Medium, entries

Schema: TypeAlias = dict[str, Any]


def _reference(name: str) -> Schema:
    return {"$ref": f"#/$defs/{name}"}


MESSAGE = _reference("Message")
_PACKETS = _reference("Packets")


class _Definitions(dict[str, Schema]):
    def _variable(self, variable: Variable) -> Schema:
        size = f"{variable.bits} bit{'s' * (variable.bits > 1)}"
        schema: Schema = {
            "description": "; ".join(filter(None, [variable.clause, size, *values_of(variable)]))
        }
        schema |= {"examples": list(variable.names.values())} if variable.names else {}
        name = variable.name
        while self.setdefault(name, schema) != schema:
            name += "_"
        return _reference(name)

    def properties(self, items: Sequence[Item]) -> Schema:
        def schema(item: Item) -> Schema:
            if isinstance(item, Variable):
                return self._variable(item)
            if isinstance(item, Repeat):
                return {"items": {"properties": self.properties(item.items)}}
            return {
                "description": "A text"
                if isinstance(item, Text) and item.encoding
                else "Bytes in hexadecimal"
            }

        return {key: schema(item) for key, item in entries(items).items()}

    def of_table(self, table: Table) -> Schema:
        schema: Schema = {"description": f"{table.title} ({table.clause})"}
        is_record = table.medium is Medium.RECORD
        properties = self.properties(table.items[len(record_header()) * is_record :])
        if is_record:
            properties |= {"carries": MESSAGE} if table.number in CARRIED else {}
            schema |= _reference("Record")
        elif not table.is_packet:
            schema |= _PACKETS
        return schema | {"properties": properties}


def _keys(*names: str) -> Schema:
    return {name: {} for name in names}


def _radio_key(use: Use) -> Schema:
    return {"description": use.about} | ({"examples": list(use.words)} if use.words else {})


def radio_inputs() -> dict[str, Schema]:
    """What an editor offers under those keys of a step."""
    return {key: _radio_key(use) | {"properties": _keys(*use.keys)} for key, use in INPUTS.items()}


def message_definitions() -> dict[str, Schema]:
    definitions = _Definitions()
    packets: Schema = {}
    messages: Schema = {}
    seen = set()
    for table in (*all_tables(), *all_tables(baseline=2, system_version=1)):
        group = packets if table.is_packet and table.medium is not Medium.STM else messages
        known = entries(table.items).keys() - group.get(table.name, {}).get("properties", {}).keys()
        # Editions, and the two directions, share names. The first of them describes a variable.
        if table.name not in seen:
            group[table.name] = definitions.of_table(table)
        elif table.medium is not Medium.RECORD:
            group[table.name]["properties"] |= definitions.properties(
                [item for key, item in entries(table.items).items() if key in known]
            )
        seen.add(table.name)
    balise = {**_PACKETS, "properties": messages["balise_group"]["properties"] | _keys(*BaliseOptions.keys())}
    messages["balise_group"]["properties"] |= _keys(*GroupOptions.keys()) | {"balises": {"items": balise}}
    messages["loop"]["properties"] |= _keys(*LoopOptions.keys())
    messages |= {key: _radio_key(use) for key, use in OF_MESSAGES.items()}
    return {
        "Message": {"properties": messages | {"packets": MESSAGE}, "items": MESSAGE},
        "Packets": {"properties": packets | {"packets": {"items": _PACKETS}}},
        "Record": {"properties": definitions.properties(record_header())},
        **definitions,
    }
