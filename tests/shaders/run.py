"""Usage: run.py LIBRARY [RANDOM_RECIPES]

Runs recipes as shaders in all three languages, and holds them to the CPU.
"""

import ctypes
import sys
from collections import Counter
from dataclasses import replace

import numpy as np

from cases import RandomRecipe, awkward, gallery
from gpu import Gpu
from library import LANGUAGES, Case, Floats, Recipe

TOLERANCE = 1e-4
POINTS = 1024
# Of a recipe's samples, how many may lie on a step, where the last bit of a position decides.
MOST_ON_STEPS = 0.005


def positions_of(case: Case) -> Floats:
    return np.random.default_rng(1).uniform(-case.reach, case.reach, (POINTS, 4)).astype(np.float32)


def compare(recipe: Recipe, positions: Floats, found: Floats) -> tuple[float, int]:
    """The greatest error, and how many samples were excused because the CPU's own values leap beside them."""
    errors = np.abs(found - recipe.at(positions))
    is_off = ~(errors <= TOLERANCE)
    nudges = np.random.default_rng(2).uniform(-2e-6, 2e-6, (64, 4)) * recipe.case.reach
    for sample, output in np.argwhere(is_off):
        beside = recipe.at((positions[sample] + nudges).astype(np.float32))[:, output]
        if not beside.min() - TOLERANCE <= found[sample, output] <= beside.max() + TOLERANCE:
            raise AssertionError(f"output {output} at {positions[sample]} is off by {errors[sample, output]}")
    if is_off.mean() > MOST_ON_STEPS:
        raise AssertionError(f"{is_off.sum()} samples are off")
    return float(errors[~is_off].max()), int(is_off.sum())


def check_a_fault_is_caught(gpu: Gpu, recipe: Recipe) -> None:
    shader, positions = recipe.shader("wgsl"), positions_of(recipe.case)
    found = gpu.run(
        "wgsl",
        shader.code.replace("return height;", "return height + 2e-4;"),
        shader.function,
        recipe,
        positions,
    )
    try:
        compare(recipe, positions, found)
    except AssertionError:
        return
    raise AssertionError("a shader that is wrong on purpose passed")


def print_growth(gpu: Gpu, library: ctypes.CDLL) -> None:
    text = "\n".join(
        f"output {name} = {name}(frequency: 1.1, octaves: 3)"
        for name in ["perlin", "simplex", "value", "worley"]
    )
    for cells in [10, 100, 1000, 10_000]:
        recipe = Recipe(library, Case("far", text, 3, reach=cells))
        shader, positions = recipe.shader("wgsl"), positions_of(recipe.case)
        error = np.abs(
            gpu.run("wgsl", shader.code, shader.function, recipe, positions) - recipe.at(positions)
        ).max()
        print(f"within {cells} cells, the error is at most {error:.1e}")
        assert error <= 1e-5 * cells


def main() -> None:
    library, gpu = ctypes.CDLL(sys.argv[1]), Gpu()
    count = int(sys.argv[2]) if len(sys.argv) > 2 else 72
    cases = [*awkward(), *gallery(), *(RandomRecipe(number).case() for number in range(count))]
    # A second file with the same helpers goes before each, and twice where there is an include guard.
    neighbour = Case("neighbour", "output height = perlin() + smooth_min(x, y, 1)")
    ran: Counter[str] = Counter()
    worst, on_steps, failures = 0.0, 0, []
    for case in cases:
        recipe, positions = Recipe(library, case), positions_of(case)
        for language in LANGUAGES:
            shader = recipe.shader(language)
            before = Recipe(library, replace(neighbour, dimensions=case.dimensions)).shader(language).code
            code = before * (1 if language == "wgsl" else 2) + shader.code
            try:
                error, excused = compare(
                    recipe, positions, gpu.run(language, code, shader.function, recipe, positions)
                )
                worst, on_steps = max(worst, error), on_steps + excused
                ran[language] += 1
            except Exception as failure:  # noqa: BLE001
                failures.append(
                    f"--- {case.name[:40]}, {case.dimensions}D, {language}: {str(failure)[:900]}\n{case.text[:900]}"
                )
    if failures or any(ran[language] != len(cases) for language in LANGUAGES):
        sys.exit("\n".join(failures))
    check_a_fault_is_caught(gpu, Recipe(library, neighbour))
    print_growth(gpu, library)
    print(f"shaders: ran {dict(ran)} on {gpu.name}, and validated the GLSL as ES 3.00")
    print(f"shaders: at most {worst:.1e} from the CPU, but for {on_steps} samples that lie on steps")


if __name__ == "__main__":
    main()
