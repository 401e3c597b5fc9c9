#!/usr/bin/env python3
"""Check hydrolab's propagated errors against the package `uncertainties`, on the sample of every lab.

Each reading of the sample gets an error. `uncertainties` then works through the substitution of every step, as
`solve --json` gives it, with its own derivatives and its own account of readings that enter twice. A look-up or a fit
has no substitution: its derivatives come from solving the sheet again with one reading changed and no error stated.

A reading is left exact where a small change of it leads to other steps, as that of a setting which groups the runs
does. A step is left out where it has no derivative, as the greatest of two equal values has none.
"""

import argparse
import csv
import json
import math
import re
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import openpyxl
from uncertainties import std_dev, ufloat, umath, wrap

TOLERANCE = 0.02
# To find a derivative, a reading is changed by one in this figure. A longer number would be read as a computed one.
FIGURE = 6
# These are picked among the points of a drawn line, so they move in jumps and differences give no derivative.
ON_A_LINE = {"best_flow", "zone_from", "zone_to"}
NUMBER = re.compile(r"(?<![\w.])\d+(?:\.\d+)?")
FUNCTIONS: dict[str, Callable[..., Any]] = {
    **{name: getattr(umath, name) for name in ("sqrt", "sin", "cos", "tan", "atan", "log10", "exp")},
    **{"ln": umath.log, "cbrt": lambda x: x ** (1 / 3), "abs": abs, "min": min, "max": max},
}

Step = dict[str, Any]
Cell = tuple[int, int]


def run(binary: Path, *words: object) -> list[Any]:
    answer = subprocess.run([binary, *map(str, words), "--json"], capture_output=True, text=True)
    return [json.loads(line) for line in answer.stdout.splitlines()]


class Sample:
    """A lab's filled form as a grid, which can be solved with other texts in some cells."""

    def __init__(self, binary: Path, work: str, folder: Path) -> None:
        self.binary, self.work, self.folder = binary, work, folder
        subprocess.run([binary, "sample", work, "-o", folder], capture_output=True, check=True)
        rows = list(openpyxl.load_workbook(next(folder.rglob("*.xlsx"))).worksheets[0].iter_rows())
        self.grid = [["" if cell.value is None else str(cell.value) for cell in row] for row in rows]
        self.numbers: dict[Cell, float] = {
            (cell.row - 1, cell.column - 1): float(cell.value)
            for row in rows
            for cell in row
            if isinstance(cell.value, int | float) and cell.column > 1
        }

    def solve(self, changes: Sequence[dict[Cell, str]]) -> list[list[Step] | None]:
        """The steps for each set of changes; None where the sheet is refused."""
        paths = [self.folder / f"{index}.csv" for index in range(len(changes))]
        for path, change in zip(paths, changes):
            with path.open("w", encoding="utf-8", newline="") as file:
                lines = ([change.get((r, c), text) for c, text in enumerate(row)] for r, row in enumerate(self.grid))
                csv.writer(file, delimiter=";").writerows(lines)
        return self.solve_files(paths)

    def solve_files(self, paths: Sequence[Path]) -> list[list[Step] | None]:
        """The JSON names no file, so a batch with a refused sheet is split until that sheet stands alone."""
        solved = run(self.binary, "solve", *paths, "--work", self.work, "--exact")
        if len(solved) == len(paths):
            return [solution["steps"] for solution in solved]
        half = len(paths) // 2
        return self.solve_files(paths[:half]) + self.solve_files(paths[half:]) if half else [None]


def shift(value: float) -> float:
    return 10.0 ** (math.floor(math.log10(abs(value))) + 1 - FIGURE)


def written(value: float) -> str:
    """With a decimal comma, and never three decimals, which could be thousands."""
    text = f"{value:.12f}".rstrip("0").rstrip(".").replace(".", ",")
    return text + "0" if text[-4:-3] == "," else text


def outline(steps: list[Step] | None) -> list[tuple[str, int]] | None:
    return steps and [(step["id"], step["row"]) for step in steps]


def numbers_in(step: Step) -> list[float]:
    return [float(text) for text in NUMBER.findall(step["arithmetic"] or "")]


def differences(sample: Sample) -> tuple[list[float], int]:
    """The relative difference for each step that has an error, and the count of steps that have no derivative."""
    cells = [cell for cell, value in sample.numbers.items() if value]
    shifted = [{cell: written(sample.numbers[cell] + sign * shift(sample.numbers[cell]))} for cell in cells for sign in (-1, 1)]
    base, *others = sample.solve([{}, *shifted])
    assert base, f"{sample.work}: the sample is refused"
    pairs = {
        cell: (below, above)
        for cell, below, above in zip(cells, others[::2], others[1::2])
        if below and above and outline(below) == outline(base) == outline(above) and below != above
    }
    errors = {cell: shift(sample.numbers[cell]) * 500 * (1 + index % 5) for index, cell in enumerate(pairs)}
    stated = {cell: f"{written(sample.numbers[cell])} ± {written(error)}" for cell, error in errors.items()}
    # A course's own table of instruments would give the other readings errors too.
    exact = {cell: f"{written(value)} ± 0" for cell, value in sample.numbers.items() if not value}
    [ours] = sample.solve([stated | exact])
    assert ours and outline(ours) == outline(base), f"{sample.work}: stated errors change the steps"

    readings = [ufloat(sample.numbers[cell], error) for cell, error in errors.items()]
    solutions = [base, *(steps for pair in pairs.values() for steps in pair)]

    def by_differences(track: Sequence[float]) -> Any:
        """A number that moves as `track` does through the solutions. None where it has a corner or a jump."""
        slopes = []
        for reading, below, above in zip(readings, track[1::2], track[2::2]):
            if abs(above + below - 2 * track[0]) > 0.9 * abs(above - below) + 1e-10 * abs(track[0]) + 1e-13:
                return None
            slopes.append((above - below) / (2 * shift(reading.nominal_value)))
        return wrap(lambda *_: track[0], [lambda *_, slope=slope: slope for slope in slopes])(*readings)

    known: dict[tuple[float, ...], Any] = {}
    found, uneven = [], 0
    for index, step in enumerate(ours):
        track = tuple(steps[index]["si"] for steps in solutions)
        value, lists = by_differences(track), [numbers_in(steps[index]) for steps in solutions]
        if value is not None and lists[0] and all(len(numbers) == len(lists[0]) for numbers in lists):
            operands = [
                own[0] if len(set(own)) == 1 else known[own] if own in known else by_differences(own) for own in zip(*lists)
            ]
            places = iter(range(len(operands)))
            formula = NUMBER.sub(lambda _: f"x[{next(places)}]", base[index]["arithmetic"])
            value = None if any(x is None for x in operands) else eval(formula, {**FUNCTIONS, "x": operands})
        known[track] = value
        if value is None or step["id"] in ON_A_LINE or math.isnan(std_dev(value)):
            uneven += 1
            continue
        theirs, error = std_dev(value), step["error"] or 0.0
        # Where errors cancel, what is left is the noise of the differences.
        if max(theirs, error) > 1e-6 * abs(step["si"]) + 1e-12:
            found.append(abs(error - theirs) / max(theirs, error))
            if found[-1] > TOLERANCE:
                print(f"{sample.work}: {step['id']}, row {step['row']}: {error:.4g}, not {theirs:.4g}")
    return found, uneven


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("binary", type=lambda path: Path(path).resolve())
    parser.add_argument("works", nargs="*", help="the ids of labs; all by default")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")
    labs = arguments.works or [work["id"] for work in run(arguments.binary, "works") if work["kind"] == "lab"]
    everything, left_out = [], 0
    for work in labs:
        with tempfile.TemporaryDirectory() as folder:
            found, uneven = differences(Sample(arguments.binary, work, Path(folder)))
        assert found, f"{work}: no step has an error"
        print(f"{work}: {len(found)} steps differ by {max(found):.3%} at most; {uneven} left out", flush=True)
        everything, left_out = everything + found, left_out + uneven
    print(f"{len(labs)} labs, {len(everything)} steps: {max(everything):.3%} at most; {left_out} left out")
    return int(max(everything) > TOLERANCE)


if __name__ == "__main__":
    sys.exit(main())
