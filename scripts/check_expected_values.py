#!/usr/bin/env python3
"""Work out the values that the works' tests expect, and check that the tests expect just those.

The calculations are in expected_values/. They use the books' formulas and tables and the tests' inputs, and never run
hydrolab. Each yields its values in the order in which its test writes them. The check fails if

- a value is not in the test, to a unit of the last digit that the test writes, or to 0.003 % if that is more;
- the test has a number of three or more figures that was not worked out, other than in arithmetic of its own;
- a test claims a separate calculation, and there is none for it here.
"""

import argparse
import math
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from expected_values import hydraulics, machines, mechanics, pipelines, pump_stations, pumps  # noqa: F401
from expected_values.registry import CALCULATIONS, ROUGH

WORKS = Path(__file__).resolve().parent.parent / "crates/hydraulics/src/works"
CLAIM = re.compile(r"separate[ _]calculation|worked[ _]separately|Python|NumPy|expected_values", re.IGNORECASE)
# The tests' own tolerance, which bounds that of a short number such as 0.6.
WIDEST = 0.002
# A number of five or six figures may have been worked out from rounded ones.
NARROWEST = 3e-5


@dataclass(frozen=True)
class Literal:
    """A decimal number in a test."""

    text: str
    # An operand shows its own origin, as in `1.0 - 4.02 / 4.98`.
    is_operand: bool

    @property
    def number(self) -> Decimal:
        return Decimal(re.sub(r"\.0$", "", self.text))

    @property
    def needs_a_source(self) -> bool:
        return len(self.number.as_tuple().digits) >= 3 and not self.is_operand

    def stands_for(self, value: float, is_rough: bool) -> bool:
        last_digit = math.inf if is_rough else 10.0 ** int(self.number.as_tuple().exponent)
        tolerance = min(max(last_digit, NARROWEST * abs(value)), WIDEST * abs(value))
        return abs(value - float(self.number)) <= tolerance + 1e-15


@dataclass(frozen=True)
class Test:
    name: str
    literals: list[Literal]
    claims: bool


def literals(code: str) -> list[Literal]:
    code = re.sub(r'"[^"\n]*"|//.*', "", code)
    numbers = re.finditer(r"(?<![\w.])-?\d[\d_]*\.\d[\d_]*(e-?\d+)?", code)
    return [
        Literal(
            number[0].replace("_", ""),
            bool(re.search(r" [-+*/] \(*$", code[: number.start()]) or re.match(r" [-+*/] ", code[number.end() :])),
        )
        for number in numbers
    ]


def tests_in(path: Path) -> Iterator[Test]:
    """A test claims a separate calculation in its name or comments, or else the head of its tests.rs does."""
    source = path.read_text(encoding="utf-8")
    module = path.relative_to(WORKS).with_suffix("").as_posix().removesuffix("/tests")
    all_claim = path.name == "tests.rs" and bool(CLAIM.search("".join(re.findall(r"(?m)^//!.*", source))))
    arrays = dict(re.findall(r"const (\w+): \[f64; \d+\] =\s*(\[[^\]]*\]);", source))
    for test in re.finditer(r"(?ms)(?:^ *///[^\n]*\n)*^( *)#\[test\]\s+fn (\w+)\(.*?^\1}", source):
        found = literals(re.sub(r"\w+", lambda word: arrays.get(word[0], word[0]), test[0]))
        claims = bool(CLAIM.search(test[0])) or all_claim and any(literal.needs_a_source for literal in found)
        yield Test(f"{module}::{test[2]}", found, claims)


def faults(test: Test, values: list[float]) -> Iterator[str]:
    rest, is_rough = test.literals, test.name in ROUGH
    for value in values:
        place = next((index for index, literal in enumerate(rest) if literal.stands_for(value, is_rough)), None)
        passed = [literal.text for literal in rest[:place] if literal.needs_a_source]
        if place is None or passed:
            yield f"worked out {value:.7g}, but the test has {passed[0] if passed else 'no such number'}"
            # The numbers after it may be out of step.
            return
        rest = rest[place + 1 :]
    yield from (f"{literal.text} was not worked out" for literal in rest if literal.needs_a_source)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--show", metavar="TEXT", help="print the values of the tests whose names have this text")
    show = parser.parse_args().show

    tests = {test.name: test for path in sorted(WORKS.rglob("*.rs")) for test in tests_in(path)}
    claimed = [name for name, test in tests.items() if test.claims]
    errors = [f"{name}: claims a separate calculation, but has none" for name in claimed if name not in CALCULATIONS]
    count = 0
    for name, calculation in CALCULATIONS.items():
        values = list(calculation())
        count += len(values)
        if show is not None and show in name:
            print(f"{name}:", *(f"{value:.6g}" for value in values))
        found = faults(tests[name], values) if name in tests else ["there is no such test"]
        errors += [f"{name}: {fault}" for fault in found]
    for error in errors:
        print(error, file=sys.stderr)
    print(f"{count} values of {len(CALCULATIONS)} tests, {len(errors)} faults")
    return 1 if errors else 0


if __name__ == "__main__":
    sys.exit(main())
