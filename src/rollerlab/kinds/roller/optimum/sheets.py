"""The tables of an optimum."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from rollerlab.kinds.roller.optimum.values import profile_name
from rollerlab.output.language import tr, with_unit
from rollerlab.output.listings import label_of, listing_header
from rollerlab.output.sheets import Sheet, shown, table_sheet
from rollerlab.results import Result, Table, rows_of
from rollerlab.values.catalogue import catalogue
from rollerlab.values.declare import Place

_HEADLINE_KEYS = (
    "family",
    "end_drop_mm",
    "profile.flat_length",
    "profile.design_force",
    "profile.load_factor",
    "profile.crowned_share",
    "worst_pressure_mpa",
    "worst_load.force_n",
    "worst_load.tilt_deg",
    "sensitivity.largest_rise",
)


def optimum_sheets(result: Result) -> list[Sheet]:
    return [
        _headline_sheet(result),
        _profiles_sheet(result.tables["profiles"]),
        _sensitivity_sheet(result.tables["sensitivity"]),
        _drawing_sheet(result.tables["profile"]),
    ]


def _headline_sheet(result: Result) -> Sheet:
    entries = catalogue(result.kind)
    keys = [key for key in _HEADLINE_KEYS if entries[key].is_required or result.get(key) is not None]
    rows = []
    for key in keys:
        declared = entries[key].value
        text = profile_name(result[key]) if key == "family" else shown(result[key], declared.shown, declared.digits)
        trust = declared.trust(Place(result, key)) if declared.trust else ""
        rows.append([label_of(entries[key]), text, tr(declared.shown), trust])
    return Sheet(tr("Results"), listing_header(), rows, numeric=(1,), keys=keys)


def _profiles_sheet(table: Table) -> Sheet:
    header = [
        tr("Profile"),
        with_unit(tr("Worst pressure"), "MPa"),
        with_unit(tr("Drop at the ends"), "µm"),
        tr("How far to believe it"),
    ]
    rows = []
    for standing in rows_of(table):
        pressure = shown(standing["worst_pressure_mpa"])
        drop = shown(standing["end_drop_mm"], "µm", digits=3)
        rows.append([profile_name(standing["profile"]), pressure, drop, _remarks(standing)])
    return Sheet(tr("Profiles, on the same mesh"), header, rows, numeric=(1, 2))


def _remarks(standing: Mapping[str, Any]) -> str:
    remarks = []
    if standing["singular"]:
        remarks.append(tr("mesh value: singular edge"))
    elif not standing["resolved"]:
        remarks.append(tr("rough on this mesh"))
    if not standing["within_limit"]:
        remarks.append(tr("over the limit on the drop"))
    if standing["chosen"]:
        remarks.append(tr("chosen"))
    return "; ".join(remarks)


def _sensitivity_sheet(table: Table) -> Sheet:
    translated = table | {"error": [tr(name) for name in table["error"]]}
    columns = [
        ("error", tr("Error of form"), ""),
        ("size_mm", tr("Size"), "µm"),
        ("worst_pressure_mpa", tr("Worst pressure"), "MPa"),
        ("change", tr("Change"), "%"),
        ("singular", tr("mesh value: singular edge").capitalize(), ""),
    ]
    return table_sheet(tr("Sensitivity to grinding"), translated, columns, detail=True)


def _drawing_sheet(table: Table) -> Sheet:
    """Every second point of the right half: the profile is symmetric, and profile.csv holds them all."""
    middle = len(table["z_mm"]) // 2
    right_half = {name: column[middle::2] for name, column in table.items()}
    columns = [("z_mm", "z", "mm"), ("drop_mm", tr("Drop"), "µm")]
    return table_sheet(tr("Table for the drawing, right half"), right_half, columns, detail=True)
