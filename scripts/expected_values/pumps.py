"""The problems of `pumps`."""

from math import sqrt

from .laws import DENSITY, KGF_PER_CM2, VAPOUR_PRESSURE, G, area, interpolate, table, velocity_head
from .registry import Values, expected_by


@expected_by("pumps/duty", "a_surface_pump_worked_separately")
def duty() -> Values:
    flow, weight, drawn, ratio = 18 / 3600, 1000 * G, 2950, 2400 / 2900
    inlet = -0.35 * KGF_PER_CM2 / weight + velocity_head(flow / area(0.050))
    outlet = 2.75 * KGF_PER_CM2 / weight + velocity_head(flow / area(0.040))
    head, shaft = outlet - inlet, 0.82 * drawn
    useful = weight * flow * head
    yield from (head, useful, useful / shaft, useful / drawn, head * ratio**2, shaft * ratio**3)
    # The standard atmosphere at 600 m.
    air = 101_325 * (1 - 0.0065 * 600 / 288.15) ** 5.25588
    limit = (air - VAPOUR_PRESSURE[20]) / (DENSITY[20] * G)
    yield from (air, limit, limit + inlet)


FLOW_L_MIN = 250
# Each pipe's length in m, its bore in mm, and the factor of its material.
PIPES = [(8, 68, 1.0), (120, 52.5, 0.8)]
VELOCITIES = [FLOW_L_MIN / 60_000 / area(bore / 1000) for _, bore, _ in PIPES]
# Hazen–Williams in metres a metre, with the reference's 10 kPa to a metre.
SLOPES: list[float] = [factor * 6.05e7 * (FLOW_L_MIN / 120) ** 1.85 / bore**4.87 / 10 for _, bore, factor in PIPES]


def fitting_loss(kind: str, pipe: int) -> float:
    points = [(float(row["velocity_m_s"]), float(row[kind]) / 100) for row in table("fitting_losses.csv")]
    return interpolate(points, VELOCITIES[pipe])


@expected_by("pumps/losses", "a_line_worked_separately")
def losses() -> Values:
    friction = [slope * length for slope, (length, _, _) in zip(SLOPES, PIPES)]
    yield from friction
    for (length, bore, _), velocity in zip(PIPES, VELOCITIES):
        lang = 0.02 + 0.0018 / sqrt(velocity * bore / 1000)
        yield lang * length / (bore / 1000) * velocity_head(velocity)
    local = [fitting_loss(kind, 0) for kind in ("foot_valve", "smooth_0.6")]
    local += [fitting_loss("check_valve", 1), fitting_loss("gate_valve", 1)]
    local += [2 * fitting_loss("sharp_60", 1), fitting_loss("exit", 1)]
    yield from local
    yield sum(friction + local)


@expected_by("pumps/losses", "fittings_as_equivalent_lengths")
def losses_by_length() -> Values:
    yield from (15 * SLOPES[0], 5 * SLOPES[0], 15 * SLOPES[1], 5 * SLOPES[1])
    yield from (2 * fitting_loss("sharp_60", 1), fitting_loss("exit", 1))
