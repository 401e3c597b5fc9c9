#!/usr/bin/env python3
"""Measure hydrolab beside stock typst, XeLaTeX and an earlier release, all in one run. docs/performance.md gives the method.

Usage: bench/speed.py [BINARY] [--earlier BINARY] [--build FOLDER] [--reports N] [--repeats N] [--size SHARE] [--site FOLDER]
Needs Linux or macOS, `pip install typst`, and xelatex for its row. The site's rows need the site,
Chromium, and `npm ci` in tests/browser.
"""
import argparse
import itertools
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
REGIMES = [("ламинарный", 1200), ("переходный", 3100), ("турбулентный", 9000)]
MOST_MEGABYTES = 400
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
    cpu_seconds: float
    megabytes: float


def run(*command: object, folder: Path | None = None) -> Run:
    """Run a command to its end, and give its wall time, CPU time and peak memory."""
    with tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        child = subprocess.Popen([str(part) for part in command], cwd=folder, stdout=subprocess.DEVNULL, stderr=errors)
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode:
            errors.seek(0)
            sys.exit(f"{command[0]} failed: {errors.read().decode(errors='replace')[:1000]}")
    return Run(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024))


def stock(source: Path) -> float:
    """Compile a --source folder in a new process, and give the seconds of the compile alone."""
    command = [sys.executable, "-c", STOCK, source / "main.typ", source / "stock.pdf", source / "fonts"]
    return float(subprocess.run([str(part) for part in command], check=True, capture_output=True).stdout)


def medians(repeats: int, trials: dict[str, Callable[[], float]]) -> dict[str, float]:
    """Take the trials in turn, so that a busy moment falls on all alike. The first round only warms the disk cache."""
    rounds = [{name: trial() for name, trial in trials.items()} for _ in range(repeats + 1)][1:]
    return {name: statistics.median(each[name] for each in rounds) for name in trials}


def write_lines(path: Path, lines: list[str]) -> Path:
    path.write_text("\n".join(lines), encoding="utf-8")
    return path


def write_sheets(folder: Path, count: int, runs: int = 3) -> None:
    """Synthetic sheets of hydraulics/1.5, each with other readings."""
    chance = random.Random(1)
    folder.mkdir()
    for index in range(count):
        diameter, celsius, tare = chance.randint(18, 30), chance.randint(12, 28), chance.uniform(0.15, 0.3)
        lines = [f"d = {diameter} мм", "", "Наблюдаемый режим движения;Tв, °С;mт, кг;mбр, кг;t, с"]
        for regime, reynolds in itertools.islice(itertools.cycle(REGIMES), runs):
            seconds = chance.uniform(20, 60)
            net = reynolds * chance.uniform(0.9, 1.1) * 7.85e-7 * diameter * seconds
            lines.append(f"{regime};{celsius};{tare:.3f};{tare + net:.3f};{seconds:.1f}")
        write_lines(folder / f"{index:04}.csv", lines)


def write_pipes(path: Path, count: int) -> Path:
    """A synthetic sheet of pipelines/parallel."""
    chance = random.Random(1)
    pipes = [f"{chance.randint(300, 900)};{chance.choice([125, 150, 200])};0,8" for _ in range(count)]
    return write_lines(path, [f"Q = {25 * count} л/с", "", "l, м;d, мм;Δ, мм", *pipes])


def write_roster(path: Path, count: int) -> Path:
    """Students of one group, with many different variants."""
    names = ["Анна", "Иван", "Олег", "Мария"]
    students = [f"{index % 25 + 1};Студент{index} {names[index % 4]};{index * 7 % 100:02}" for index in range(count)]
    return write_lines(path, ["№;ФИО;Шифр", *students])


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
    row("One report, against stock typst's compile", f"{took['ours']:.3f} s, {took['stock']:.3f} s", ratio, "≤ 0.85", ratio <= 0.85)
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
    row(f"{count} reports, against stock typst", f"{ours:.1f} a second, {theirs:.1f}", ours / theirs, "≥ 4", ours / theirs >= 4)
    ratio = larger / smaller
    figures = f"{larger:.0f} MB, {smaller:.0f} MB"
    row(f"Peak memory, {count} reports against {few}", figures, ratio, "≤ 1.25, under 200 MB", ratio <= 1.25 and larger < 200)


def all_variants(binary: Path, work: Path, repeats: int) -> None:
    single = [binary, "report", "--work", "hydraulics/1.3a", "--code", "47", "--name", "Анна", "-o", work]
    trials = {"all": lambda: run(binary, "keys", "hydraulics/1.3a", "--json").seconds, "one": lambda: run(*single).seconds}
    took = medians(repeats, trials)
    ratio = took["all"] / took["one"]
    row("2800 variants of 1.3a to JSON, against one report", f"{took['all']:.3f} s, {took['one']:.3f} s", ratio, "≤ 10", ratio <= 10)


def all_samples(binary: Path, earlier: Path, work: Path, repeats: int) -> None:
    """Both programs get the earlier one's samples, since a later release reads whatever an earlier one wrote."""
    samples = work / "samples"
    run(earlier, "sample", "-o", samples)
    took = medians(repeats, {
        "ours": lambda: run(binary, "report", samples, "-o", work / "ours").seconds,
        "earlier": lambda: run(earlier, "report", samples, "-o", work / "earlier").seconds,
    })
    count, ratio = len(list(samples.rglob("*.xlsx"))), took["earlier"] / took["ours"]
    row(f"The earlier release, against this one, on {count} samples", f"{took['earlier']:.2f} s, {took['ours']:.2f} s", ratio, "≥ 1.5", ratio >= 1.5)


def memory_row(job: str, took: Run) -> None:
    ratio = took.megabytes / MOST_MEGABYTES
    row(f"Peak memory of {job}, against {MOST_MEGABYTES} MB", f"{took.megabytes:.0f} MB in {took.seconds:.1f} s", ratio, "≤ 1", ratio <= 1)


def large_jobs(binary: Path, work: Path, size: float) -> None:
    runs, students, reports, owners = (max(2, round(full * size)) for full in [1000, 5000, 100, 12])
    write_sheets(work / "runs", 1, runs)
    memory_row(f"a report of {runs} runs", run(binary, "report", work / "runs", "--work", "hydraulics/1.5", "-o", work))
    pipes = write_pipes(work / "pipes.csv", runs)
    memory_row(f"a report of {runs} pipes", run(binary, "report", pipes, "--work", "pipelines/parallel", "-o", work))
    roster = write_roster(work / "students.csv", students)
    memory_row(f"a key for {students} students", run(binary, "keys", "hydraulics/1.3a", "--roster", roster, "-o", work / "key"))

    (work / "bound").mkdir()
    for index, sample in zip(range(reports), itertools.cycle(sorted((ROOT / "samples").rglob("*.xlsx")))):
        shutil.copy(sample, work / "bound" / f"{index:03}.xlsx")
    memory_row(f"{reports} bound reports", run(binary, "bind", work / "bound", "-o", work / "volume.pdf"))

    workbook = [binary, "workbook", "hydraulics" if size >= 1 else "hydraulics/1.3a", "-o", work / "workbooks/workbook.pdf"]
    one, many = (run(*workbook, "--roster", write_roster(work / "owners.csv", count)) for count in [1, owners])
    memory_row(f"{owners} named workbooks", many)
    ratio = many.seconds / one.seconds
    row(f"{owners} named workbooks, against one", f"{many.seconds:.1f} s, {one.seconds:.1f} s", ratio, "≤ 4", ratio <= 4)


def clean_build(earlier: Path, work: Path) -> None:
    def minutes(tree: Path, target: str) -> float:
        return run("cargo", "build", "--release", "--locked", "--target-dir", work / target, folder=tree).cpu_seconds / 60

    ours, theirs = minutes(ROOT, "our-target"), minutes(earlier, "earlier-target")
    row("CPU time of a clean build, against the earlier release's", f"{ours:.1f} min, {theirs:.1f} min", ours / theirs, "≤ 0.6", ours <= 0.6 * theirs)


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
    parser.add_argument("--earlier", type=Path, metavar="BINARY", help="an earlier release, as a peer on all samples")
    parser.add_argument("--build", type=Path, metavar="FOLDER", help="that release's source: compare clean builds, in about an hour of CPU time")
    parser.add_argument("--reports", type=int, default=500, help="the size of the batch, at least 10")
    parser.add_argument("--repeats", type=int, default=13, help="how often each measure is taken; a batch, a quarter as often")
    parser.add_argument("--size", type=float, default=1, metavar="SHARE", help="the large jobs' share of their full size")
    parser.add_argument("--site", type=Path, default=ROOT / "target/site-files", help="what scripts/build_site.sh wrote")
    arguments = parser.parse_args()
    binary, batch_repeats = arguments.binary.resolve(), max(1, arguments.repeats // 4)
    print(f"On {CORES} cores:\n\n| Measure | Figures | Ratio | Target | |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        one_report(binary, Path(folder), arguments.repeats)
        many_reports(binary, Path(folder), max(arguments.reports, 10), batch_repeats)
        all_variants(binary, Path(folder), arguments.repeats)
        if arguments.earlier:
            all_samples(binary, arguments.earlier.resolve(), Path(folder), batch_repeats)
        large_jobs(binary, Path(folder), arguments.size)
        if arguments.site.is_dir():
            site(binary, arguments.site.resolve(), Path(folder), batch_repeats)
        if arguments.build:
            clean_build(arguments.build.resolve(), Path(folder))


if __name__ == "__main__":
    main()
