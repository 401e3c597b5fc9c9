"""The constants, tables, formulas and numerical methods that several calculations share. All is in SI."""

import csv
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from math import log10, sqrt
from pathlib import Path

# As the books take them.
G = 9.81
PI = 3.14

MM_HG = 133.322387
KGF_PER_CM2 = 98066.5

# Appendix 6 of `hydraulics`, by the temperature in °C.
DENSITY = {15: 999.2, 16: 999.0, 18: 998.7, 20: 998.3, 40: 992.3, 60: 983.2}
VAPOUR_PRESSURE = {20: 2339.0, 60: 19920.0}

Point = tuple[float, float]
Function = Callable[[float], float]


def table(name: str) -> list[dict[str, str]]:
    """The rows of a book's table that is too long to repeat here."""
    path = Path(__file__).resolve().parents[2] / "crates/hydraulics/data" / name
    lines = path.read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))


def interpolate(points: Iterable[Point], x: float) -> float:
    for (x0, y0), (x1, y1) in pairwise(sorted(points)):
        if x0 <= x <= x1:
            return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    raise ValueError(f"{x} is outside the table")


def root(function: Function, low: float, high: float) -> float:
    """By bisection."""
    assert function(low) * function(high) <= 0
    for _ in range(100):
        middle = (low + high) / 2
        low, high = (low, middle) if function(low) * function(middle) <= 0 else (middle, high)
    return low


def fit(xs: Sequence[float], ys: Sequence[float], powers: Sequence[int] = (0, 1, 2)) -> Function:
    """The least-squares polynomial of these powers, by Gauss–Jordan elimination of the normal equations."""
    rows = [[sum(x ** (i + j) for x in xs) for j in powers] + [sum(y * x**i for x, y in zip(xs, ys))] for i in powers]
    for index in range(len(rows)):
        pivot = [entry / rows[index][index] for entry in rows[index]]
        rows = [[entry - row[index] * own for entry, own in zip(row, pivot)] for row in rows]
        rows[index] = pivot
    return lambda x: sum(row[-1] * x**power for row, power in zip(rows, powers))


def common(values: Sequence[float]) -> float:
    """The one value that a test writes for several runs."""
    assert max(values) - min(values) <= 1e-9 * abs(values[0]), values
    return values[0]


def viscosity(celsius: float) -> float:
    """Of water: appendix 5 of `hydraulics`."""
    return interpolate([(10, 1.3e-6), (20, 1.0e-6), (30, 0.8e-6)], celsius)


def area(diameter: float) -> float:
    return PI * diameter**2 / 4


def velocity_head(velocity: float, g: float = G) -> float:
    return velocity**2 / (2 * g)


def blasius(reynolds: float, factor: float) -> float:
    """The books write the factor as 0,316 or as 0,3164."""
    return factor / sqrt(sqrt(reynolds))


def altshul(reynolds: float, relative_roughness: float) -> float:
    return 0.11 * sqrt(sqrt(68 / reynolds + relative_roughness))


def shifrinson(relative_roughness: float) -> float:
    return 0.11 * sqrt(sqrt(relative_roughness))


def zoned_friction(reynolds: float, relative_roughness: float, smooth_to: float, smooth_factor: float) -> float:
    """λ by zone. `smooth_to` is the Re·Δ/d at which the course ends the zone of smooth pipes."""
    if reynolds < 2320:
        return 64 / reynolds
    if reynolds * relative_roughness < smooth_to:
        return blasius(reynolds, smooth_factor)
    if reynolds * relative_roughness < 500:
        return altshul(reynolds, relative_roughness)
    return shifrinson(relative_roughness)


def kravtsov(reynolds: float, relative_roughness: float) -> float:
    rough: float = 0.177 * relative_roughness ** (1 / 3)
    return 64 / reynolds + (0.035 / rough - 1.39) / sqrt(reynolds) + rough


def colebrook(reynolds: float, relative_roughness: float) -> float:
    def excess(factor: float) -> float:
        return 1 / sqrt(factor) + 2 * log10(relative_roughness / 3.7 + 2.51 / (reynolds * sqrt(factor)))

    return root(excess, 0.005, 0.2)


def smooth_bend(diameter: float, radius: float) -> float:
    """Weisbach's ζ for 90°."""
    return 0.131 + 0.163 * sqrt(diameter / radius) ** 7


def thomson(head: float) -> float:
    """The flow over a right-angled notch."""
    return 1.4 * sqrt(head) ** 5


def emptying_time(tank: float, start: float, end: float, coefficient: float, outlet: float) -> float:
    return 2 * tank * (sqrt(start) - sqrt(end)) / (coefficient * outlet * sqrt(2 * G))
