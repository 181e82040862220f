import os
import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from rollerlab import RollerModel, solve
from rollerlab.contact.cache import ModelCache
from rollerlab.kinds.roller.translate import job_of
from rollerlab.sections.model import model_from_arrays
from support import COARSE, SOLID, roller

CASE = roller(COARSE)


def run(folder, case=CASE, megabytes=500):
    model = RollerModel(ModelCache(folder, megabytes))
    return solve(case, model, stress=False).approach_mm, model.condensations


@pytest.mark.parametrize("method", [{}, SOLID], ids=["sections", "solid"])
def test_a_second_run_condenses_nothing(method, tmp_path):
    approach, count = run(tmp_path, roller(COARSE, method))
    assert count == 1
    assert run(tmp_path, roller(COARSE, method)) == (approach, 0)
    assert run(tmp_path, roller(COARSE, method, {"title": "Other", "load.force": 20100}))[1] == 0


@pytest.mark.parametrize(
    "change",
    [
        {"roller.material.poisson_ratio": 0.29},
        {"raceway.material.youngs_modulus": 209000},
        {"raceway.depth": 21},
        {"raceway.overhang": 9},
        {"raceway.radius": 5000},
        {"roller.length": 20.01},
        {"roller.bore": 5},
        {"raceway.width": 30},
        {"second_raceway.material.youngs_modulus": 70000},
    ],
)
def test_other_bodies_get_their_own_entry(change, tmp_path):
    first = run(tmp_path)[0]
    approach, count = run(tmp_path, roller(COARSE, change))
    assert count == 1
    assert approach != first


class Trap:
    def __reduce__(self):
        return pytest.fail, ("the cache unpickled an entry",)


@pytest.mark.parametrize("damage", ["cut", "flipped", "pickle", "pickled array"])
def test_a_damaged_entry_is_rebuilt(damage, tmp_path):
    approach, _ = run(tmp_path)
    (entry,) = tmp_path.iterdir()
    data = bytearray(entry.read_bytes())
    data[len(data) // 2] ^= 1
    entry.write_bytes({"cut": data[:500], "flipped": data}.get(damage, pickle.dumps(Trap())))
    if damage == "pickled array":
        np.savez(entry, name=np.array([Trap()]))
    assert run(tmp_path) == (pytest.approx(approach), 1)
    assert run(tmp_path)[1] == 0


def test_the_entry_used_longest_ago_goes(tmp_path):
    run(tmp_path)
    (old,) = tmp_path.iterdir()
    os.utime(old, (1, 1))
    run(tmp_path, roller(COARSE, {"raceway.depth": 21}), megabytes=1.5e-6 * old.stat().st_size)
    (new,) = tmp_path.iterdir()
    assert new != old


def test_readers_see_a_whole_entry_while_others_write(tmp_path):
    cache = ModelCache(tmp_path)
    job = job_of(CASE)
    model = RollerModel(cache).contact(CASE).model

    def use(_):
        cache.store(job, model.plan, model.arrays())
        return cache.load(job, model.plan, model_from_arrays).fine.bodies[0].compliance

    with ThreadPoolExecutor(4) as pool:
        assert all(np.array_equal(found, model.fine.bodies[0].compliance) for found in pool.map(use, range(100)))
    assert len(list(tmp_path.iterdir())) == 1


def test_a_cache_that_cannot_be_written_is_no_error(tmp_path):
    (tmp_path / "file").touch()
    assert run(tmp_path / "file")[1] == 1
