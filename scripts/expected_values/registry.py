"""Which calculation belongs to which test."""

from collections.abc import Callable, Iterator

Values = Iterator[float]
Calculation = Callable[[], Values]

CALCULATIONS: dict[str, Calculation] = {}
# The tests whose numbers hold to the tests' tolerance, but not to their last digit.
ROUGH: set[str] = set()


def expected_by(
    module: str, test: str = "matches_a_separate_calculation", is_rough: bool = False
) -> Callable[[Calculation], Calculation]:
    """Names a calculation's test by its module under crates/hydraulics/src/works, and its function."""

    def register(calculation: Calculation) -> Calculation:
        assert f"{module}::{test}" not in CALCULATIONS
        CALCULATIONS[f"{module}::{test}"] = calculation
        if is_rough:
            ROUGH.add(f"{module}::{test}")
        return calculation

    return register
