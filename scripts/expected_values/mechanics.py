"""The labs of `mechanics`."""

from math import sqrt
from statistics import mean, stdev

from . import laws
from .laws import KGF_PER_CM2, MM_HG, G, area, fit, interpolate, root, velocity_head, viscosity
from .registry import Values, expected_by

WEIGHT = 1000 * G
# Steel after several years of use.
ROUGHNESS = 0.225e-3


def friction_factor(velocity: float, diameter: float, kinematic: float, roughness: float = ROUGHNESS) -> float:
    return laws.zoned_friction(velocity * diameter / kinematic, roughness / diameter, smooth_to=40, smooth_factor=0.3164)


@expected_by("mechanics/accuracy", "repeats_give_an_interval_by_the_class_and_one_by_the_scatter")
def intervals() -> Values:
    readings = [1.00e6, 1.05e6, 0.98e6, 1.02e6]
    errors = [0.06 * 2.5e6, stdev(readings)]
    yield errors[1]
    yield from (mean(readings) + sign * error for sign in (-1, 1) for error in errors)


@expected_by("mechanics/viscosity")
def engler() -> Values:
    temperatures = [22, 34, 45, 58]
    degrees = [time / 51 for time in (885, 497, 289, 154)]
    kinematic = [(0.0731 * degree - 0.0631 / degree) * 1e-4 for degree in degrees]
    yield from degrees + kinematic
    yield from (own * 880 / (1 + 0.00075 * (celsius - 50)) for own, celsius in zip(kinematic, temperatures))
    yield kinematic[2] * (kinematic[3] / kinematic[2]) ** ((50 - 45) / (58 - 45))


@expected_by("mechanics/pressure")
def pressure() -> Values:
    air, gauge, vacuum = 748 * MM_HG, 1.20 * KGF_PER_CM2, 210 * MM_HG
    yield from (air, gauge, vacuum, air + gauge, air - vacuum)
    # Formula 2.5 is in kgf/cm², and takes 98 100 Pa for one.
    surfaces = [1.50, 1.20, 0.80, 0.40]
    yield from ((surface + WEIGHT * 1.70 / 98_100) * KGF_PER_CM2 for surface in surfaces)
    for surface, upper in zip(surfaces, [1.60, 1.28, 0.90, 0.48]):
        yield abs(upper / (surface + WEIGHT * 0.85 / 98_100) - 1)


@expected_by("mechanics/regimes")
def regimes() -> Values:
    velocities = [flow / area(0.010) for flow in (0.0005 / 56.4, 0.001 / 21.6)]
    yield from velocities
    yield from (velocity * 0.010 / 1e-6 for velocity in velocities)


@expected_by("mechanics/bernoulli")
def bernoulli() -> Values:
    flow, diameters = interpolate([(40, 0.00070), (60, 0.00086)], 46), [0.040, 0.025, 0.040]
    yield from (flow / area(diameter) * diameter / viscosity(18) for diameter in diameters)
    kinetic = [velocity_head(flow / area(diameter)) for diameter in diameters]
    first, second, third = (level + 1.06 * own for level, own in zip([0.815, 0.662, 0.705], kinetic))
    yield from (*kinetic, first, second, third, first - second, second - third, first - third)


@expected_by("mechanics/friction")
def friction() -> Values:
    length, diameter = 15, 0.0155
    velocities = [0.005 / time / area(diameter) for time in (96.4, 58.2, 39.6)]
    losses = [0.214 - 0.034, 0.545 - 0.092, 1.180 - 0.198]
    measured = [loss / (length / diameter * velocity_head(velocity)) for loss, velocity in zip(losses, velocities)]
    computed = [friction_factor(velocity, diameter, viscosity(18)) for velocity in velocities]
    yield from (velocity * diameter / viscosity(18) for velocity in velocities)
    yield from measured + computed
    yield from (abs(1 - theory / test) for test, theory in zip(measured, computed))


@expected_by("mechanics/friction", "each_zone_has_its_formula")
def friction_by_zone() -> Values:
    yield from (friction_factor(flow / area(0.0155), 0.0155, 1e-6, 0.1e-3) for flow in (2e-5, 5e-5, 2e-4, 1e-3))


@expected_by("mechanics/nozzles")
def nozzles() -> Values:
    ideal_speed = sqrt(2 * G * 0.85)
    yield from (throw * sqrt(G / (2 * 0.40)) / ideal_speed for throw in (0.55, 0.94, 1.11))
    runs = [(0.014, 0.258), (0.010, 0.232), (0.0065, 0.113)]
    discharge = [0.20 * rise / 180 / (area(diameter) * ideal_speed) for diameter, rise in runs]
    yield from discharge
    yield from (laws.emptying_time(0.16, 0.85, 0.75, own, area(0.010)) for own in (discharge[1], 0.82))


PUMP_FLOWS = [0, 0.010 / 55.2, 0.020 / 55.8, 0.030 / 55.4, 0.040 / 55.6, 0.050 / 55.4]
PUMP_GAUGES = [(2.10, 15), (2.02, 25), (1.80, 45), (1.44, 80), (0.92, 130), (0.25, 190)]
PUMP_HEADS = [(gauge * KGF_PER_CM2 + vacuum * MM_HG) / WEIGHT for gauge, vacuum in PUMP_GAUGES]


@expected_by("mechanics/pump")
def pump() -> Values:
    drawn = [1.10 * 222, 1.28 * 220, 1.44 * 221, 1.58 * 219, 1.68 * 220, 1.75 * 218]
    power_factor, motor_efficiency = 0.9, 0.85
    yield from PUMP_HEADS
    for flow, head, apparent in zip(PUMP_FLOWS, PUMP_HEADS, drawn):
        yield WEIGHT * flow * head / (apparent * power_factor * motor_efficiency)


@expected_by("mechanics/network")
def network() -> Values:
    # Variant 1 of table 8.3.
    static_head, length, diameter, local = 2, 50, 0.020, 15

    def needed(flow: float) -> float:
        velocity = flow / area(diameter)
        factor = friction_factor(velocity, diameter, 1e-6) if flow else 0
        return static_head + (factor * length / diameter + local) * velocity_head(velocity)

    most, head = PUMP_FLOWS[-1], fit(PUMP_FLOWS, PUMP_HEADS)
    yield from (needed(2 * most * step / 5) for step in range(6))
    single = root(lambda flow: head(flow) - needed(flow), 0, most)
    parallel = root(lambda flow: head(flow / 2) - needed(flow), 0, 2 * most)
    series = root(lambda flow: 2 * head(flow) - needed(flow), 0, most)
    for flow in (single, parallel, series):
        yield from (flow, needed(flow))
    yield from (parallel / single, needed(series) / needed(single))
