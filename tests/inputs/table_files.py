"""Writes small tables, and reads them as a case would."""

import math

import openpyxl

from rollerlab.inputs import vocabulary
from rollerlab.inputs.curves import Axis, CurveFormat, read_curve
from rollerlab.inputs.load_table import read_load_table
from rollerlab.inputs.rows import Hints

PROFILE = CurveFormat(
    Axis("z", vocabulary.POSITION, "zx", "length", "z_unit", None),
    Axis("drop", vocabulary.DROP, "", "length", "drop_unit", None),
)
RING_TEXT = """kind = "ring"
roller = { diameter = 30, length = 30 }
ring = { rollers = 134, law = "slices", solve_worst = false }
"""


def write(folder, text, encoding="utf-8", name="table.csv"):
    """A file whose lines are parted by " / " in `text`, which keeps a table to one line of a test."""
    path = folder / name
    path.write_bytes((text.replace(" / ", "\n") + "\n").encode(encoding))
    return path


def workbook(**sheets):
    """A workbook with these rows on the sheets of these names."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def saved(book, folder):
    book.save(folder / "table.xlsx")
    return folder / "table.xlsx"


def loads(path, **keys):
    """Each case's axial force, radial force, moment and share, in kN and kN·m, to four decimals."""
    rows, _ = read_load_table(path, Hints(**keys))
    figures = [(row.axial / 1e3, row.radial / 1e3, row.moment / 1e6, row.share) for row in rows]
    return [tuple(round(figure, 4) for figure in row) for row in figures]


def told(reading):
    """All that a reading tells of what was passed over and assumed, as one text."""
    account = reading.account()
    return "\n".join(account["passed_over"] + account["notes"])


def profile(path):
    curve, _ = read_curve(path, PROFILE)
    return curve


def crown(count=101):
    """The points of a crowned trace 20 mm long: x in mm and the height in µm."""
    places = [20 * step / (count - 1) for step in range(count)]
    return [(place, round(3 * math.cos((place - 10) / 5), 4)) for place in places]
