#!/usr/bin/env python3
"""Check that LibreOffice recalculates the workbook of every sample to the values of its report.

Each workbook loses the stored values of its formulas, so LibreOffice must compute every one. It is tried as it is, and
in copies in which each kind of reading is changed once. hydrolab then reads the file that LibreOffice saved, and solves
it: every step must be the workbook's, unless the workbook warns of that step, or the report has come to
keep other spare digits. `check` must find no mistake in a workbook whose steps are all the same.
"""

import argparse
import json
import math
import os
import re
import subprocess
import sys
import tempfile
import zipfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import openpyxl

ROOT = Path(__file__).resolve().parent.parent
CHANGE = 0.97
# The cells that sum up the sheet of checks.
SUMMARY = "B5:B7"
NO_STEP = 1_000_000

Key = tuple[str, int | None, int]


@dataclass
class Case:
    path: Path
    # The flags that name an own work.
    work: list[str]
    # The report's steps, in the order of the workbook's.
    keys: list[Key]
    changed: list[str] = field(default_factory=list)


def run(binary: Path, *words: object) -> list[Any]:
    answer = subprocess.run([binary, *map(str, words), "--json"], capture_output=True, text=True)
    return [json.loads(line) for line in answer.stdout.splitlines()]


def by_key(solution: Any) -> dict[Key, Any]:
    met: Counter[tuple[str, int | None]] = Counter()
    steps = {}
    for step in solution["steps"]:
        met[step["id"], step["row"]] += 1
        steps[step["id"], step["row"], met[step["id"], step["row"]]] = step
    return steps


def changed(number: str) -> str:
    """The number a little less, to its own last place. One that is too short for that grows by one there."""
    places = len(number.partition(".")[2]) if "e" not in number.lower() else 12
    other = round(float(number) * CHANGE, places)
    return repr(other if other != float(number) else round(other + 10**-places, places))


def copy(source: Path, target: Path, cells: list[str]) -> None:
    """Copies a workbook without the stored values of its formulas, and changes some cells of its first sheet."""
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(target, "w") as new:
        for name in old.namelist():
            part = old.read(name)
            if name.startswith("xl/worksheets/sheet"):
                xml = re.sub(r"</f><v>[^<]*</v>", "</f>", part.decode())
                for cell in cells if name.endswith("/sheet1.xml") else []:
                    xml, count = re.subn(rf'(<c r="{cell}" s="\d+"><v>)([^<]*)', lambda it: it[1] + changed(it[2]), xml)
                    assert count == 1, f"{source.name}: no number in {cell}"
                part = xml.encode()
            new.writestr(name, part)


def write(binary: Path, work: str, together: int, folder: Path) -> list[Case]:
    name, own = re.sub(r"\W", "-", work), ["--work", str(ROOT / work)] if work.endswith(".toml") else []
    sample = ["--sample", str(ROOT / work) if own else work]
    subprocess.run([binary, "report", *sample, "--format", "xlsx", "-o", folder / name], capture_output=True, check=True)
    source = next((folder / name).glob("*.xlsx"))
    keys = list(by_key(run(binary, "solve", *sample)[0]))
    kinds: dict[str, str] = {}
    for cell in run(binary, "read", source, *own)[0]["cells"]:
        for use in cell["uses"]:
            # Of a column, the last cell: the first is often a zero that no instrument showed.
            if use["id"] == "reading" and isinstance(use["value"], float) and not use["quantity"].startswith("variant"):
                kinds[use["quantity"]] = cell["cell"]
    count = math.ceil(len(kinds) / together) if keys else 0
    cases = []
    for number, group in enumerate([[], *(list(kinds)[start::count] for start in range(count))]):
        cases.append(Case(folder / f"{name}-{number}.xlsx", own, keys, group))
        copy(source, cases[-1].path, [kinds[kind] for kind in group])
    return cases


def is_same(value: object, expected: float) -> bool:
    return isinstance(value, int | float) and math.isclose(value, expected, rel_tol=1e-9)


def is_rounded_otherwise(value: object, expected: float) -> bool:
    """Whether one number is the other with a figure or two more, and neither has more than a result may."""
    if not isinstance(value, int | float):
        return False
    figures = [next((count for count in range(3, 8) if is_same(float(f"{it:.{count}g}"), it)), 0) for it in (value, expected)]
    unit = 10 ** (math.floor(math.log10(abs(expected) or 1)) + 1 - min(figures))
    return 0 < min(figures) < max(figures) <= min(figures) + 2 and abs(value - expected) <= 0.5001 * unit


def compare(binary: Path, case: Case, saved: Path) -> tuple[str, list[str]]:
    """How the workbook fared, and its faults."""
    book = openpyxl.load_workbook(saved, read_only=True, data_only=True)
    sheet, _ = next(book.defined_names["first_stale_step"].destinations)
    changes, spare, first_stale = (row[0].value for row in book[sheet][SUMMARY])
    lines = [row for row in book.worksheets[1].iter_rows(max_col=5, values_only=True) if isinstance(row[0], int)]
    values = dict(zip(case.keys, (line[4] for line in lines), strict=True))
    faults = [] if changes == len(case.changed) else [f"it counts {changes} changed readings"]
    if not case.changed and (spare or first_stale != NO_STEP):
        faults.append(f"it warns of step {first_stale} and of {spare} spare digits with nothing changed")
    is_warned = first_stale != NO_STEP
    solved = run(binary, "solve", saved, *case.work)
    if not solved or "steps" not in solved[0]:
        return "refused", faults + ([] if case.changed else ["hydrolab cannot solve it"])
    expected = by_key(solved[0])
    # With new readings the report may keep other spare digits, which the workbook says. So the first step that differs
    # must be the same number, rounded at another place.
    sure = [key for key in case.keys[: first_stale - 1] if key in expected]
    other = next((key for key in sure if not is_same(values[key], expected[key]["value"])), None)
    if other and not (case.changed and is_rounded_otherwise(values[other], expected[other]["value"])):
        faults.append(f"{other[0]}, row {other[1]}, is {values[other]} and not {expected[other]['value']}")
    # Only the count of approximations may differ: those are rows of steps that both have.
    others = [key for key in values.keys() ^ expected.keys() if (key[1] or 0) < 3]
    if others and not is_warned:
        faults.append(f"the steps differ with no warning: {others}")
    if not is_warned and not other:
        marked = run(binary, "check", saved, *case.work, "-o", saved.with_suffix(""))
        statuses = {cell["status"] for marks in marked for cell in marks["cells"]}
        if case.keys and not marked or statuses - {"correct", "empty"}:
            faults.append(f"`check` gives {statuses}")
    return "warned" if is_warned else "other digits" if other else "equal", faults


def check(binary: Path, works: list[str], together: int, folder: Path) -> list[tuple[Case, str, list[str]]]:
    folder.mkdir(parents=True, exist_ok=True)
    cases = [case for work in works for case in write(binary, work, together, folder)]
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    # LibreOffice takes no more than some 250 files at once.
    for start in range(0, len(cases), 200):
        paths = [case.path for case in cases[start : start + 200]]
        command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "saved", *paths]
        subprocess.run(command, capture_output=True, check=True)
    return [(case, *compare(binary, case, folder / "saved" / case.path.name)) for case in cases]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path, nargs="?", default=ROOT / "target/release/hydrolab")
    parser.add_argument("--only", default="", help="the starts of the works' ids, such as pumps/,works/")
    parser.add_argument("--together", type=int, default=4, help="how many kinds of reading one copy changes")
    parser.add_argument("--keep", type=Path, help="a folder in which to leave the workbooks")
    parser.add_argument("--jobs", type=int, default=min(4, os.cpu_count() or 1))
    arguments = parser.parse_args()
    binary = arguments.binary.resolve()
    works = [path.relative_to(ROOT / "samples").with_suffix("").as_posix() for path in sorted(ROOT.glob("samples/*/*.xlsx"))]
    works += [path.relative_to(ROOT).as_posix() for path in sorted(ROOT.glob("works/*.toml"))]
    works = [work for work in works if work.startswith(tuple(arguments.only.split(",")))]
    with tempfile.TemporaryDirectory() as scratch, ProcessPoolExecutor(arguments.jobs) as pool:
        folder = (arguments.keep or Path(scratch)).resolve()
        shares = [
            pool.submit(check, binary, works[start :: arguments.jobs], arguments.together, folder / str(start))
            for start in range(arguments.jobs)
        ]
        results = [result for share in shares for result in share.result()]
    for case, outcome, faults in results:
        if faults or arguments.keep and outcome != "equal":
            print(f"{case.path.name} ({', '.join(case.changed)}): {outcome}", *faults[:4], sep="\n  ")
    outcomes = Counter(outcome for case, outcome, _ in results if case.changed)
    failed = sum(bool(faults) for _, _, faults in results)
    print(f"{len(works)} workbooks, {outcomes.total()} changed copies: {dict(outcomes)}; {failed} with faults")
    # A workbook that always warned would never be wrong.
    return 1 if failed or not results or not arguments.only and outcomes["equal"] < 0.6 * outcomes.total() else 0


if __name__ == "__main__":
    sys.exit(main())
