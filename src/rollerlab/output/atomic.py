"""Writing so that a reader sees the old state or the new one, whatever happens in between."""

from __future__ import annotations

import ctypes
import os
import shutil
import sys
import uuid
from collections.abc import Callable, Collection, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

_DRAFT = ".rollerlab-draft-"
_CURRENT_FOLDER = -100
"""AT_FDCWD of Linux."""
_EXCHANGE = 2
"""RENAME_EXCHANGE of Linux."""


@contextmanager
def replacing_file(path: Path) -> Iterator[Path]:
    """A draft with the same suffix, which takes the place of `path` if the block ends well."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f"{_DRAFT}{uuid.uuid4().hex}{path.suffix}")
    try:
        yield draft
        _flush(draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def write_text(path: Path, text: str) -> None:
    with replacing_file(path) as draft:
        draft.write_text(text, encoding="utf-8", newline="\n")


@contextmanager
def replacing_folder(folder: Path, outdated: Callable[[Path], Collection[str]]) -> Iterator[Path]:
    """An empty draft, which takes the place of `folder` as a whole if the block ends well.

    `outdated` names the entries of the old folder that go with it. The user's own files are carried over.
    """
    folder = folder.resolve()
    folder.parent.mkdir(parents=True, exist_ok=True)
    draft = folder.with_name(f"{_DRAFT}{uuid.uuid4().hex}")
    with ExitStack() as stack:
        stack.callback(shutil.rmtree, draft, ignore_errors=True)
        with _locked(folder.parent):
            _sweep_up(folder.parent)
            draft.mkdir()
            stack.enter_context(_locked(draft))
        yield draft
        for path in draft.rglob("*"):
            if path.is_file() and path.suffix != ".vtu":  # fields are large, and no number depends on them
                _flush(path)
        with _locked(folder.parent):
            if not folder.exists():
                draft.rename(folder)
                return
            gone = outdated(folder)
            for entry in folder.iterdir():
                if entry.name not in gone and not (draft / entry.name).exists():
                    _carry_over(entry, draft / entry.name)
            _exchange(draft, folder)


def _flush(path: Path) -> None:
    """Force a file onto the disk. A full disk may only show now."""
    with path.open("rb+") as stream:
        os.fsync(stream.fileno())


def _carry_over(entry: Path, target: Path) -> None:
    if entry.is_dir() and not entry.is_symlink():
        shutil.copytree(entry, target, symlinks=True)
    else:
        shutil.copy2(entry, target, follow_symlinks=False)


def _exchange(draft: Path, folder: Path) -> None:
    """Swap two folders, in one step where the system can.

    Elsewhere, a kill between two renames leaves the old folder as `.previous`.
    """
    if _exchanged_at_once(draft, folder):
        return
    previous = folder.with_name(f"{folder.name}.previous-{uuid.uuid4().hex[:8]}")
    try:
        folder.rename(previous)
        draft.rename(folder)
    finally:
        if previous.exists():
            previous.rename(draft if folder.exists() else folder)


def _exchanged_at_once(draft: Path, folder: Path) -> bool:
    rename = getattr(ctypes.CDLL(None), "renameat2", None) if sys.platform == "linux" else None
    if rename is None:
        return False
    status = rename(_CURRENT_FOLDER, os.fsencode(draft), _CURRENT_FOLDER, os.fsencode(folder), _EXCHANGE)
    return status == 0


@contextmanager
def _locked(folder: Path, wait: bool = True) -> Iterator[bool]:
    """Whether the folder is now ours. The lock leaves no file, and dies with the process."""
    if sys.platform == "win32":  # there a rename onto an existing folder fails, so two runs cannot mix
        yield False
        return
    import fcntl

    handle = os.open(folder, os.O_RDONLY)
    try:
        is_ours = False
        with suppress(OSError):
            fcntl.flock(handle, fcntl.LOCK_EX | (0 if wait else fcntl.LOCK_NB))
            is_ours = True
        yield is_ours
    finally:
        os.close(handle)


def _sweep_up(parent: Path) -> None:
    """Remove the drafts of runs that were killed."""
    for draft in parent.glob(f"{_DRAFT}*"):
        with suppress(OSError), _locked(draft, wait=False) as is_abandoned:
            if is_abandoned and draft.is_dir():
                shutil.rmtree(draft)
