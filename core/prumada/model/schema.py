"""The JSON Schema of the project file. `python -m prumada.model.schema > docs/project.schema.json` publishes it."""

import json
from typing import Any

import msgspec

from prumada.model.project import Project
from prumada.model.project_file import FORMAT, VERSION


def project_schema() -> dict[str, Any]:
    """Keys, types, choices and defaults. Ranges and references between members are left to `validate`."""
    _, definitions = msgspec.json.schema_components([Project])
    for definition in definitions.values():
        # Docstrings are written for the code's readers, and the manual describes the keys.
        definition.pop("description", None)
    project = definitions.pop("Project")
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        **project,
        "title": f"Prumada project, format {VERSION}",
        "properties": {"format": {"const": FORMAT}, "version": {"const": VERSION}, **project["properties"]},
        "required": ["format", "version", "storeys"],
        "$defs": dict(sorted(definitions.items())),
    }


if __name__ == "__main__":
    print(json.dumps(project_schema(), indent=1))
