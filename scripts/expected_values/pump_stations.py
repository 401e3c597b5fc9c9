"""Works 2.5 and 2.6 of `hydraulics`: a catalogue pump on a network, and the ways to regulate it.

The pump is the one that the test names: the book chooses it by eye, on a chart.
"""

from dataclasses import dataclass

from . import laws
from .laws import DENSITY, VAPOUR_PRESSURE, G, area, interpolate, root, table, velocity_head, viscosity
from .registry import Values, expected_by

WEIGHT = DENSITY[20] * G
# Formula 2.38: a slowed pump keeps this share of its efficiency.
SLOWED = 0.98


@dataclass(frozen=True)
class Pumps:
    """Like pumps in parallel, by appendices 16–28."""

    name: str
    count: int = 1

    @property
    def passport(self) -> dict[str, str]:
        return next(row for row in table("pumps.csv") if row["pump"] == self.name)

    def curve(self, column: str) -> list[laws.Point]:
        rows = (row for row in table("pump_curves.csv") if row["pump"] == self.name and row[column])
        return [(self.count * float(row["flow_l_s"]) / 1000, float(row[column])) for row in rows]

    def head(self, flow: float) -> float:
        return interpolate(self.curve("head_m"), flow)

    def efficiency(self, flow: float) -> float:
        return interpolate(self.curve("efficiency_percent"), flow) / 100

    def suction(self, flow: float) -> float:
        """The cavitation characteristic, which goes on along its last segment."""
        points = self.curve("suction_m")
        (x0, y0), (x1, y1) = points[-2:]
        return interpolate(points, flow) if flow <= x1 else y1 + (y1 - y0) * (flow - x1) / (x1 - x0)

    def throttled_power(self, flow: float) -> float:
        return WEIGHT * flow * self.head(flow) / self.efficiency(flow)

    def crossing(self, static_head: float, resistance: float, beyond: float) -> float:
        """The flow at which the pumps meet the curve H = static_head + resistance·Q²."""
        heads = self.curve("head_m")
        return root(lambda flow: interpolate(heads, flow) - static_head - resistance * flow**2, beyond, heads[-1][0])


def installation(variant: int, x: int, pumps: Pumps) -> Values:
    row = next(row for row in table("variants_installation.csv") if row["variant"] == str(variant))
    given = {name: float(value) for name, value in row.items()}
    flow = (given["design_flow"] + x) / 1000

    # Each pipe's bore, and its nominal bore in mm.
    pipes = [
        ((float(pipe["outer_mm"]) - 2 * float(pipe["wall_mm"])) / 1000, float(pipe["nominal_mm"]))
        for pipe in table("steel_pipes.csv")
    ]
    # The nearest pipes on each side of a trial velocity. Table 2.9 wants 0,8 m/s in a suction pipe over 250 mm.
    for trial in (1.0, 1.2):
        suction, nominal = min(pipe for pipe in pipes if area(pipe[0]) >= flow / trial)
        discharge, _ = max(pipe for pipe in pipes if area(pipe[0]) <= flow / trial)
        if flow / area(suction) >= (0.8 if nominal > 250 else 0.6):
            break

    def friction(length: float, bore: float) -> float:
        return laws.altshul(flow / area(bore) * bore / viscosity(20), 0.19e-3 / bore) * length / bore

    foot_valve = interpolate([(75, 8.5), (100, 7), (150, 6), (200, 5.2), (250, 4.4)], nominal)
    local = foot_valve + 2 * laws.smooth_bend(suction, 1.5 * nominal / 1000)
    suction_loss = (friction(given["suction_length"], suction) + local) * velocity_head(flow / area(suction))
    loss = suction_loss + 1.15 * friction(given["discharge_length"], discharge) * velocity_head(flow / area(discharge))
    static_head = given["upper_level"] - given["lower_level"] + 1e6 * given["upper_pressure"] / WEIGHT
    working = pumps.crossing(static_head, loss / flow**2, flow)
    yield from (suction, discharge, static_head + loss, working)

    # The allowed suction height: formula 2.8 by the margin, or 2.7 by the vacuum height.
    listed, working_loss = pumps.suction(working), suction_loss * (working / flow) ** 2
    if pumps.passport["suction"] == "margin":
        yield (98_000 - VAPOUR_PRESSURE[20]) / WEIGHT - working_loss - listed
    else:
        inlets = pumps.count * area(float(pumps.passport["inlet_mm"]) / 1000)
        yield listed - working_loss - velocity_head(working / inlets)

    useful, efficiency = WEIGHT * flow * (static_head + loss), pumps.efficiency(working)
    trimmed = (flow / working) ** (1 / 3)
    yield pumps.throttled_power(flow)
    yield useful / (1 - (1 - efficiency) / trimmed**0.25)
    yield useful / (SLOWED * efficiency)


@expected_by("hydraulics/installation", "variants_worked_separately")
def installations() -> Values:
    yield from installation(7, 5, Pumps("К 90/35"))
    yield from installation(8, 25, Pumps("К 90/55", 2))
    yield from installation(1, 13, Pumps("К 20/30а", 2))
    yield from installation(3, 0, Pumps("К 20/30"))


@expected_by("hydraulics/regulation", "the_sample_gives_the_years_saving")
def regulation() -> Values:
    pump, rpm, most_flow, most_head = Pumps("К 90/35"), 2900, 90 / 3600, 30
    days, motor_efficiency, tariff = 253, 0.88, 0.32
    # Table 2.12 gives the static head, and each duty's flow and hours a day.
    static_head = most_head / 10 + 0.8 * most_head
    flows, hours = [most_flow, 2 / 3 * most_flow], [6, 12]
    resistance = (most_head - static_head) / most_flow**2
    duties = [(flow, static_head + resistance * flow**2) for flow in flows]
    working = pump.crossing(static_head, resistance, most_flow)
    throttled = [pump.throttled_power(flow) for flow in flows]
    slowed = [WEIGHT * flow * head / (SLOWED * pump.efficiency(working)) for flow, head in duties]
    yield from (resistance, working, *throttled, *slowed)
    yield from (rpm * flow / working for flow in flows)
    yield from (rpm * flow / pump.crossing(0, head / flow**2, flow) for flow, head in duties)

    def kilowatt_hours(powers: list[float]) -> float:
        return sum(power / 1000 / motor_efficiency * daily * days for power, daily in zip(powers, hours))

    saved = kilowatt_hours(throttled) - kilowatt_hours(slowed)
    yield from (kilowatt_hours(throttled), saved, saved * tariff)
