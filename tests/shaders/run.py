"""Usage: run.py LIBRARY [RANDOM_RECIPES [HOST...]]

Runs recipes as shaders in every language and host, and holds them to the CPU.
"""

import ctypes
import sys
import time
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from cases import RandomRecipe, awkward, engine_traps, gallery, looped, slopes
from chromium import Chromium
from direct3d import Direct3D
from godot import Godot
from host import Host, Job, Outcome
from library import Case, Floats, Recipe
from mesa import Mesa

# With one in how many of the random recipes each takes. Mesa is the fastest.
HOSTS: dict[str, tuple[Callable[[], Host], int]] = {
    "mesa-hlsl": (lambda: Mesa("hlsl"), 1),
    "mesa-glsl": (lambda: Mesa("glsl"), 1),
    "mesa-wgsl": (lambda: Mesa("wgsl"), 1),
    "three": (lambda: Chromium("glsl"), 5),
    "webgpu": (lambda: Chromium("wgsl"), 5),
    "godot": (Godot, 5),
    "fxc": (lambda: Direct3D("fxc"), 5),
    "dxc": (lambda: Direct3D("dxc"), 5),
}
TOLERANCE = 1e-4
POINTS = 1024
NEIGHBOUR = Case("neighbour", "output height = perlin() + smooth_min(x, y, 1)")
# Of a recipe's samples, how many may lie on a step, where the last bit of a position decides.
MOST_ON_STEPS = 0.005


def positions_of(case: Case) -> Floats:
    return np.random.default_rng(1).uniform(-case.reach, case.reach, (POINTS, 4)).astype(np.float32)


def compare(recipe: Recipe, positions: Floats, found: Floats) -> tuple[float, int]:
    """The greatest error, and how many samples were excused because the CPU's own values leap beside them."""
    errors, slack = np.abs(found - recipe.at(positions)) / recipe.case.scale, TOLERANCE * recipe.case.scale
    is_off = ~(errors <= TOLERANCE)
    nudges = np.random.default_rng(2).uniform(-2e-6, 2e-6, (64, 4)) * recipe.case.reach
    for sample, output in np.argwhere(is_off):
        beside = recipe.at((positions[sample] + nudges).astype(np.float32))[:, output]
        if not beside.min() - slack <= found[sample, output] <= beside.max() + slack:
            raise AssertionError(f"output {output} at {positions[sample]} is off by {errors[sample, output]}")
    if is_off.mean() > MOST_ON_STEPS:
        raise AssertionError(f"{is_off.sum()} samples are off")
    return float(errors[~is_off].max()), int(is_off.sum())


def job_of(library: ctypes.CDLL, case: Case, language: str) -> Job:
    """A second file with the same helpers goes before it, and twice where there is an include guard."""
    recipe = Recipe(library, case)
    shader = recipe.shader(language)
    before = Recipe(library, replace(NEIGHBOUR, dimensions=case.dimensions)).shader(language).code
    code = before * (1 if language == "wgsl" else 2) + shader.code
    return Job(recipe, code, shader.function, positions_of(case))


def judge(job: Job, outcome: Outcome) -> tuple[float, int]:
    if isinstance(outcome, str):
        raise AssertionError(outcome)  # noqa: TRY004
    return (0, 0) if outcome is None else compare(job.recipe, job.positions, outcome[:, : job.recipe.outputs])


def check_faults_are_caught(host: Host, job: Job) -> None:
    broken, off = (
        replace(job, code=job.code.replace("height;", wrong)) for wrong in ["oops;", "height + 2e-4;"]
    )
    for faulty, outcome in zip([broken, off], host.run([broken, off]), strict=True):
        try:
            judge(faulty, outcome)
        except AssertionError:
            continue
        assert faulty is off and outcome is None, f"{host.name}: a shader that is wrong on purpose passed"


def print_growth(host: Host, library: ctypes.CDLL) -> None:
    text = "\n".join(
        f"output {name} = {name}(frequency: 1.1, octaves: 3)"
        for name in ["perlin", "simplex", "value", "worley"]
    )
    for cells in [10, 100, 1000, 10_000]:
        job = job_of(library, Case("far", text, 3, reach=cells), host.language)
        [found] = host.run([job])
        assert isinstance(found, np.ndarray), found
        error = np.abs(found - job.recipe.at(job.positions)).max()
        print(f"within {cells} cells, the error is at most {error:.1e}")
        assert error <= 1e-5 * cells


def failures_in(host: Host, library: ctypes.CDLL, cases: list[Case]) -> list[str]:
    started, jobs = time.monotonic(), [job_of(library, case, host.language) for case in cases]
    worst, on_steps, failures = 0.0, 0, []
    for case, job, outcome in zip(cases, jobs, host.run(jobs), strict=True):
        try:
            error, excused = judge(job, outcome)
            worst, on_steps = max(worst, error), on_steps + excused
        except AssertionError as failure:
            failures.append(
                f"--- {case.name[:40]}, {case.dimensions}D, {host.name}: {str(failure)[:900]}\n{case.text[:900]}"
            )
    check_faults_are_caught(host, job_of(library, replace(NEIGHBOUR, name="faulty"), host.language))
    closeness = f", at most {worst:.1e} from the CPU but for {on_steps} samples on steps" if worst else ""
    print(
        f"shaders: {len(jobs)} in {host.language} on {host.name}{closeness} [{time.monotonic() - started:.0f} s]",
        flush=True,
    )
    return failures


def main() -> None:
    library = ctypes.CDLL(sys.argv[1])
    count, failures = int(sys.argv[2]) if len(sys.argv) > 2 else 72, []
    for name in sys.argv[3:] or HOSTS:
        make, stride = HOSTS[name]
        random = [RandomRecipe(number).case() for number in range(0, count, stride)]
        cases = [*awkward(), *engine_traps(), *gallery(), *slopes(), *looped(), *random]
        failures += failures_in(make(), library, cases)
    if failures:
        sys.exit("\n".join(failures))
    print_growth(Mesa("wgsl"), library)


if __name__ == "__main__":
    main()
