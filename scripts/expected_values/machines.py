"""The tests of pumps, motors and cylinders: part 2 of `hydraulics`, and `drives`."""

from math import sqrt
from statistics import mean

from .laws import MM_HG, VAPOUR_PRESSURE, G, area, common, fit, interpolate, root, velocity_head
from .registry import Values, expected_by

HOUR = 3600

# Work 2.2. Each run's flow, its rise of pressure, and the power that three phases draw.
TEST_FLOWS = [0.100 / 14.6, 0.100 / 19.2, 0.060 / 17.1, 0.040 / 21.5, 0]
TEST_RISES = [1000 * (outlet - inlet) for outlet, inlet in [(90, -48), (138, -31), (174, -18), (191, -10), (186, -7)]]
TEST_DRAWN = [3 * phase for phase in (665, 600, 505, 410, 290)]
TEST_FACTOR = 1.1 / (2 * G) * (1 / area(0.040) ** 2 - 1 / area(0.050) ** 2)
TEST_HEADS = [0.25 + rise / (1000 * G) + TEST_FACTOR * flow**2 for flow, rise in zip(TEST_FLOWS, TEST_RISES)]
TEST_USEFUL = [1000 * G * flow * head for flow, head in zip(TEST_FLOWS, TEST_HEADS)]


@expected_by("hydraulics/pump_test")
def pump_test() -> Values:
    motor = [(600, 390), (1000, 730), (1400, 1080), (1800, 1430), (2200, 1770)]
    powers = [interpolate(motor, drawn) for drawn in TEST_DRAWN]
    efficiencies = [useful / power for useful, power in zip(TEST_USEFUL, powers)]
    yield from (TEST_FACTOR, *TEST_FLOWS, *TEST_HEADS, *powers, *efficiencies)
    # The peak of a cubic through the origin.
    cubic = fit(TEST_FLOWS, efficiencies, powers=(1, 2, 3))
    yield max(cubic(TEST_FLOWS[0] * step / 1000) for step in range(1001))
    # The head at the flow where К 20/18 is most efficient by appendix 17.
    yield fit(TEST_FLOWS, TEST_HEADS)(0.005)


@expected_by("hydraulics/pump_test", "the_flow_may_come_from_any_meter_and_each_can_show_a_shut_valve")
@expected_by("hydraulics/pump_test", "the_shut_valve_needs_no_time_however_it_is_written")
def pump_test_flows() -> Values:
    yield from TEST_FLOWS


@expected_by("hydraulics/pump_test", "the_shaft_power_comes_from_whatever_the_sheet_has")
def pump_test_by_motor_efficiency() -> Values:
    yield from (0.8 * drawn for drawn in TEST_DRAWN)


@expected_by("hydraulics/pump_test", "with_nothing_known_of_the_motor_the_efficiency_is_that_of_the_set")
def pump_test_with_its_motor() -> Values:
    yield from (useful / drawn for useful, drawn in zip(TEST_USEFUL, TEST_DRAWN))


def cavitation_run(inlet_kpa: float, outlet_kpa: float) -> tuple[float, float]:
    """The margin and the head at 10 m³/h."""
    # The test's values take 998,2 kg/m³, where appendix 6 has 998,3. That is well within the test's tolerance.
    weight = 998.2 * G
    inlet_head, outlet_head = (velocity_head(10 / HOUR / area(bore)) for bore in (0.050, 0.032))
    margin = (748 * MM_HG + 1000 * inlet_kpa - VAPOUR_PRESSURE[20]) / weight + inlet_head
    return margin, 0.65 + 1000 * (outlet_kpa - inlet_kpa) / weight + 1.1 * (outlet_head - inlet_head)


@expected_by("hydraulics/cavitation")
def cavitation() -> Values:
    inlets = [-8.6, -33.0, -58.2, -82.5, -80.1, -75.0, -66.4, -46.0]
    outlets = [154.4, 130.3, 104.6, 14.0, 66.2, 79.6, 95.7, 117.0]
    runs = list(map(cavitation_run, inlets, outlets))
    yield from (head for _, head in runs)
    yield from (margin for margin, _ in runs)
    # On the chart, the five runs of the greatest margin are level, and the other three fall.
    curve = sorted(runs, reverse=True)
    level = mean(head for _, head in curve[:5])
    first = interpolate([(head, margin) for margin, head in curve[4:6]], 0.98 * level)
    chord = [(first, 0.98 * level), curve[-1]]
    second, _ = max(curve[5:], key=lambda run: run[1] - interpolate(chord, run[0]))
    yield from (level, first, second, 1.1 * first)
    yield interpolate([(9.0, 3.0), (10.8, 3.2)], 10.0)


@expected_by("hydraulics/cavitation", "one_high_reading_does_not_end_the_level_part")
def cavitation_with_a_high_reading() -> Values:
    """The test writes 18,70 m for 18,67: it takes 1,24 m for the height and velocity heads, which are 1,21 m."""
    yield common(
        [cavitation_run(inlet, outlet)[1] for inlet, outlet in [(-30, 141), (-55, 116), (-61, 110), (-72, 99)]]
    )


def stand_head(flow: float, outlet_kpa: float, inlet_kpa: float, inlets: int = 1) -> float:
    """On the stand of work 2.4, where pumps in parallel have an inlet each and one outlet."""
    kinetic = velocity_head(flow / area(0.040)) - velocity_head(flow / inlets / area(0.050))
    return 0.65 + (outlet_kpa - inlet_kpa) / G + kinetic


SINGLE_FLOWS = [flow / HOUR for flow in (14.2, 12.0, 9.6, 7.1, 4.8, 2.3, 0)]
SINGLE_OUTLETS = [107.9, 134.5, 159.8, 174.0, 185.2, 187.6, 182.9]
SINGLE_HEADS = list(map(stand_head, SINGLE_FLOWS, SINGLE_OUTLETS, [-14.2, -11.3, -8.4, -6.3, -4.9, -4.1, -3.8]))


@expected_by("hydraulics/single_pump")
def single_pump() -> Values:
    yield from SINGLE_HEADS


@expected_by("hydraulics/pump_coupling")
def pump_coupling() -> Values:
    yield from SINGLE_HEADS
    yield from (0.82 * drawn for drawn in (1340, 1260, 1130, 990, 830, 670, 530))

    series_flows = [flow / HOUR for flow in (14.1, 11.9, 9.5, 7.2, 4.7, 2.4, 0)]
    outlets = [233.8, 283.1, 329.4, 356.3, 379.0, 384.2, 375.5]
    series_heads = list(map(stand_head, series_flows, outlets, [-14.0, -11.2, -8.3, -6.4, -4.8, -4.1, -3.8]))
    parallel_flows = [flow / HOUR for flow in (27.6, 23.2, 18.7, 14.0, 9.3, 4.6, 0)]
    outlets = [92.4, 124.7, 152.6, 170.3, 183.5, 186.9, 183.1]
    inlets = zip([-13.4, -10.7, -8.1, -6.2, -4.8, -4.0, -3.8], [-13.9, -11.0, -8.4, -6.4, -5.0, -4.2, -3.8])
    parallel_heads = [
        stand_head(flow, outlet, mean(both), inlets=2) for flow, outlet, both in zip(parallel_flows, outlets, inlets)
    ]
    yield from series_heads + parallel_heads
    yield from (flow / area(0.050) for flow in series_flows)
    yield from (flow / 2 / area(0.050) for flow in parallel_flows)

    # The fitted curves are compared at 0,8 of the single pump's greatest flow.
    flow = 0.8 * SINGLE_FLOWS[0]
    head, parallel = fit(SINGLE_FLOWS, SINGLE_HEADS)(flow), fit(parallel_flows, parallel_heads)
    yield fit(series_flows, series_heads)(flow) / head
    yield root(lambda both: parallel(both) - head, flow, parallel_flows[0]) / flow


@expected_by("hydraulics/pump_coupling", "theory_doubles_the_catalogue_point")
def coupling_by_the_catalogue() -> Values:
    flow, head, power = 9 / HOUR, 18.8, 880
    yield from (2 * head, 2 * flow, 2 * power, 2 * power)


# Work 2.8a. The tachometer shows twice the speed, the nominal speed is 32 s⁻¹, and the wattmeter's division is 25 W.
GEAR_RUNS = [(15.8, 64.4), (16.1, 64.0), (16.4, 63.6), (16.8, 63.2), (17.2, 62.8)]
GEAR_FLOWS = [0.005 / time * tachometer / 2 / 32 for time, tachometer in GEAR_RUNS]
GEAR_RISES = [0.60e6 + 14e3, 1.60e6 + 14e3, 2.80e6 + 13e3, 4.00e6 + 13e3, 5.20e6 + 12e3]
GEAR_POWERS = [25 * divisions * 0.797 for divisions in (19, 36, 56, 75, 96)]


@expected_by("hydraulics/gear_pump", "a_flow_meter_may_stand_for_the_counter")
@expected_by("hydraulics/gear_pump", "converted_readings_are_not_converted_again")
@expected_by("hydraulics/gear_pump", "drives_keeps_its_own_symbol_for_the_rise_of_pressure")
def gear_pump_efficiencies() -> Values:
    yield from (flow * rise / power for flow, rise, power in zip(GEAR_FLOWS, GEAR_RISES, GEAR_POWERS))


@expected_by("hydraulics/gear_pump")
def gear_pump() -> Values:
    yield from (*GEAR_FLOWS, *GEAR_RISES, *GEAR_POWERS, *gear_pump_efficiencies())
    time, tachometer = GEAR_RUNS[-1]
    yield 0.005 / (10e-6 * tachometer / 2 * time)


# Work 2.8b, in cm³ and seconds: four runs at each of two settings.
MOTOR_VOLUMES = [5000] * 4 + [3000] * 4
MOTOR_FLOWS = [volume / time for volume, time in zip(MOTOR_VOLUMES, [27.8, 28.3, 28.9, 29.6, 32.9, 34.1, 35.5, 37.0])]


@expected_by("hydraulics/piston_motor")
def piston_motor() -> Values:
    yield from MOTOR_FLOWS
    yield from (volume / (volume + leak) for volume, leak in zip(MOTOR_VOLUMES, [42, 83, 131, 184, 41, 96, 158, 226]))
    # cm³ times MPa is N·m.
    supplies = [1.30, 2.35, 3.50, 4.65, 1.00, 2.15, 3.30, 4.45]
    returns = [0.30, 0.30, 0.30, 0.25, 0.15, 0.15, 0.15, 0.10]
    yield from (0.159 * 11.2 * (supply - back) for supply, back in zip(supplies, returns))
    yield from (0.159 * 10 * load * 0.8 for load in (0.6, 1.5, 2.5, 3.5, 0.5, 1.5, 2.5, 3.5))


@expected_by("hydraulics/piston_motor", "each_setting_of_the_regulator_has_its_own_finding")
def piston_motor_fall_of_flow() -> Values:
    yield from (1 - MOTOR_FLOWS[first + 3] / MOTOR_FLOWS[first] for first in (0, 4))


@expected_by("hydraulics/cylinder")
def cylinder() -> Values:
    cap, ring, efficiency = area(0.063), area(0.063) - area(0.025), 0.95
    yield from (1e6 * cap * 0.190 / time for time in (12.1, 12.2, 12.2, 12.4, 12.5, 12.7, 13.0, 13.3))
    backs = [0.20e6] * 4 + [0.15e6] * 4
    for loader, back in zip([1.0e6, 1.5e6, 2.0e6, 2.5e6, 3.0e6, 3.5e6, 4.0e6, 4.5e6], backs):
        yield (loader * cap - 0.10e6 * ring + back * ring) * efficiency
    for supply, back in zip([1.15e6, 1.70e6, 2.20e6, 2.75e6, 3.25e6, 3.80e6, 4.30e6, 4.85e6], backs):
        yield (supply * cap - back * ring) * efficiency


BAR = 1e5
PNEUMATIC_CAP, PNEUMATIC_RING = area(0.020), area(0.020) - area(0.008)


@expected_by("drives/pneumatic_cylinder")
def pneumatic_cylinder() -> Values:
    def subsonic_share(back: float) -> float:
        """ISO 6358 with b = 0,5, for a gauge pressure in bar and 1 bar outside."""
        return sqrt(1 - (max(1 / (1 + back) - 0.5, 0) / 0.5) ** 2)

    caps = [2.92, 3.42, 3.91, 4.41, 4.90, 2.94, 3.42, 3.92, 4.41, 4.91, 2.91, 3.41, 3.90, 4.40, 4.90]
    backs = [0.88, 1.45, 2.01, 2.58, 3.14, 0.29, 0.83, 1.40, 1.96, 2.53, 3.02, 3.59, 4.15, 4.72, 5.29]
    yield from (loader * BAR * PNEUMATIC_CAP for loader in (1.5, 2.0, 0))
    yield from (BAR * (cap * PNEUMATIC_CAP - back * PNEUMATIC_RING) for cap, back in zip(caps, backs))
    unloaded = zip([4.02, 4.00, 3.98, 3.97, 3.96], backs[10:])
    conductance = mean(0.100 / time * PNEUMATIC_RING / (BAR * subsonic_share(back)) for time, back in unloaded)
    yield conductance
    speeds = [conductance * BAR * subsonic_share(back) / PNEUMATIC_RING for back in backs]
    yield common([speed for run, speed in enumerate(speeds) if run not in (0, 5, 6)])
    yield from (speeds[0], speeds[5], speeds[6])


@expected_by("drives/pneumatic_cylinder", "a_given_conductance_needs_no_unloaded_runs")
def pneumatic_cylinder_of_given_conductance() -> Values:
    yield 10e-6 / PNEUMATIC_RING
