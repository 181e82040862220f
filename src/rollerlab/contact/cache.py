"""Condensed models on disk.

An entry is an npz archive of plain arrays, read without pickle and checked by the archive's CRC. It is
written under a private name and renamed, so concurrent runs see a whole entry or none. The cache is a
convenience: whatever goes wrong with it, the model is simply built again.
"""

from __future__ import annotations

import hashlib
import json
import os
import time
import uuid
from contextlib import suppress
from dataclasses import asdict, dataclass, fields
from functools import cache
from pathlib import Path

import numpy as np

from rollerlab.contact.job import Job
from rollerlab.contact.model import ContactModel
from rollerlab.errors import InputError
from rollerlab.geometry.bodies import SIDES
from rollerlab.mesh.end_faces import EndPatch
from rollerlab.mesh.plan import MeshPlan

DEFAULT_MEGABYTES = 500
_ABANDONED_SECONDS = 3600
_PATCH_ARRAYS = [field.name for field in fields(EndPatch)]


@cache
def _code_digest() -> str:
    """Any change to the code that shapes a model retires the old entries."""
    root = Path(__file__).parents[1]
    files = sorted(path for name in ("geometry", "mesh", "fem", "contact") for path in (root / name).glob("*.py"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()


@dataclass(frozen=True)
class ModelCache:
    """When it outgrows `megabytes`, the entries that were used longest ago go."""

    folder: Path
    megabytes: float = DEFAULT_MEGABYTES

    @classmethod
    def of_user(cls) -> ModelCache:
        """At ROLLERLAB_CACHE or in the user's cache folder, up to ROLLERLAB_CACHE_MB."""
        from platformdirs import user_cache_path

        size = os.environ.get("ROLLERLAB_CACHE_MB") or str(DEFAULT_MEGABYTES)
        if not size.isdecimal():
            raise InputError("ROLLERLAB_CACHE_MB", f"must be a whole number of megabytes, not '{size}'")
        return cls(Path(os.environ.get("ROLLERLAB_CACHE") or user_cache_path("rollerlab")), int(size))

    def _path(self, job: Job, plan: MeshPlan) -> Path:
        key = json.dumps([_code_digest(), job.body_key, asdict(plan)])
        return self.folder / f"{hashlib.sha256(key.encode()).hexdigest()[:32]}.model.npz"

    def load(self, job: Job, plan: MeshPlan) -> ContactModel | None:
        path = self._path(job, plan)
        try:
            with path.open("rb") as stream, np.load(stream, allow_pickle=False) as data:
                if str(data["name"]) != path.name:
                    return None
                sides = [side for side in SIDES if f"{side}_nodes" in data]
                patches = {side: EndPatch(*(data[f"{side}_{name}"] for name in _PATCH_ARRAYS)) for side in sides}
                counts = int(data["elements"]), int(data["unknowns"])
                model = ContactModel(
                    plan, data["x"], data["z"], patches, data["compliance"], *counts, str(data["backend"])
                )
        except Exception:  # absent, or damaged in any of the ways that zipfile and numpy report
            return None
        with suppress(OSError):
            os.utime(path)
        return model

    def store(self, job: Job, model: ContactModel) -> None:
        path = self._path(job, model.plan)
        draft = path.with_name(f"{uuid.uuid4().hex}.model.draft")
        arrays = {name: getattr(model, name) for name in ("x", "z", "compliance", "elements", "unknowns", "backend")}
        for side, patch in model.patches.items():
            arrays |= {f"{side}_{name}": getattr(patch, name) for name in _PATCH_ARRAYS}
        try:
            with suppress(OSError):
                self.folder.mkdir(parents=True, exist_ok=True)
                with draft.open("wb") as stream:
                    np.savez(stream, name=path.name, **arrays)
                draft.replace(path)
                self._trim()
        finally:
            with suppress(OSError):
                draft.unlink()

    def _trim(self) -> None:
        entries = []
        for path in self.folder.glob("*.model.*"):
            with suppress(OSError):
                status = path.stat()
                if path.suffix == ".npz":
                    entries.append((status.st_mtime, status.st_size, path))
                elif status.st_mtime < time.time() - _ABANDONED_SECONDS:
                    path.unlink()
        total = 0
        for _, size, path in sorted(entries, reverse=True):
            total += size
            if total > self.megabytes * 1e6:
                path.unlink(missing_ok=True)
