"""Part 1 of `hydraulics`: statics and flow."""

from math import radians, sin, sqrt
from statistics import mean

from . import laws
from .laws import DENSITY, MM_HG, G, area, interpolate, root, thomson, velocity_head, viscosity
from .registry import Values, expected_by

# The Coriolis factor of turbulent flow.
ALPHA = 1.1
# Steel after several years of use: appendix 9.
ROUGHNESS = 0.19e-3


@expected_by("hydraulics/pressure_gauges")
def pressure_gauges() -> Values:
    weight, column, column_error = DENSITY[20] * G, 0.612 - 0.188, 0.002
    dial, dial_class = 4200, 0.025
    yield from (weight * column, dial)
    yield from (weight * column_error, dial * dial_class)
    yield from (column_error / column, dial_class)
    yield 748 * MM_HG + weight * column


@expected_by("hydraulics/plane_hatch", "matches_a_separate_calculation_under_vacuum")
def plane_hatch() -> Values:
    weight = (650 + 750) / 2 * G
    surface, depth, length, width = -20_000, 3.0, 1.3, 1.1
    top = surface + weight * depth
    bottom = top + weight * length * sin(radians(60))
    yield top
    yield (top + bottom) / 2 * length * width
    # The moment of the trapezoid of pressure about its lower edge.
    yield (2 * top + bottom) / 6 * length**2 * width


@expected_by("hydraulics/flow_meters")
def flow_meters() -> Values:
    counter = 0.050 / 46.3
    throttle = interpolate([(30, 1.05e-3), (40, 1.21e-3)], 71.5 - 37.0)
    weir = thomson(0.3514 - 0.2942)
    vessel_area, time, height_error, time_error = 0.12, 41.6, 0.002, 0.4
    vessel = vessel_area * (0.428 - 0.045) / time
    error = vessel * time_error / time + height_error * vessel_area / time
    yield from (1000 * flow for flow in (counter, throttle, weir, vessel))
    yield from (counter / vessel - 1, throttle / vessel - 1, error / vessel)
    yield error


@expected_by("hydraulics/flow_regimes")
def flow_regimes() -> Values:
    flows = [(gross - 0.215) / (DENSITY[18] * time) for gross, time in [(1.460, 60), (1.905, 30), (3.380, 20)]]
    yield from flows
    yield from (flow / area(0.022) * 0.022 / viscosity(18) for flow in flows)


@expected_by("hydraulics/bernoulli")
def bernoulli() -> Values:
    areas = [8.04e-4, 5.31e-4, 3.46e-4, 2.27e-4, 3.46e-4, 5.31e-4, 8.04e-4]
    distances = [0, 0.07, 0.14, 0.21, 0.34, 0.47, 0.60]
    levels = [0.724, 0.689, 0.610, 0.443, 0.556, 0.608, 0.627]
    flow = interpolate([(20, 0.429e-3), (30, 0.525e-3)], 72.4 - 44.3)
    axis = [interpolate([(0, 0.18), (0.60, 0.09)], distance) for distance in distances]
    totals = [level + ALPHA * velocity_head(flow / section) for level, section in zip(levels, areas)]
    yield flow
    yield from totals
    yield from (level - height for level, height in zip(levels, axis))
    for line in (axis, levels, totals):
        yield from ((line[i] - line[j]) / (distances[j] - distances[i]) for i, j in [(0, 3), (3, 6)])


@expected_by("hydraulics/head_loss/friction")
def friction_loss() -> Values:
    length, diameter = 2.5, 0.027
    losses = [0.485 - 0.441, 0.660 - 0.508, 0.925 - 0.559]
    velocities = [0.020 / time / area(diameter) for time in (70.4, 36.8, 23.5)]
    numbers = [velocity * diameter / viscosity(16) for velocity in velocities]
    per_factor = [length / diameter * velocity_head(velocity) for velocity in velocities]
    computed = [laws.kravtsov(reynolds, ROUGHNESS / diameter) * head for reynolds, head in zip(numbers, per_factor)]
    yield from numbers
    yield from (loss / head for loss, head in zip(losses, per_factor))
    for law in (laws.colebrook, laws.altshul):
        yield from (law(reynolds, ROUGHNESS / diameter) for reynolds in numbers)
    yield from computed
    yield from (own / loss - 1 for own, loss in zip(computed, losses))


@expected_by("hydraulics/head_loss/friction", "manometers_give_the_loss_through_the_density")
def friction_loss_by_manometers() -> Values:
    # `drives` has a density of its own for 20 °C.
    yield from (1000 * drop / (998.2 * G) for drop in (42.0 - 36.5, 85.0 - 63.0, 160.0 - 96.5))


@expected_by("hydraulics/head_loss/friction", "drives_takes_the_formula_of_the_zone")
def friction_by_zone() -> Values:
    laminar, smooth, mixed = (flow / area(0.020) * 0.020 / viscosity(20) for flow in (2e-5, 2e-4, 5e-4))
    yield from (64 / laminar, laws.blasius(smooth, 0.316), laws.altshul(mixed, 0.02 / 20), laws.shifrinson(0.5 / 20))


@expected_by("hydraulics/head_loss/local", "an_expansion_matches_a_separate_calculation")
def local_loss() -> Values:
    narrow, wide = (0.020 / 33.5 / area(diameter) for diameter in (0.021, 0.036))
    before, after = 0.667 + ALPHA * velocity_head(narrow), 0.702 + ALPHA * velocity_head(wide)
    # The slope of each pipe, from taps a metre apart, times the distance from the fitting.
    friction = [(0.960 - 0.694) * 0.10, (0.698 - 0.681) * 0.25]
    coefficient = (narrow / wide - 1) ** 2
    yield from (before, after, *friction, before - after - sum(friction))
    yield from (coefficient, coefficient * velocity_head(wide))


@expected_by("hydraulics/short_pipeline", "matches_a_separate_calculation_under_vacuum")
def short_pipeline() -> Values:
    length, diameter = 35, 0.153
    head = 17 - 10 - 15_000 / (DENSITY[20] * G)
    # An entry, a smooth bend, an open gate valve and a sharp bend of 30°.
    local = 0.5 + laws.smooth_bend(diameter, 0.15) + 0.05 + 0.20

    def spent(velocity: float) -> float:
        factor = laws.kravtsov(velocity * diameter / viscosity(20), ROUGHNESS / diameter)
        return (ALPHA + local + factor * length / diameter) * velocity_head(velocity)

    yield from (head, local, area(diameter) * root(lambda velocity: spent(velocity) - head, 0.1, 20))


@expected_by("hydraulics/water_hammer")
def water_hammer() -> Values:
    density, length, diameter, wall, allowed = DENSITY[40], 165, 0.159, 0.0045, 0.3e6
    water_modulus, steel_modulus = 2.06e9, 206e9
    velocity = 0.024 / area(diameter)
    wave = sqrt(water_modulus / density / (1 + water_modulus * diameter / (steel_modulus * wall)))
    yield from (velocity, 2 * density * velocity * length / allowed, wave, 2 * length / wave, density * wave * velocity)


@expected_by("hydraulics/outflow")
def outflow() -> Values:
    # The diameter, the rise in a tank of 0,12 m², the time, and μ of appendix 12.
    runs = [
        (0.012, 0.10, 44.0, 0.62),
        (0.012, 0.10, 33.4, 0.82),
        (0.010, 0.10, 41.7, 0.94),
        (0.018, 0.15, 38.6, 0.45),
        (0.012, 0.15, 41.9, 0.97),
    ]
    ideal_speed = sqrt(2 * G * 0.80)
    measured = [0.12 * rise / time for _, rise, time, _ in runs]
    yield from measured
    yield from (coefficient * area(diameter) * ideal_speed for diameter, _, _, coefficient in runs)
    # φ of the orifice, whose jet is 9,6 mm across.
    yield measured[0] / (area(0.0096) * ideal_speed)
    yield laws.emptying_time(0.20, 0.80, 0.50, 0.82, area(0.012))


NOTCH_FLOWS = [thomson(level - 0.085) for level in (0.2675, 0.2505, 0.2635, 0.2765, 0.2905, 0.3030)]


@expected_by("hydraulics/weir")
def weir() -> Values:
    width, bottom, crest = 0.25, 0.042, 0.342
    wall = crest - bottom
    full_head = 0.462 - crest + ALPHA * velocity_head(NOTCH_FLOWS[0] / (width * (0.462 - bottom)))
    thickness = 0.668 * full_head
    jet = 0.42 * sqrt(2 * G) * full_head**1.5 / thickness
    yield jet
    yield 0.3 * full_head + jet * sqrt(2 * (wall + 0.112 * full_head + thickness / 2) / G)

    heads = [level - crest for level in (0.444, 0.457, 0.472, 0.487, 0.502)]
    bazin = [(0.405 + 0.003 / head) * (1 + 0.55 * (head / (head + wall)) ** 2) for head in heads]
    rehbock = [0.403 + 0.053 * head / wall + 0.0007 / head for head in heads]
    chugaev = [0.402 + 0.054 * head / wall for head in heads]
    for coefficients in (bazin, rehbock, chugaev):
        flows = [own * width * sqrt(2 * G) * head**1.5 for own, head in zip(coefficients, heads)]
        yield from flows
    yield mean(flow / measured - 1 for flow, measured in zip(flows, NOTCH_FLOWS[1:]))


@expected_by("hydraulics/weir", "the_mark_of_the_notch_may_be_written_once")
def notch() -> Values:
    yield from NOTCH_FLOWS
