"""A load table in any spelling, layout and encoding gives its own numbers or a refusal, and never other numbers."""

import csv
import io
import random
from dataclasses import dataclass, replace

import pytest

from inputs.table_files import saved, workbook
from rollerlab import InputError
from rollerlab.inputs.load_table import read_load_table

SEEDS = range(600)
LEAST_SHARE_READ = 0.7
HEADINGS = {
    "name": ["name", "Load case", "Lastfall", "Назва", "Режим"],
    "axial": ["axial", "Fa", "Fz", "Vertical force", "Axialkraft", "Осьова сила", "Осевая нагрузка"],
    "radial": ["radial", "Fr", "Horizontal load", "Radiallast", "Радіальна сила", "Радиальная сила"],
    "moment": ["moment", "M", "My", "Tilting moment", "Kippmoment", "Момент", "Опрокидывающий момент"],
    "share": ["share", "Time", "Zeitanteil", "Частка", "Доля времени"],
}
UNKNOWN_HEADINGS = ["Q", "Wert", "Величина"]
FORCES = {"kN": 1e3, "N": 1, "daN": 10, "t": 9806.65, "kgf": 9.80665, "lbf": 4.4482216152605, "кН": 1e3, "тс": 9806.65}
MOMENTS = {"kNm": 1e6, "kN*m": 1e6, "N·m": 1e3, "daNm": 1e4, "tm": 9806650, "ft-lbs": 1355.8179483314, "кН·м": 1e6}
UNITS = {"axial": FORCES, "radial": FORCES, "moment": MOMENTS, "share": {"%": 1}}
UNIT_PLACES = ["{name} ({unit})", "{name} [{unit}]", "{name}, {unit}", "{name} in {unit}", "row", "cells"]
NAMES = ["Lift", "End", "#2", "# 3 test", "Total load", "Größte Last", "Підйом", "10 t at 5 m", "Idle, no wind", "7"]
MARKS = [("", "."), ("", ","), (",", "."), (".", ","), (" ", ",")]
"""Each is what parts the thousands, and the decimal mark."""
SPACES = "   "
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "cp1251", "cp1252"]


@dataclass(frozen=True)
class Duty:
    """The figures of each row as they are typed, by meaning, and each column's unit."""

    rows: list[dict[str, float]]
    units: dict[str, str]

    def clean_result(self):
        total = sum(row["share"] for row in self.rows)
        figures = []
        for row in self.rows:
            for load in ("axial", "radial", "moment"):
                figures.append(row[load] * UNITS[load][self.units[load]] if load in row else 0)
            figures.append(row["share"] / total)
        return figures


def random_duty(chance):
    meanings = ["axial", "moment", "share"] + ["radial"] * chance.randint(0, 1)
    chance.shuffle(meanings)
    decimals = chance.choice([0, 0, 1, 2, 3])
    rows = []
    for _ in range(chance.randint(2, 6)):
        row = {meaning: round(10 ** chance.uniform(0.5, 4.5), decimals) for meaning in meanings}
        row["moment"] *= chance.choice([1, 1, -1])
        row["share"] = chance.randint(1, 60)
        rows.append(row)
    return Duty(rows, {meaning: chance.choice(list(UNITS[meaning])) for meaning in meanings})


def typed(number, marks):
    text = f"{number:,.3f}".rstrip("0").rstrip(".")
    return text.translate({ord(","): marks[0], ord("."): marks[1]})


def random_cells(duty, chance, marks, is_workbook):
    """The rows of a table that holds this duty. Its form depends on `chance` alone, not on the figures."""
    unit_place = chance.choice(UNIT_PLACES)
    is_stored = is_workbook and unit_place != "cells" and chance.random() < 0.7
    has_total = chance.random() < 0.3
    rows = list(duty.rows)
    names = chance.sample(NAMES, len(rows))
    if has_total:
        rows.append({meaning: sum(row[meaning] for row in rows) for meaning in duty.units})
        names.append(chance.choice(["Total", "Summe", "Разом", "Итого:"]))

    columns = []
    for meaning, unit in duty.units.items():
        name = chance.choice(UNKNOWN_HEADINGS if chance.random() < 0.02 else HEADINGS[meaning])
        heading = unit_place.format(name=name, unit=unit) if "{" in unit_place else name
        suffix = f" {unit}" if unit_place == "cells" else ""
        cells = [row[meaning] if is_stored else typed(row[meaning], marks) + suffix for row in rows]
        columns.append([heading, unit, *cells])
    if has_total or chance.random() < 0.7:
        columns.insert(chance.choice([0, 0, len(columns)]), [chance.choice(HEADINGS["name"]), "", *names])
    if chance.random() < 0.3:
        numbers = [str(number + 1) for number in range(len(duty.rows))] + [""] * has_total
        columns.insert(0, [chance.choice(["Nr", "No.", "№"]), "", *numbers])
    if chance.random() < 0.3:
        columns.append(["Remark", "", *(chance.choice(["", "see 4.2", "new"]) for _ in rows)])

    header, units, *body = map(list, zip(*columns, strict=True))
    title = chance.choice([[], [["Crane 12"], []], [["Loads on the ring"], ["Date", "01.02.2024"]]])
    footer = chance.choice([[], [], [[], ["Checked by JS"]]])
    return [*title, header, *([units] if unit_place == "row" else []), *body, *footer]


def random_file(duty, seed, folder):
    chance = random.Random(f"form {seed}")
    is_workbook = chance.random() < 0.04
    marks = chance.choice(MARKS)
    rows = random_cells(duty, chance, marks, is_workbook)
    if is_workbook:
        return saved(workbook(Duty=rows), folder)
    separators = [";", "\t", "|", SPACES]
    if marks[0] != ".":  # between commas, 1.420 has a decimal point by rule
        separators.append(",")
    separator = chance.choice(separators)
    line_end = chance.choice(["\n", "\r\n"])
    if separator == SPACES:
        text = "".join(separator.join(row) + line_end for row in rows)
    else:
        stream = io.StringIO()
        csv.writer(stream, delimiter=separator, lineterminator=line_end).writerows(rows)
        text = stream.getvalue()
    path = folder / "table.csv"
    try:
        path.write_bytes(text.encode(chance.choice(ENCODINGS)))
    except UnicodeEncodeError:
        path.write_bytes(text.encode())
    return path


def read(path):
    """All figures of the table in one list, or None if it is refused."""
    try:
        rows, _ = read_load_table(path)
    except InputError:
        return None
    return [figure for row in rows for figure in (row.axial, row.radial, row.moment, row.share)]


def test_the_clean_result_or_a_refusal(tmp_path):
    read_count = 0
    for seed in SEEDS:
        duty = random_duty(random.Random(seed))
        found = read(random_file(duty, seed, tmp_path))
        if found is not None:
            assert found == pytest.approx(duty.clean_result(), rel=1e-9), f"seed {seed}"
            read_count += 1
    assert read_count > LEAST_SHARE_READ * len(SEEDS)


def test_every_load_and_share_counts(tmp_path):
    compared_count = 0
    for seed in SEEDS[:30]:
        duty = random_duty(random.Random(seed))
        before = read(random_file(duty, seed, tmp_path))
        for index, row in enumerate(duty.rows):
            for meaning in row:
                rows = list(duty.rows)
                rows[index] = row | {meaning: row[meaning] + 1}
                after = read(random_file(replace(duty, rows=rows), seed, tmp_path))
                if before is not None and after is not None:
                    assert after != before, f"seed {seed}, row {index}, {meaning}"
                    compared_count += 1
    assert compared_count > 200
