#!/usr/bin/env python3
"""Measure hydrolab beside stock typst and XeLaTeX, all in one run. docs/performance.md gives the method.

Usage: bench/speed.py [BINARY] [--reports N] [--repeats N] [--site FOLDER]
Needs Linux or macOS, `pip install typst`, and xelatex for its row. The site's rows need the site,
Chromium, and `npm ci` in tests/browser.
"""
import argparse
import json
import os
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import latex

ROOT = Path(__file__).resolve().parent.parent
CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
# Prints the seconds of the compile alone, without Python's start and the import.
STOCK = """
import sys, time, typst
start = time.perf_counter()
typst.compile(sys.argv[1], output=sys.argv[2], font_paths=[sys.argv[3]], ignore_system_fonts=True)
print(time.perf_counter() - start)
"""


@dataclass
class Run:
    seconds: float
    megabytes: float


def run(*command: object, folder: Path | None = None) -> Run:
    """Run a command to its end, and give its wall time and peak memory."""
    with tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        child = subprocess.Popen([str(part) for part in command], cwd=folder, stdout=subprocess.DEVNULL, stderr=errors)
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode:
            errors.seek(0)
            sys.exit(f"{command[0]} failed: {errors.read().decode(errors='replace')[:1000]}")
    return Run(seconds, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024))


def stock(source: Path) -> float:
    """Compile a --source folder in a new process, and give the seconds of the compile alone."""
    command = [sys.executable, "-c", STOCK, source / "main.typ", source / "stock.pdf", source / "fonts"]
    return float(subprocess.run([str(part) for part in command], check=True, capture_output=True).stdout)


def medians(repeats: int, trials: dict[str, Callable[[], float]]) -> dict[str, float]:
    """Take the trials in turn, so that a busy moment falls on all alike. The first round only warms the disk cache."""
    rounds = [{name: trial() for name, trial in trials.items()} for _ in range(repeats + 1)][1:]
    return {name: statistics.median(each[name] for each in rounds) for name in trials}


def write_sheets(folder: Path, count: int) -> None:
    """Synthetic sheets of hydraulics/1.5, each with other readings."""
    chance = random.Random(1)
    folder.mkdir()
    for index in range(count):
        diameter, celsius, tare = chance.randint(18, 30), chance.randint(12, 28), chance.uniform(0.15, 0.3)
        lines = [f"d = {diameter} мм", "", "Наблюдаемый режим движения;Tв, °С;mт, кг;mбр, кг;t, с"]
        for regime, reynolds in [("ламинарный", 1200), ("переходный", 3100), ("турбулентный", 9000)]:
            seconds = chance.uniform(20, 60)
            net = reynolds * chance.uniform(0.9, 1.1) * 7.85e-7 * diameter * seconds
            lines.append(f"{regime};{celsius};{tare:.3f};{tare + net:.3f};{seconds:.1f}")
        (folder / f"{index:04}.csv").write_text("\n".join(lines), encoding="utf-8")


def row(measure: str, figures: str, ratio: float, target: str, is_met: bool) -> None:
    print(f"| {measure} | {figures} | {ratio:.2f} | {target} | {'met' if is_met else 'missed'} |", flush=True)


def one_report(binary: Path, work: Path, repeats: int) -> None:
    sheet = ROOT / "samples/hydraulics/1.5.xlsx"
    run(binary, "report", sheet, "--source", "-o", work)
    source = work / "1.5"
    trials = {"ours": lambda: run(binary, "report", sheet, "-o", work).seconds, "stock": lambda: stock(source)}
    latex.write_twin(source)
    if shutil.which("xelatex"):
        trials["latex"] = lambda: run("xelatex", "-interaction=batchmode", "report.tex", folder=source).seconds
    took = medians(repeats, trials)
    ratio = took["ours"] / took["stock"]
    row("One report, against stock typst's compile", f"{took['ours']:.3f} s, {took['stock']:.3f} s", ratio, "≤ 1.25", ratio <= 1.25)
    if "latex" in took:
        ratio = took["latex"] / took["ours"]
        row("XeLaTeX, against one report", f"{took['latex']:.3f} s, {took['ours']:.3f} s", ratio, "≥ 6", ratio >= 6)


def many_reports(binary: Path, work: Path, count: int, repeats: int) -> None:
    few = count // 10
    write_sheets(work / "many", count)
    write_sheets(work / "few", few)
    report = [binary, "report", "--work", "hydraulics/1.5"]
    run(*report, work / "few", "--source", "-o", work / "sources")
    sources = [path for path in (work / "sources").iterdir() if path.is_dir()]
    rounds = []
    for _ in range(repeats):
        large, small = run(*report, work / "many", "-o", work / "out"), run(*report, work / "few", "-o", work / "out")
        # Only the compiles count for stock typst, so Python's start is not held against it.
        with ThreadPoolExecutor(CORES) as pool:
            theirs = CORES / statistics.mean(pool.map(stock, sources * 2))
        rounds.append((count / large.seconds, theirs, large.megabytes, small.megabytes))
    ours, theirs, larger, smaller = map(statistics.median, zip(*rounds))
    row(f"{count} reports, against stock typst", f"{ours:.1f} a second, {theirs:.1f}", ours / theirs, "≥ 2.5", ours / theirs >= 2.5)
    ratio = larger / smaller
    figures = f"{larger:.0f} MB, {smaller:.0f} MB"
    row(f"Peak memory, {count} reports against {few}", figures, ratio, "≤ 1.25, under 200 MB", ratio <= 1.25 and larger < 200)


def all_variants(binary: Path, work: Path, repeats: int) -> None:
    single = [binary, "report", "--work", "hydraulics/1.3a", "--code", "47", "--name", "Анна", "-o", work]
    trials = {"all": lambda: run(binary, "keys", "hydraulics/1.3a", "--json").seconds, "one": lambda: run(*single).seconds}
    took = medians(repeats, trials)
    ratio = took["all"] / took["one"]
    row("2800 variants of 1.3a to JSON, against one report", f"{took['all']:.3f} s, {took['one']:.3f} s", ratio, "≤ 10", ratio <= 10)


def site(binary: Path, folder: Path, work: Path, repeats: int) -> None:
    write_sheets(work / "site", 6)
    sheets = sorted((work / "site").iterdir())
    command = ["node", ROOT / "tests/browser/measure.js", *sheets]
    native, first, later = [], [], []
    for _ in range(repeats):
        measured = json.loads(subprocess.check_output(command, env={**os.environ, "SITE": str(folder)}))
        first.append(measured["seconds"][0])
        later.extend(measured["seconds"][1:])
        native.extend(run(binary, "report", sheet, "--work", "hydraulics/1.5", "-o", work).seconds for sheet in sheets)
    megabytes, ours = measured["bytes"] / 1e6, statistics.median(native)
    row("The site's first visit, against 10 MB", f"{megabytes:.2f} MB", megabytes / 10, "≤ 1", megabytes <= 10)
    for name, seconds in [("first report", statistics.median(first)), ("later reports", statistics.median(later))]:
        row(f"The site's {name}, against the program's", f"{seconds:.3f} s, {ours:.3f} s", seconds / ours, "≤ 3", seconds <= 3 * ours)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("binary", nargs="?", type=Path, default=ROOT / "target/release/hydrolab")
    parser.add_argument("--reports", type=int, default=500, help="the size of the batch, at least 10")
    parser.add_argument("--repeats", type=int, default=13, help="how often each measure is taken; a batch, half as often")
    parser.add_argument("--site", type=Path, default=ROOT / "target/site-files", help="what scripts/build_site.sh wrote")
    arguments = parser.parse_args()
    binary = arguments.binary.resolve()
    print(f"On {CORES} cores:\n\n| Measure | Figures | Ratio | Target | |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        one_report(binary, Path(folder), arguments.repeats)
        many_reports(binary, Path(folder), max(arguments.reports, 10), (arguments.repeats + 1) // 2)
        all_variants(binary, Path(folder), arguments.repeats)
        if arguments.site.is_dir():
            site(binary, arguments.site.resolve(), Path(folder), (arguments.repeats + 1) // 2)


if __name__ == "__main__":
    main()
