import json
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator

from etcslab.cases.library import SUITES, is_case
from etcslab.cases.schemas import FileKind, schema_of
from labcore.files.nodes import parse_yaml, read_yaml
from tests.running import HEADER, plans

DOCS = Path(__file__).parents[3] / "docs"


@pytest.mark.parametrize("kind", FileKind)
def test_the_published_schema_is_current(kind):
    assert json.loads((DOCS / "schemas" / f"{kind}.json").read_text()) == schema_of(kind), "run make generate"
    Draft202012Validator.check_schema(schema_of(kind))


@pytest.mark.thorough
def test_every_bundled_file_fits_its_schema():
    validators = {kind: Draft202012Validator(schema_of(kind)) for kind in FileKind}
    for path in SUITES.rglob("*.yaml"):
        node = read_yaml(path)
        validator = validators[FileKind.CASE if is_case(node) else FileKind.PROCEDURES]
        errors = [error.message[-200:] for error in validator.iter_errors(json.loads(json.dumps(node)))]
        assert not errors, path


def test_the_schema_rejects_a_misspelt_key():
    case = parse_yaml(HEADER + "onboard: [{expcet: EC1}]", "case.yaml")
    assert not Draft202012Validator(schema_of(FileKind.CASE)).is_valid(case)


def test_the_example_of_the_guide_is_a_case():
    example = (DOCS / "writing-cases.md").read_text().split("```yaml\n")[1].split("```")[0]
    _, (plan,) = plans(example.split("\n", 3)[3])
    assert plan.steps[-2].checks[0].window_words == "within Ts3 (1 s)"


def test_the_schema_leads_from_a_step_to_the_variables_of_its_packet():
    definitions = schema_of(FileKind.CASE)["$defs"]

    def properties(schema):
        inherited = properties(definitions[schema["$ref"].rpartition("/")[2]]) if "$ref" in schema else {}
        listed = properties(schema["items"]) if "items" in schema and "properties" not in schema else {}
        return inherited | listed | schema.get("properties", {})

    schema = definitions["StepModel"]
    for key in ("send", "balise_group", "balises", "P27", "speeds", "V_STATIC"):
        schema = properties(schema)[key]
    assert schema == {"$ref": "#/$defs/V_STATIC"}
    assert definitions["V_STATIC"]["examples"] == ["end"]
    assert "steps of 5 km/h" in definitions["V_STATIC"]["description"]


def test_the_schema_offers_the_keys_for_the_radio():
    definitions = schema_of(FileKind.CASE)["$defs"]
    message, step = definitions["Message"]["properties"], definitions["StepModel"]["properties"]
    assert {"rbc", "riu", "system_version", "sa_pdu", "sa_user"} <= message.keys()
    assert "Q_TRACKDEL" in message["radio-132"]["properties"]
    assert {"id", "connect", "system_version"} <= step["rbc"]["properties"].keys()
    assert "AU2" in step["sa_peer"]["examples"]
