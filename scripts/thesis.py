"""Redraws the comparisons of Fedyk (2015) into results/thesis. docs/validation.md explains where they differ."""

import argparse
from pathlib import Path

import rollerlab
from rollerlab.output.language import LANGUAGES

CASES = Path(__file__).parents[1] / "cases/thesis"
COMPARISONS = {"sharp-and-chamfered": ("sharp", "chamfered"), "traditional-and-modified": ("traditional", "modified")}


def solved(name: str) -> rollerlab.Result:
    print(f"solving {name}", flush=True)
    return rollerlab.solve(rollerlab.load_case(CASES / f"{name}.toml"))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--out", type=Path, default=Path("results/thesis"))
    parser.add_argument("--language", choices=LANGUAGES, default="en")
    options = parser.parse_args()
    for folder, names in COMPARISONS.items():
        rollerlab.save(rollerlab.compare([*map(solved, names)]), options.out / folder, language=options.language)
    rollerlab.save(solved("three-part"), options.out / "three-part", language=options.language)
    print(f"Written to {options.out}")
