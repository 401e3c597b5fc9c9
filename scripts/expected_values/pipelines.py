"""The problems of `pipelines`."""

from . import laws
from .laws import area, root, velocity_head, viscosity
from .registry import Values, expected_by

G = 9.8


def friction_loss(flow: float, length: float, diameter: float, roughness: float, kinematic: float) -> float:
    velocity = flow / area(diameter)
    factor = laws.zoned_friction(velocity * diameter / kinematic, roughness / diameter, smooth_to=20, smooth_factor=0.316)
    return factor * length / diameter * velocity_head(velocity, G)


@expected_by("pipelines/series")
def series() -> Values:
    flow, roughness, kinematic = 0.020, 0.06e-3, 9e-6
    pipes = [(20, 0.150), (15, 0.125), (10, 0.100)]
    losses = [friction_loss(flow, length, diameter, roughness, kinematic) for length, diameter in pipes]
    first, second, third = (velocity_head(flow / area(diameter), G) for _, diameter in pipes)
    contractions = [(1 - (125 / 150) ** 2) / 2, (1 - (100 / 125) ** 2) / 2]
    yield from losses
    yield sum(losses) + contractions[0] * second + contractions[1] * third + third - first

    resistance = sum(length / diameter**5 for length, diameter in pipes)
    whole = sum(length for length, _ in pipes)
    equivalent = (whole / resistance) ** (1 / 5)
    yield equivalent
    local = (sum(contractions) + 1) * velocity_head(flow / area(equivalent), G)
    yield friction_loss(flow, whole, equivalent, roughness, kinematic) + local
    yield resistance * 0.100**5


def long_pipe(flow: float, length: float, diameter: float) -> float:
    return friction_loss(flow, length, diameter, 0.5e-3, viscosity(10))


@expected_by("pipelines/long", "finds_each_of_the_three_unknowns")
def long_pipeline() -> Values:
    def head(flow: float, second: float) -> float:
        return long_pipe(flow, 900, 0.200) + long_pipe(flow, 500, second)

    yield root(lambda flow: head(flow, 0.150) - 25, 0.001, 1)
    yield head(0.030, 0.150)
    yield root(lambda diameter: head(0.030, diameter) - 25, 0.05, 0.5)


@expected_by("pipelines/long", "a_pipe_known_by_its_modulus_stands_beside_others")
def long_pipeline_with_a_modulus() -> Values:
    def head(flow: float, second: float) -> float:
        return 900 * (flow / 0.341) ** 2 + long_pipe(flow, 500, second)

    yield root(lambda flow: head(flow, 0.150) - 25, 0.001, 1)
    yield root(lambda diameter: head(0.030, diameter) - 25, 0.05, 0.5)
