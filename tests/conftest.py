"""Fixtures for all tests, and the switch for the slow ones."""

import os
from dataclasses import dataclass

import pytest
from hypothesis import settings

from rollerlab.cli import main
from support import ROLLER_TEXT

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="also run the long studies behind docs/validation.md")


def pytest_collection_modifyitems(config, items):
    slow = [] if config.getoption("--slow") else [item for item in items if "slow" in item.keywords]
    config.hook.pytest_deselected(items=slow)
    items[:] = [item for item in items if item not in slow]


@pytest.fixture(autouse=True, scope="session")
def _own_cache(tmp_path_factory):
    os.environ["ROLLERLAB_CACHE"] = str(tmp_path_factory.mktemp("cache"))
    os.environ.pop("ROLLERLAB_CACHE_MB", None)


@dataclass
class Run:
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Runs the command in this process, in an empty folder that holds case.toml, and checks its exit status."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "case.toml").write_text(ROLLER_TEXT, encoding="utf-8")

    def run(*arguments, status=0):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        found = Run(stop.value.code, *capsys.readouterr())
        assert found.status == status, found.err + found.out
        return found

    return run
