"""The JSON Schemas of the files that users write. They give the structure; `check` knows the rest."""

from enum import StrEnum
from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core import core_schema

from etcslab.cases.model import CaseFile, ProcedureFile
from etcslab.cases.reference.completion import MESSAGE, message_definitions, radio_inputs
from labcore.files.descriptions import descriptions_of
from labcore.files.models import Model
from labcore.labfile.lab import Lab

_PARAMETER = {
    "anyOf": [{"type": "string", "pattern": r"\$"}, {"type": "object", "required": ["depending_on"]}]
}
_HOLDING_MESSAGES = ("send", "place", "on", "expect", "forbid")
_REFERENCE = {"$ref": "#/$defs/Parameter"}


class FileKind(StrEnum):
    CASE = "case"
    PROCEDURES = "procedures"
    LAB = "lab"


_MODELS: dict[FileKind, type[Model]] = {
    FileKind.CASE: CaseFile,
    FileKind.PROCEDURES: ProcedureFile,
    FileKind.LAB: Lab,
}


class _Described(GenerateJsonSchema):
    def model_schema(self, schema: core_schema.ModelSchema) -> JsonSchemaValue:
        aliases = {name: field.alias for name, field in schema["cls"].model_fields.items() if field.alias}
        return self._described(super().model_schema(schema), schema["cls"], aliases)

    def dataclass_schema(self, schema: core_schema.DataclassSchema) -> JsonSchemaValue:
        return self._described(super().dataclass_schema(schema), schema["cls"], {})

    def _described(self, schema: JsonSchemaValue, kind: type, aliases: dict[str, str]) -> JsonSchemaValue:
        for name, text in descriptions_of(kind).items():
            if (key := aliases.get(name, name)) in schema["properties"]:
                schema["properties"][key]["description"] = text
        return schema


def schema_of(kind: FileKind) -> dict[str, Any]:
    schema = _MODELS[kind].model_json_schema(schema_generator=_Described)
    # In a step, a parameter may stand for any value.
    for definition in schema.get("$defs", {}).values() if kind is not FileKind.LAB else ():
        for name, value in definition.get("properties", {}).items():
            notes = {key: value.pop(key) for key in ("description", "default") if key in value}
            value.pop("title", None)
            if isinstance(entries := value.get("additionalProperties"), dict):
                value["additionalProperties"] = {"anyOf": [entries, _REFERENCE]}
            definition["properties"][name] = {**notes, "anyOf": [*value.get("anyOf", [value]), _REFERENCE]}
            definition["properties"][name] |= MESSAGE if name in _HOLDING_MESSAGES else {}
    if kind is not FileKind.LAB:
        schema["properties"]["messages"]["additionalProperties"] = MESSAGE
        schema["$defs"] |= message_definitions()
        for name, offers in radio_inputs().items():
            schema["$defs"]["StepModel"]["properties"][name] |= offers
    schema["$defs"]["Parameter"] = _PARAMETER
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}
