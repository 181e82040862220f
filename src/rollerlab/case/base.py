"""What all case tables share: quantities with units, and errors that name the key and the mend."""

from __future__ import annotations

import difflib
from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import Annotated, Any, Literal, get_args, get_origin

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, ValidationInfo, model_validator

from rollerlab.errors import InputError
from rollerlab.inputs.text import require_legible
from rollerlab.inputs.units import UNITS, quantity

CASE_FORMAT_VERSION = 1


def _reads(kind: str) -> BeforeValidator:
    return BeforeValidator(partial(quantity, kind=kind))


def _schema(kind: str) -> Any:
    return Field(json_schema_extra={"x-unit": next(iter(UNITS[kind]))})


def _whole(value: object) -> int:
    number = quantity(value, "number")
    if not number.is_integer():
        raise ValueError(f"must be a whole number, not {number:g}")
    return int(number)


Length = Annotated[float, _reads("length"), _schema("length")]
Force = Annotated[float, _reads("force"), _schema("force")]
Stress = Annotated[float, _reads("stress"), _schema("stress")]
Moment = Annotated[float, _reads("moment"), _schema("moment")]
Angle = Annotated[float, _reads("angle"), _schema("angle")]
LineLoad = Annotated[float, _reads("line load"), _schema("line load")]
BendingStiffness = Annotated[float, _reads("bending stiffness"), _schema("bending stiffness")]
Speed = Annotated[float, _reads("speed"), _schema("speed")]
Inertia = Annotated[float, _reads("inertia"), _schema("inertia")]
Number = Annotated[float, _reads("number")]
Count = Annotated[int, BeforeValidator(_whole)]
Text = Annotated[str, Field(max_length=300), AfterValidator(lambda text: require_legible(text, ""))]


def key(description: str, default: Any = ..., **limits: Any) -> Any:
    """A case key. The description goes into the reference page and the JSON Schema."""
    return Field(default, description=description, **limits)


def suggestion(word: str, known: Iterable[str]) -> str:
    """The mend for an unknown word."""
    options = list(known)
    close = difflib.get_close_matches(word, options, n=1) or [k for k in options if word in k.split("_")]
    return f"did you mean '{close[0]}'?" if close else f"use one of {', '.join(options)}"


def lower_keys(table: dict[Any, Any]) -> dict[str, Any]:
    lowered: dict[str, Any] = {}
    for name, value in table.items():
        if (plain := str(name).strip().lower()) in lowered:
            raise InputError(plain, "is given twice, in different letter case; keep one")
        lowered[plain] = value
    return lowered


def by_kind(default: str) -> BeforeValidator:
    """For a key with several kinds of table. The bare name of a kind stands for its table."""

    def normalise(value: object) -> object:
        table = {"kind": value} if isinstance(value, str) else value
        if not isinstance(table, dict):
            return table
        table = lower_keys(table)
        if table and "kind" not in table:
            raise InputError("kind", f'is missing; say which kind this is, as in kind = "{default}"')
        return {**table, "kind": str(table.get("kind", default)).strip().lower()}

    return BeforeValidator(normalise)


def input_path(file: str, info: ValidationInfo) -> Path:
    """Where a file that a case names lies: relative to the case file."""
    folder: Path = (info.context or {}).get("folder", Path())
    return folder / file.replace("\\", "/")


class Section(BaseModel):
    """One table of a case file."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, table: Any) -> Any:
        if not isinstance(table, dict):
            return table
        table = lower_keys(table)
        for name, value in table.items():
            if name not in cls.model_fields:
                raise InputError(name, f"unknown key; {suggestion(name, cls.model_fields)}")
            annotation = cls.model_fields[name].annotation
            if isinstance(value, str) and get_origin(annotation) is Literal:
                table[name] = value.strip().lower()
                if table[name] not in get_args(annotation):
                    mend = suggestion(table[name], map(str, get_args(annotation)))
                    raise InputError(name, f"'{value}' is not known; {mend}")
        return table


class Case(Section):
    """A whole case file."""

    format_version: Count = key("Version of the case format.", CASE_FORMAT_VERSION, ge=1)
    kind: str
    title: Text = key("Shown on plots and reports.", "")

    @model_validator(mode="before")
    @classmethod
    def _not_newer(cls, table: Any) -> Any:
        version = table.get("format_version") if isinstance(table, dict) else None
        if isinstance(version, int) and version > CASE_FORMAT_VERSION:
            raise InputError("format_version", "this case is from a newer release; upgrade rollerlab")
        return table

    def resolved(self) -> dict[str, Any]:
        """Every key with its value in working units. It is itself a valid case."""
        return self.model_dump(mode="json", exclude_none=True)

    def warnings(self) -> list[str]:
        """Values that are allowed but look like a slip."""
        return []
