"""What each place that runs or compiles shaders is given, and gives back."""

from dataclasses import dataclass
from pathlib import Path
from typing import Protocol

from library import Floats, Recipe

ROOT = Path(__file__).parents[2]
# What .ci/install-hosts unpacks.
HOSTS = ROOT / "target/hosts"


@dataclass
class Job:
    recipe: Recipe
    code: str
    function: str
    # Four floats a point.
    positions: Floats

    def call(self, position: str, function: str = "", *outputs: str) -> str:
        inputs = [f"test_inputs[{index}]" for index in range(len(self.recipe.inputs))]
        seed = [f"{self.recipe.case.seed}u"] * self.recipe.case.seed_input
        arguments = [f"{position}.{'xyz'[: self.recipe.case.dimensions]}", *inputs, *seed, *outputs]
        return f"{function or self.function}({', '.join(arguments)})"

    def padded(self, values: str) -> str:
        return ", ".join([values] + ["0.0"] * (4 - self.recipe.outputs))


# Four floats a point; or why it failed; or None from a host that only compiles.
Outcome = Floats | str | None


class Host(Protocol):
    name: str
    language: str

    def run(self, jobs: list[Job]) -> list[Outcome]: ...
