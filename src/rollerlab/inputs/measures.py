"""A column of quantities, and where its unit comes from."""

from __future__ import annotations

import re

from rollerlab.errors import InputError
from rollerlab.inputs.columns import describe
from rollerlab.inputs.rows import Row
from rollerlab.inputs.tables import Table
from rollerlab.inputs.units import degrees_and_minutes, kinds_of, unit_factor

_SAME_UNIT = 1e-9
"""Relative difference under which two factors are those of one unit."""
_EXAMPLE_UNITS = {"length": "mm", "force": "kN", "moment": "kN*m", "angle": "deg"}


class Measure:
    """One column of quantities. Its unit stands in the cells, in the heading, or in the case key `unit_key`."""

    def __init__(self, table: Table, column: int, kind: str, unit_key: str = "", stated_unit: str | None = None):
        self._table = table
        self._column = column
        self._kind = kind
        self._unit_key = unit_key
        self._stated_unit = stated_unit
        self._factors: dict[str, float] = {}

    def value(self, row: Row) -> float:
        """The row's quantity, in the working unit of the kind. A zero needs no unit."""
        if self._kind == "angle" and (degrees := degrees_and_minutes(row.cell(self._column))) is not None:
            return degrees
        number, own_unit = self._table.number_and_unit(row, self._column)
        if not number and not own_unit:
            return 0.0
        if own_unit and own_unit not in self._factors:
            self._factors[own_unit] = self._table.factor(row, self._column, own_unit, self._kind)
        elif own_unit not in self._factors:
            self._factors[own_unit] = self._column_factor()
        return number * self._factors[own_unit]

    def enter(self, meaning: str) -> None:
        """Enter the column in the table's reading, with the units that its values had."""
        heading = self._table.heading(self._column)
        column_unit = self._stated_unit or heading.unit
        units = dict.fromkeys(unit or column_unit for unit in self._factors or [""])
        self._table.reading.use(self._column, heading.text, meaning, ", ".join(units))

    def _column_factor(self) -> float:
        table = self._table
        heading = table.heading(self._column)
        written = heading.unit
        if written and heading.is_scaled:
            problem = f"'{heading.text}' has a factor beside its unit; head the column with a plain unit"
            raise table.error(table.header, problem, self._column)
        if not self._stated_unit:
            if not written:
                raise self._unit_is_missing()
            return table.factor(table.header, self._column, written, self._kind)
        try:
            stated = unit_factor(self._stated_unit, self._kind, any_case=True)
        except ValueError as error:
            raise InputError(self._unit_key, f"{error} (for {table.path.name})") from None
        if written and not kinds_of(written) and not re.search(r"\d", written):
            table.reading.note(f"'{written}' is no unit that we know, so {self._unit_key} stands in for it")
        elif written and abs(table.factor(table.header, self._column, written, self._kind) / stated - 1) > _SAME_UNIT:
            problem = f"is '{self._stated_unit}', but the header of {table.path.name} says '{written}'"
            raise InputError(self._unit_key, f"{problem}; make them agree")
        return table.factor(None, self._column, self._stated_unit, self._kind)

    def _unit_is_missing(self) -> InputError:
        table = self._table
        example = _EXAMPLE_UNITS[self._kind]
        if not self._unit_key:
            problem = f"the unit is missing; add it to the heading, as in ({example})"
            return table.error(table.header, problem, self._column)
        problem = f"{table.path.name} does not say the unit of its {describe(table, self._column)}"
        mend = f'add it there, or add a line such as {self._unit_key} = "{example}"'
        return InputError(self._unit_key, f"{problem}; {mend}")
