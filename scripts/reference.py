"""Writes docs/case.schema.json and docs/case-reference.md from the classes in rollerlab.case."""

import json
import sys
import warnings
from pathlib import Path
from typing import Any

from pydantic.json_schema import models_json_schema

from rollerlab.case.loading import KINDS, case_class

Schema = dict[str, Any]

LIMITS = {"gt": "exclusiveMinimum", "ge": "minimum", "lt": "exclusiveMaximum", "le": "maximum"}
SIGNS = dict(zip(LIMITS.values(), ">≥<≤", strict=True))

OPENING = """# Case reference

<!-- Written by scripts/reference.py. -->

A case is a TOML file. A bare number is in the unit that the tables give, and any quantity may be a text with its own
unit: `"15 kN"`, `"0.875 in"`, `"30e6 psi"`, `"0.5 mrad"`, `"500 kN*m"`. Keys and kinds may be in any letter case, but
units may not. Paths are relative to the case file. z runs along the roller's axis from its middle, and left is -z.

Where a key has several kinds of table, `kind` picks one, and the bare name stands for its table:
`profile = "iso16281"`. `--set "roller.edge.size=0.5"` changes any key from the shell, and `rollerlab new --kind KIND`
writes a commented starter. For completion in an editor, point it to [case.schema.json](case.schema.json).
"""


def tidied(node: Any) -> Any:
    """Pydantic's schema, mended for TOML: it has no null, and a kind's name may stand for its table."""
    if not isinstance(node, dict):
        return [tidied(each) for each in node] if isinstance(node, list) else node
    if {"type": "null"} in node.get("anyOf", ()):
        (only,) = (each for each in node["anyOf"] if each != {"type": "null"})
        node = only | {name: value for name, value in node.items() if name != "anyOf"}
    if "discriminator" in node:
        node = node | {"oneOf": [*node["oneOf"], {"enum": list(node["discriminator"]["mapping"])}]}
    if node.get("type") == "number":
        node = node | {"type": ["number", "string"]}
    kept = {LIMITS.get(name, name): value for name, value in node.items() if name != "discriminator"}
    return {
        name: value if name == "default" else tidied(value)
        for name, value in kept.items()
        if value is not None and not (name == "title" and isinstance(value, str))
    }


def case_schema() -> Schema:
    classes = {kind: case_class(kind) for kind in KINDS}
    with warnings.catch_warnings(action="ignore"):
        tables = tidied(models_json_schema([(each, "validation") for each in classes.values()])[1])["$defs"]
    for name, table in tables.items():
        if "const" in table["properties"].get("kind", {}) and name != "RollerCase":
            table["required"] = ["kind", *table.get("required", ())]
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "rollerlab case",
        "oneOf": [{"$ref": f"#/$defs/{each.__name__}"} for each in classes.values()],
        "$defs": tables,
    }


def named_tables(key: Schema) -> list[str]:
    return [each["$ref"].split("/")[-1] for each in key.get("oneOf", [key.get("items", key)]) if "$ref" in each]


def row(name: str, key: Schema, is_required: bool, tables: Schema) -> str:
    inner = named_tables(key)
    choices = key.get("enum", [key["const"]] if "const" in key else [])
    plain = {"integer": "whole number", "boolean": "true or false", "string": "text"}.get(
        str(key.get("type")), "number"
    )
    value = ", ".join([f"[{each}](#{each.lower()})" for each in inner] or [f"`{each}`" for each in choices])
    value = f"list of {value}" if key.get("type") == "array" else value or key.get("x-unit", plain).replace("*", "·")
    value += "".join(f", {sign} {key[limit]:g}" for limit, sign in SIGNS.items() if limit in key)
    default = key.get("default")
    default = default.get("kind") if isinstance(default, dict) and len(inner) > 1 else default
    shown = "" if default in (None, "") or isinstance(default, dict | list) else f"`{json.dumps(default)}`"
    meaning = key.get("description") or (tables[inner[0]]["description"] if inner else "")
    return f"| `{name}` | {value} | {'required' if is_required else shown.replace('.0`', '`')} | {meaning} |"


def reference_page(schema: Schema) -> str:
    lines, tables, seen = [OPENING], schema["$defs"], set()

    def describe(name: str, heading: str) -> None:
        seen.add(name)
        table = tables[name]
        lines.extend(
            [heading, "", table["description"], "", "| Key | Value | Default | Meaning |", "|---|---|---|---|"]
        )
        keys = table["properties"]
        lines.extend([*(row(each, key, each in table.get("required", ()), tables) for each, key in keys.items()), ""])
        for key in keys.values():
            for inner in named_tables(key):
                if inner not in seen:
                    describe(inner, f"### {inner}")

    for kind, name in zip(KINDS, named_tables(schema), strict=True):
        describe(name, f'## kind = "{kind}"')
    return "\n".join(lines)


if __name__ == "__main__":
    folder, schema = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parents[1] / "docs", case_schema()
    texts = {"case.schema.json": json.dumps(schema, indent=1, ensure_ascii=False) + "\n"}
    for name, text in (texts | {"case-reference.md": reference_page(schema)}).items():
        (folder / name).write_text(text, encoding="utf-8", newline="\n")
