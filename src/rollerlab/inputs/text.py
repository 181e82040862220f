"""The one place where bytes from a user's file become text."""

from __future__ import annotations

import codecs
import hashlib
import re
from collections.abc import Iterable
from pathlib import Path

from rollerlab.errors import InputError
from rollerlab.inputs.units import kinds_of
from rollerlab.inputs.vocabulary import ALL_WORDS

CODE_PAGES = ("cp1252", "cp1251")
"""Those that we tell apart unaided: the Western and the Cyrillic one of Windows."""

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_HEAD_BYTES = 400
_FEW_ZEROS = 0.2
"""Share of the bytes. In UTF-16, every digit and Latin letter brings a zero."""
_SAMPLE_WORDS = 500
_LETTERS_PER_STRAY_BYTE = 3
"""A code page forms a letter of UTF-8 only by chance, so with this many a file is UTF-8 that was damaged."""
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
"""What Python's handler "surrogateescape" makes of a byte that does not decode."""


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


def decode(data: bytes, encoding: str | None = None) -> tuple[str, str | None]:
    """Text with plain line feeds, and the code page that was guessed for it if the choice changed a letter.

    A wrong guess can garble a name or make a heading unknown, but it cannot change a number. A stated
    `encoding` that does not fit raises UnicodeError or LookupError.
    """
    guessed_page = None
    if encoding:
        text = data.decode(encoding)
    else:
        try:
            text = data.decode(unicode_form(data))
        except UnicodeDecodeError:
            text, guessed_page = _with_stray_bytes(data) or _from_code_page(data)
    text = text.replace("\ufeff", "").rstrip("\x1a\x00")
    return re.sub("\r+\n|\r", "\n", text), guessed_page


def unicode_form(data: bytes) -> str:
    """The form of Unicode that these bytes would be in: by their mark, or by the zeros of UTF-16."""
    for mark, name in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return name
    head = data[:_HEAD_BYTES]
    if head.count(0) <= _FEW_ZEROS * len(head):
        return "utf-8"
    return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"


def fingerprint(data: str | Iterable[float]) -> str:
    """Names a text, or numbers however their file was saved."""
    text = data if isinstance(data, str) else " ".join(f"{value + 0.0:.9e}" for value in data)
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def _with_stray_bytes(data: bytes) -> tuple[str, str] | None:
    """The text of a file in UTF-8 into which a few bytes of a code page were pasted, or None for any other file."""
    text = data.decode("utf-8", errors="surrogateescape")
    stray_count = len(_STRAY_BYTE.findall(text))
    letter_count = len(re.findall(r"[^\x00-\x7f]", text)) - stray_count
    if not stray_count or letter_count < _LETTERS_PER_STRAY_BYTE * stray_count:
        return None

    def as_western(stray: re.Match[str]) -> str:
        return stray[0].encode(errors="surrogateescape").decode("cp1252", errors="replace")

    return _STRAY_BYTE.sub(as_western, text), "UTF-8 with stray bytes of cp1252"


def _from_code_page(data: bytes) -> tuple[str, str | None]:
    """Our own units and headings decide first, for a detector learns little from the few letters of a table."""
    texts = {page: data.decode(page, errors="replace") for page in CODE_PAGES}
    if len(set(texts.values())) == 1:  # it holds only signs on which the pages agree, such as ° and µ
        return texts[CODE_PAGES[0]], None
    words = re.findall(rb"[A-Za-z\x80-\xff]+", data)
    foreign_words = [word for word in dict.fromkeys(words) if not word.isascii()][:_SAMPLE_WORDS]
    sample = b" ".join(foreign_words)
    sense = {page: _sense(sample.decode(page, errors="replace")) for page in CODE_PAGES}
    is_tie = len(set(sense.values())) == 1
    page = _detected(sample) if is_tie else max(CODE_PAGES, key=lambda page: sense[page])
    return texts[page], page


def _sense(sample: str) -> int:
    """How many words are ours, less those that no language would spell so."""
    score = 0
    for word in re.findall(r"[^\W\d]+", sample):
        mixes_scripts = re.search("[a-zA-Z]", word) and re.search("[\u0400-\u04ff]", word)
        is_all_accents = re.fullmatch("[\u00b2-\u00ff]{3,}", word)
        if len(word) > 1 and (word.lower() in ALL_WORDS or kinds_of(word)):
            score += 1
        elif mixes_scripts or is_all_accents:
            score -= 1
    return score


def _detected(sample: bytes) -> str:
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=list(CODE_PAGES)).best()
    return best.encoding if best and best.encoding in CODE_PAGES else CODE_PAGES[0]
