"""A result's whole folder: numbers, fields, figures and report, put in place in one step."""

from __future__ import annotations

import shutil
from dataclasses import dataclass, replace
from pathlib import Path

from rollerlab.output.atomic import replacing_folder
from rollerlab.output.grids import FIELDS, write_fields
from rollerlab.output.language import speaking
from rollerlab.output.pictures import FORMATS, pictures
from rollerlab.output.report import REPORT, Image, report_page
from rollerlab.output.store import SUMMARY, intact, own_files, read_result, write_summary, write_tables
from rollerlab.progress import announce
from rollerlab.results import Result


@dataclass(frozen=True)
class Presentation:
    """The file formats of the figures, and the language of the labels. No `formats` means no figures."""

    formats: tuple[str, ...] = ("png",)
    language: str = "en"


def publish(result: Result, folder: Path, presentation: Presentation, files: dict[str, str] | None = None) -> None:
    """Write a result's folder. `files` are further texts by their file names."""
    with replacing_folder(folder, own_files) as draft:
        _write_numbers(result, draft)
        for name, text in (files or {}).items():
            (draft / name).write_text(text, encoding="utf-8", newline="\n")
        _present(result, draft, presentation)
        write_summary(result, draft)


def redraw(folder: Path, presentation: Presentation) -> None:
    """A new report and new figures for a stored result, also in the formats that it has. No format keeps the old."""
    result = read_result(folder)
    names = own_files(folder)
    stored = [path for path in folder.iterdir() if path.name in names]
    formats = presentation.formats
    if formats:
        suffixes = {path.suffix for path in stored}
        formats += tuple(name for name in FORMATS if f".{name}" in suffixes and name not in formats)
    with replacing_folder(folder, own_files) as draft, intact(folder / SUMMARY):
        for path in stored:
            if path.is_dir():
                shutil.copytree(path, draft / path.name)
            else:
                shutil.copy2(path, draft / path.name)
        _present(result, draft, replace(presentation, formats=formats))
        write_summary(result, draft)


def _write_numbers(result: Result, folder: Path) -> None:
    write_tables(result, folder)
    fields = getattr(result, "fields", None)  # only a finite-element result that was just solved has them
    if fields:
        write_fields(folder / FIELDS, fields)
    for name, part in result.parts.items():
        (folder / name).mkdir()
        _write_numbers(part, folder / name)
        write_summary(part, folder / name)


def _present(result: Result, folder: Path, presentation: Presentation) -> None:
    """Write the figures and the report."""
    with speaking(presentation.language):
        images = _write_figures(result, folder, presentation.formats) if presentation.formats else []
        (folder / REPORT).write_text(report_page(result, images), encoding="utf-8", newline="\n")


def _write_figures(result: Result, folder: Path, formats: tuple[str, ...]) -> list[Image]:
    """Write each figure in each format, and give its caption and its PNG data for the report."""
    announce("drawing the figures")
    fields_file = folder / FIELDS
    images = []
    for picture in pictures(result, fields_file if fields_file.exists() else None):
        encoded = {name: picture.encoded(name) for name in {"png", *formats}}
        images.append(Image(picture.caption, encoded["png"], picture.leads))
        for name in formats:
            (folder / f"{picture.name}.{name}").write_bytes(encoded[name])
    return images
