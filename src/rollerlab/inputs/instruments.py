"""Traces in the binary and vendor formats of profilometers, which SurfaceTopography reads for us."""

from __future__ import annotations

import warnings
from pathlib import Path
from typing import Any

from rollerlab.errors import InputError
from rollerlab.inputs.curves import Curve, CurveFormat
from rollerlab.inputs.readings import Reading
from rollerlab.inputs.rows import MAX_ROWS, MAX_TABLE_BYTES, too_many_rows
from rollerlab.inputs.text import read_bytes, unicode_form
from rollerlab.inputs.units import unit_factor
from rollerlab.inputs.workbooks import is_workbook

FORMATS = {
    ".opdx": "Bruker Dektak OPDx",
    ".opd": "Wyko OPD",
    ".x3p": "ISO 25178 X3P",
    ".sur": "Digital Surf SUR",
    ".pro": "Digital Surf PRO",
    ".sdf": "ISO 25178 SDF",
    ".plu": "Sensofar PLU",
    ".plux": "Sensofar PLUX",
    ".al3d": "Alicona AL3D",
    ".vk4": "Keyence VK4",
    ".vk6": "Keyence VK6",
    ".zon": "Keyence ZON",
    ".datx": "Zygo DATX",
    ".nms": "NanoFocus NMS",
    ".frt": "FRT",
    ".gwy": "Gwyddion",
}
"""Names for messages, by suffix. A binary file with any other suffix is tried too."""
_HEAD_BYTES = 2000
_CONTROL_BYTES = bytes(range(9))
_ANGSTROM = 1e-7
"""In mm."""


def vendor_format(path: Path) -> str | None:
    """The name of a file's format, or None if it is a table that we read ourselves."""
    data = read_bytes(path, MAX_TABLE_BYTES)
    if is_workbook(data):
        return None
    if name := FORMATS.get(path.suffix.lower()):
        return name
    head = data[:_HEAD_BYTES].rstrip(b"\x00")
    if unicode_form(data) != "utf-8":
        head = head.decode(unicode_form(data), errors="ignore").encode()
    return "binary" if any(byte in _CONTROL_BYTES for byte in head) else None


def read_vendor_trace(path: Path, name: str, wanted: CurveFormat, channel: str | None) -> tuple[Curve, Reading]:
    """The one line scan in a file of the format `name`, or that of the `channel` which the key columns names."""
    try:
        from SurfaceTopography import open_topography
    except ImportError:
        mend = "install rollerlab with its extra, as in pip install '.[instruments]', or export the trace as text"
        problem = f"this file is in the {name} format, which needs SurfaceTopography"
        raise InputError("", f"{problem}; {mend}", path) from None
    import numpy as np

    reading = Reading(path.name)
    try:
        with warnings.catch_warnings(action="ignore"):
            reader = open_topography(str(path))
            chosen = _line_scan(reader.channels, channel, path, reading)
            scan = chosen.topography()
            places, heights = scan.positions_and_heights()
    except InputError:
        raise
    except Exception as error:  # each of its readers fails in its own way
        problem = f"SurfaceTopography cannot read this as a {name} file ({str(error)[:100]}); export the trace as text"
        raise InputError("", problem, path) from None
    if len(places) > MAX_ROWS:
        raise too_many_rows(path)
    if not scan.unit:
        raise InputError("", "the file does not say its unit; export the trace as text", path)
    for axis in (wanted.x, wanted.y):
        if axis.unit:
            reading.note(f"the file states its own unit, so {axis.unit_key} is not used")

    factor = _ANGSTROM if scan.unit == "Å" else unit_factor(scan.unit, "length")
    heights = np.ma.filled(heights, np.nan)
    is_valid = np.isfinite(heights)
    if is_valid.sum() < 2:
        raise InputError("", "a curve needs at least two valid points", path)
    if not is_valid.all():
        reading.pass_over(f"{np.count_nonzero(~is_valid)} points", "marked as not valid")
    reading.rows = int(is_valid.sum())
    reading.use(0, "", wanted.x.meaning, scan.unit)
    reading.use(1, chosen.name, wanted.y.meaning, scan.unit)
    reading.note(f"it is in the {name} format, and was read by SurfaceTopography")
    order = np.argsort(places[is_valid])
    x = factor * places[is_valid][order]
    y = factor * heights[is_valid][order]
    return Curve(tuple(x.tolist()), tuple(y.tolist())), reading


def _line_scan(channels: list[Any], name: str | None, path: Path, reading: Reading) -> Any:
    scans = [channel for channel in channels if channel.dim == 1]
    if not scans:
        raise InputError("", "holds a surface and no line scan; export one trace along the roller", path)
    fitting = [channel for channel in scans if name is None or channel.name.lower() == name.lower()]
    if len(fitting) != 1:
        choices = " or ".join(f'columns = {{ height = "{channel.name}" }}' for channel in scans)
        raise InputError("", f"say which line scan is meant by adding {choices}", path)
    for channel in channels:
        if channel is not fitting[0]:
            reading.pass_over(f"channel '{channel.name}'", "not the line scan that is wanted")
    return fitting[0]
