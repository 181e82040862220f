"""A kind that is defined wholly in this file goes through every shared command, with no change to the package."""

import json
from typing import Annotated, Literal

import pytest
from pydantic import Field

from rollerlab import read_result, registry
from rollerlab.case.base import Case, Force, Length, Section, Stress, by_kind, key
from rollerlab.output.listings import says
from rollerlab.output.pictures import Picture
from rollerlab.progress import timing
from rollerlab.results import Result
from rollerlab.values.declare import value, values
from rollerlab.values.summaries import summary_of

STARTER = """kind = "bar"

[bar]
length = "1 m"
force = "21 kN"
section = { kind = "square", side = 10 }
"""


class Square(Section):
    kind: Literal["square"] = "square"
    side: Length = key("Of the section.", 10.0, gt=0)

    def area(self):
        return self.side**2


class Flat(Section):
    kind: Literal["flat"] = "flat"
    width: Length = key("Of the section.", 20.0, gt=0)
    thickness: Length = key("Of the section.", 2.5, gt=0)

    def area(self):
        return self.width * self.thickness


class Bar(Section):
    length: Length = key("Unloaded.", gt=0)
    force: Force = key("Along the bar.", gt=0)
    modulus: Stress = key("Young's modulus.", 210000.0, gt=0)
    notched: bool = key("Whether it has a sharp notch.", False)
    section: Annotated[Square | Flat, Field(discriminator="kind"), by_kind("square")] = Square()


class BarCase(Case):
    kind: Literal["bar"] = "bar"
    bar: Bar


@values
class BarValues:
    stretch_mm: float = value(
        "Stretch", "mm", uk="Видовження", shown="µm", trust=says("formula"), tolerance=0.01, headline=1
    )
    stress_mpa: float = value("Stress", "MPa", uk="Напруження", tolerance=0.01, headline=2, singular_if="notched")
    notched: bool = value("Has a notch", listing=None)


class BarKind(registry.Kind):
    name = "bar"

    def keys(self):
        return BarCase

    def values(self):
        return BarValues

    def starter(self):
        return STARTER

    def solve(self, case, model, stress):
        bar = case.bar
        with timing() as seconds:
            tension = bar.force / bar.section.area()
            found = BarValues(stretch_mm=bar.length * tension / bar.modulus, stress_mpa=tension, notched=bar.notched)
        table = {"z_mm": [0.0, bar.length], "displacement_mm": [0.0, found.stretch_mm]}
        return Result(summary_of(case, found, [], seconds), {"along": table})

    def pictures(self, result, fields):
        from rollerlab.output.style import new_figure

        figure = new_figure("Displacement", result.title, height=3)
        table = result.tables["along"]
        figure.subplots().plot(table["z_mm"], table["displacement_mm"])
        return [Picture("along", "The bar stretches evenly.", figure)]


@pytest.fixture(autouse=True)
def bar_file(tmp_path, monkeypatch):
    """Registers the kind for one test, and writes its starter as bar.toml."""
    monkeypatch.setattr(registry, "_KINDS", registry.result_kinds())
    registry.register(BarKind())
    (tmp_path / "bar.toml").write_text(BarKind().starter())


def row(out, label):
    return next(line.split() for line in out.splitlines() if line.startswith(label))


def test_run_and_report(cli, tmp_path):
    out = cli("run", "bar.toml", "--no-plots").out
    assert row(out, "Stretch") == ["Stretch", "1000", "µm", "formula"]
    assert read_result("results/bar")["stretch_mm"] == pytest.approx(1)
    cli("report", "results/bar", "--language", "uk")
    page = (tmp_path / "results/bar/report.html").read_text(encoding="utf-8")
    assert "Видовження" in page
    assert "bar.section.side" in page
    assert (tmp_path / "results/bar/along.png").exists()


def test_a_key_with_several_kinds_of_table(cli):
    cli("run", "bar.toml", "--no-plots", "--set", "bar.section=flat")
    assert read_result("results/bar")["stress_mpa"] == pytest.approx(420)
    error = cli("run", "bar.toml", "--set", "bar.section.side=-1", status=2).err
    assert "bar.section.side: must be greater than 0" in error


def test_sweep(cli, tmp_path):
    out = cli("sweep", "bar.toml", "--vary", "bar.force=21kN,42kN", "--vary", "bar.notched=false,true").out
    table = read_result("results/bar-sweep").tables["sweep"]
    assert table["stretch_mm"] == pytest.approx([1, 1, 2, 2])
    assert "Stretch, µm" in out
    assert out.count("420.0") == 2
    assert out.count("420.0*") == 1
    assert (tmp_path / "results/bar-sweep/sweep.png").exists()


def test_compare(cli, tmp_path):
    cli("run", "bar.toml", "--no-plots", "--set", "bar.notched=true", "--set", "title=Notched")
    out = cli("compare", "results/bar", "bar.toml", "--set", "bar.length=2 m").out
    assert row(out, "Stretch") == ["Stretch", "µm", "1000", "2000"]
    assert row(out, "Stress") == ["Stress", "MPa", "210.0*", "210.0"]
    assert (tmp_path / "results/comparison/comparison.png").exists()


def test_check(cli, tmp_path):
    cli("check", "bar.toml", "--update")
    assert "1 of 1 cases passed" in cli("check", "bar.toml").out
    file = tmp_path / "results/baselines/bar.json"
    baseline = json.loads(file.read_text())
    assert set(baseline["values"]) == {"stretch_mm", "stress_mpa"}
    baseline["values"]["stretch_mm"]["value"] = 1.05
    file.write_text(json.dumps(baseline))
    assert "stretch_mm -4.76%" in cli("check", "bar.toml", status=1).out


def test_a_renamed_key_fails_its_check_and_is_then_guarded_by_its_new_name(cli, tmp_path):
    @values
    class Renamed:
        elongation_mm: float = value("Stretch", "mm", tolerance=0.01)

    class RenamedKind(BarKind):
        def values(self):
            return Renamed

        def solve(self, case, model, stress):
            stretch = super().solve(case, model, stress)["stretch_mm"]
            return Result(summary_of(case, Renamed(elongation_mm=stretch), [], {"total_s": 0.0}))

    cli("check", "bar.toml", "--update")
    registry.register(RenamedKind())
    out = cli("check", "bar.toml", status=1).out
    assert "value missing" in out
    assert "the new result has no number for stretch_mm" in out
    cli("check", "bar.toml", "--update")
    assert set(json.loads((tmp_path / "results/baselines/bar.json").read_text())["values"]) == {"elongation_mm"}
