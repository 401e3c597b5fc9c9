#!/usr/bin/env python3
"""Check the Word file of every sample, of the example own works, and of a volume and a report in a department's style.

Each file must be valid for `openxml-audit`, which holds the schemas of Microsoft's Open XML SDK. Each reference must
name a bookmark. LibreOffice must convert the file to a PDF that shows every printed result, and no formula with the
mark of an error.
"""

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unicodedata
import zipfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from openxml_audit import OpenXmlValidator

ROOT = Path(__file__).resolve().parent.parent
# LibreOffice draws this where it cannot read a formula.
FORMULA_ERROR = "¿"
PROFILE = """format = 1
ministry = "Министерство"
university = "Университет <&>"
faculty = "Факультет"
city = "Город"
logo = "logo.svg"
[page]
frame = true
[report]
contents = true
procedure = true
questions = true
"""
LOGO = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><circle cx="20" cy="20" r="18"/></svg>'

# A Word file, and the results that it must show.
Case = tuple[Path, set[str]]


def run(*words: object) -> str:
    done = subprocess.run(list(map(str, words)), capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{words[0]} {words[1]} failed:\n{done.stderr}")
    return done.stdout


def squeezed(text: str) -> str:
    """Without spaces, and with raised digits on the line."""
    return re.sub(r"[\s\u2060]", "", unicodedata.normalize("NFKC", text))


def results(binary: Path, *data: object) -> set[str]:
    solutions = map(json.loads, run(binary, "solve", *data, "--json").splitlines())
    return {step["printed"] for solution in solutions for step in solution["steps"]}


def write(binary: Path, only: str, folder: Path) -> list[Case]:
    ids = [json.loads(line)["id"] for line in run(binary, "works", "--json").splitlines()]
    cases = []
    for work in ids + [f"works/{path.name}" for path in sorted(ROOT.glob("works/*.toml"))]:
        if work.startswith(only):
            name, work = work.replace("/", "-"), str(ROOT / work) if work.endswith(".toml") else work
            written = Path(run(binary, "report", "--sample", work, "--format", "docx", "-o", folder).strip())
            cases.append((written.rename(folder / f"{name}.docx"), results(binary, "--sample", work)))
    if not only:
        (folder / "profile.toml").write_text(PROFILE, encoding="utf-8")
        (folder / "logo.svg").write_text(LOGO, encoding="utf-8")
        sheets = [ROOT / "samples/hydraulics/1.5.xlsx", ROOT / "samples/mechanics/3.xlsx"]
        run(binary, "bind", *sheets, "-o", folder / "volume.docx")
        cases.append((folder / "volume.docx", results(binary, sheets[0]) | results(binary, sheets[1])))
        framed = run(binary, "report", sheets[0], "--format", "docx", "--profile", folder / "profile.toml", "-o", folder)
        cases.append((Path(framed.strip()).rename(folder / "framed.docx"), results(binary, sheets[0])))
    return cases


def faults(case: Case, validator: OpenXmlValidator) -> list[str]:
    path, printed = case
    found = [f"invalid: {error}" for error in validator.validate(path).errors]
    with zipfile.ZipFile(path) as archive:
        xml = archive.read("word/document.xml").decode()
    found += [f"no bookmark {name}" for name in re.findall(r"REF (_\w+)", xml) if f'w:name="{name}"' not in xml]
    pdf = path.with_suffix(".pdf")
    if not pdf.exists():
        return [*found, "LibreOffice did not convert it"]
    text = squeezed(run("pdftotext", "-raw", pdf, "-"))
    found += ["LibreOffice cannot read a formula"] * (FORMULA_ERROR in text)
    return found + [f"lacks {result}" for result in sorted(printed) if squeezed(result) not in text]


def check(cases: list[Case]) -> list[str]:
    """One LibreOffice converts them all, since it is slow to start."""
    with tempfile.TemporaryDirectory() as settings:
        # The fonts of our PDFs stand in for those of Word.
        shutil.copytree(ROOT / "fonts", Path(settings, "user/fonts"))
        paths = [path for path, _ in cases]
        own = f"-env:UserInstallation={Path(settings).as_uri()}"
        run("soffice", own, "--headless", "--convert-to", "pdf", "--outdir", paths[0].parent, *paths)
    validator = OpenXmlValidator()
    return [f"{case[0].name}: {fault}" for case in cases for fault in faults(case, validator)]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path, nargs="?", default=ROOT / "target/release/hydrolab")
    parser.add_argument("--only", default="", help="the start of the works' ids, such as pumps/ or works/")
    parser.add_argument("--keep", type=Path, help="a folder in which to leave the Word files and their PDFs")
    parser.add_argument("--jobs", type=int, default=min(4, os.cpu_count() or 1))
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.keep or Path(scratch)
        cases = write(arguments.binary.resolve(), arguments.only, folder)
        for path, _ in cases:
            path.with_suffix(".pdf").unlink(missing_ok=True)
        shares = [cases[start :: arguments.jobs] for start in range(min(arguments.jobs, len(cases)))]
        with ProcessPoolExecutor(arguments.jobs) as pool:
            found = [fault for share in pool.map(check, shares) for fault in share]
    print(*found, f"{len(cases)} files, {sum(len(printed) for _, printed in cases)} results, {len(found)} faults", sep="\n")
    return 1 if found or not cases else 0


if __name__ == "__main__":
    sys.exit(main())
