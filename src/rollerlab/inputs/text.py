"""The one place where bytes from a user's file become text."""

from __future__ import annotations

import codecs
import hashlib
import json
import re
import tomllib
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from rollerlab.errors import InputError

MAX_CASE_BYTES = 256_000
MAX_TABLE_BYTES = 16_000_000
MAX_JSON_BYTES = 8_000_000
MAX_NESTING = 20
"""Levels of tables and lists. The deepest real key has four."""

UNKNOWN_LETTER = "\ufffd"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, limit: int) -> bytes:
    """The content of a regular file of at most `limit` bytes."""
    try:
        if not path.is_file():
            what = "this is not a file" if path.exists() else "no such file"
            raise InputError("", f"{what}; check the path", path)
        with path.open("rb") as stream:
            data = stream.read(limit + 1)
    except OSError as error:
        raise InputError("", f"cannot be read ({error.strerror})", path) from None
    if len(data) > limit:
        raise InputError("", f"larger than the limit of {limit / 1e6:g} MB for this kind of file", path)
    return data


def decode(data: bytes) -> str:
    """Text with plain line feeds.

    A legacy code page does not say which one it is. Signs on which the Western and the Cyrillic page
    agree (°, µ, ·) are kept; other letters become `UNKNOWN_LETTER`, which only matters to a reader that
    keeps the text and so calls `require_legible`.
    """
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    head = data[:400]
    if encoding == "utf-8" and head.count(0) > len(head) // 5:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        pages = (data.decode(page, errors="replace") for page in ("cp1252", "cp1251"))
        text = "".join(a if a == b else UNKNOWN_LETTER for a, b in zip(*pages, strict=True))
    return re.sub("\r+\n|\r", "\n", text.replace("\ufeff", "")).rstrip("\x1a\x00")


def fingerprint(data: str | Iterable[float]) -> str:
    """Names a text, or numbers however their file was saved."""
    text = data if isinstance(data, str) else " ".join(f"{value + 0.0:.9e}" for value in data)
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def require_legible(text: str, key: str, file: Path | None = None) -> str:
    """`text`, unless it came from a code page that cannot be told from another."""
    if UNKNOWN_LETTER in text:
        problem = "the text is in a legacy code page, which could be Western or Cyrillic; save the file as UTF-8"
        raise InputError(key, problem, file)
    return text


def read_toml(path: Path) -> dict[str, Any]:
    """A TOML file, with a hint for the usual slips when it does not parse."""
    text = decode(read_bytes(path, MAX_CASE_BYTES)).replace("\u00a0", " ")
    if re.search(rf"^[ \t\[]*(?:[\w\"' -]+\.){{{MAX_NESTING}}}", text, re.MULTILINE):
        raise _too_deep(path)
    try:
        data = tomllib.loads(text)
    except RecursionError:
        raise _too_deep(path) from None
    except ValueError as error:
        raise InputError("", f"not valid TOML: {error}{_toml_hint(text, str(error))}", path) from None
    return _shallow(data, path)


def read_json(path: Path) -> dict[str, Any]:
    """A JSON file that holds one object."""
    try:
        data = json.loads(decode(read_bytes(path, MAX_JSON_BYTES)))
    except RecursionError:
        raise _too_deep(path) from None
    except InputError:
        raise
    except ValueError as error:
        raise InputError("", f"not valid JSON: {error}; restore the file or write it again", path) from None
    if not isinstance(data, dict):
        raise InputError("", "expected one JSON object; restore the file or write it again", path)
    return _shallow(data, path)


def require_version(data: dict[str, Any], newest: int, path: Path) -> None:
    """For stored formats, which always carry their version."""
    version = data.get("format_version")
    if not isinstance(version, int) or version < 1:
        raise InputError("format_version", "is missing, so rollerlab did not write this file; write it again", path)
    if version > newest:
        raise InputError("format_version", f"{version} is from a newer release; upgrade rollerlab", path)


def _toml_hint(text: str, message: str) -> str:
    found = re.search(r"line (\d+)", message)
    lines = text.split("\n")
    line = lines[int(found[1]) - 1 if found else -1].strip()[:100]
    hints = {
        r"=\s*-?\d+,\d": "Write a decimal point, not a comma",
        r"=\s*-?[\d.]+\s*[A-Za-zµ°]": 'Put a value with a unit in quotes, as in "15 kN"',
        "[“”„«»]": 'Use straight quotes (")',
        r"\\": "Write paths with / or in single quotes",
    }
    hint = next((hint for pattern, hint in hints.items() if re.search(pattern, line)), "Mend this line")
    return f". {hint}: {line}" if line else ""


def _too_deep(path: Path) -> InputError:
    return InputError("", f"nested deeper than the limit of {MAX_NESTING} levels", path)


def _shallow(data: dict[str, Any], path: Path) -> dict[str, Any]:
    level: list[Any] = [data]
    for _ in range(MAX_NESTING):
        members = (item.values() if isinstance(item, dict) else item for item in level)
        level = [member for group in members for member in group if isinstance(member, dict | list)]
    if level:
        raise _too_deep(path)
    return data
