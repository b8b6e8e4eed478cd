"""The recipes to run: the gallery, seeded random ones, and awkward text."""

import re
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from random import Random

from library import Case

# Each ? is an earlier value of about -1 to 1, and so is each result.
FORMULAS = [
    "(? + ?) / 2",
    "0.5 * (? - (? - ?))",
    "-? * -(? - 0.25)",
    "? / (1.5 + abs(?)) / 0.5",
    "floor(3 * ?) / 3",
    "frac(2 * ? - 3)",
    "sqrt(abs(?) + 0.1)",
    "sin(3 * ?) * cos(x - ?)",
    "min(?, max(?, y))",
    "pow(?, 2) + pow(abs(?) + 0.2, -0.3) / 3",
    "clamp(?, -0.2, 0.4) + clamp(?, 0.3, 0.1) * clamp(?, ?, ?)",
    "saturate(2 * ?)",
    "lerp(?, ?, 0.5 * ?)",
    "step(?, 0.1 * z)",
    "smoothstep(-0.5, 0.7, ?) - smoothstep(0.9, -0.4, ?) * smoothstep(-4, ?, ?)",
    "remap(?, -1, 2, ?, 0.5)",
    "smooth_min(?, ?, 0.4) * smooth_max(?, 0, ?)",
    "terrace(?, 3, 0.5) * terrace(?, 2, 0)",
    "ping_pong(2 * ?, 0.7)",
    "(? < 0.1) - (? >= ? && x != 0 || 1 == y)",
    "(3 * ?) % 0.7 + ? ^ 3 * sign(?) * round(2 * ?) / 4",
    "exp(?) / 3 - log(1.5 + abs(?)) * log2(length(?, 2))",
    "atan2(?, ? + 0.01) / pi",
    "if(? > 0, perlin(), ? * value()) + blend(simplex(), worley(), 2 * ?)",
    "curve(?, (-0.5, perlin()), (0, ?), (0.4, 0.3))",
    "spline(?, (-0.5, ?, 1), (0, value()), (0.4, 0.3), (0.6, ?))",
    "at(sum(k, 3, perlin(frequency: 1 + k) / 2 ^ k), (y - 0.1 * ?, 0.5 * x))",
    "coarse(0.5 * ? + simplex(), (0.5, 0.25))",
    "random(floor(4 * ?), round(x), seed: 5)",
]
# The size of the largest values that each of these works with.
GALLERY_SCALES = {
    "biomes": 450,
    "eroded": 650,
    "smooth_voxels": 160,
    "block_world": 10,
    "volcanoes": 500,
    "level_of_detail": 400,
}
NOISES = ["worley", "perlin", "worley", "simplex", "value", "worley", "simple", "gradient", "voronoi"]
WORLEY_OUTPUTS = ["f1", "f2", "f3", "f2_minus_f1", "cell_value", "edge"]
METRICS = ["euclidean", "manhattan", "chebyshev", "cubic"]


class RandomRecipe:
    def __init__(self, number: int) -> None:
        self.random, self.number = Random(number), number
        self.lines: list[str] = []
        self.values = ["sin(x + z)", "0.3"]
        # With an input in what splits the origin, that must be near.
        self.is_far = number % 3 == 0

    def real(self, low: float, high: float, may_vary: bool = True, places: int = 2) -> str:
        value = str(round(self.random.uniform(low, high), places))
        if not may_vary or self.random.random() < 0.7:
            return value
        self.lines.append(f"input i{len(self.lines)} = {value}")
        return f"i{len(self.lines) - 1}"

    def vector(self, count: int, low: float, high: float, may_vary: bool = True) -> str:
        return f"({', '.join(self.real(low, high, may_vary) for _ in range(self.random.choice([1, count])))})"

    def layers(self, noise: str) -> dict[str, str]:
        random, near = self.random, not self.is_far
        settings = {
            "frequency": self.real(-3, 3, near),
            "seed": str(random.getrandbits(32)),
            "octaves": str(random.choice([1, 2, 3] if noise == "worley" else [2, 3, 5])),
            "gain": self.real(-0.6, 0.6),
            "lacunarity": self.real(1.2, 2.2, near),
            "world_origin": self.vector(3, -1, 1) if near else self.vector(3, -1e9, 1e9, False),
        }
        if noise != "simplex" and random.random() < 0.5:
            periods = [random.choice([0, 1, 2, 3, 7, 4_000_000_000]) for _ in range(3)]
            settings |= {"period": str(tuple(periods)), "lacunarity": self.real(1, 3, near, 0)}
        return settings

    def noise(self, noise: str, turn: int) -> str:
        random, is_node = self.random, noise in ["simple", "gradient", "voronoi"]
        axes = random.choice(["", "xy", "xz"] + ([] if is_node else ["", "xyz"]))
        count = len(axes) or (2 if is_node else 3)
        optional = {
            "stretch": self.vector(count, 0.3, 1.2, not self.is_far),
            "offset": self.vector(count, -1, 1),
        }
        if random.random() < 0.3:
            optional["offset"] = f"({', '.join(f'0.1 * {random.choice(self.values)}' for _ in range(count))})"
        settings = {"axes": axes} if axes else {}
        if noise == "voronoi":
            settings["output"] = random.choice(["distance", "cells"])
            optional |= {"angle_offset": self.real(-9, 9), "cell_density": self.real(-3, 3)}
        elif is_node:
            settings["scale"] = self.real(-4, 4)
            optional["hash"] = "legacy_mod" if noise == "gradient" else "deterministic"
        else:
            optional |= self.layers(noise)
        if noise == "worley":
            settings["output"] = WORLEY_OUTPUTS[turn % 6]
            settings["metric"] = METRICS[0 if settings["output"] == "edge" else turn // 6 % 4]
            optional |= {
                "jitter": self.real(0, 1),
                "evolution": self.vector(3, -9, 9),
                "evolution_period": self.real(1, 20),
            }
        elif noise == "value":
            settings["quality"] = random.choice(["fast", "high"])
        elif not is_node:
            optional |= {"style": random.choice(["ridged", "billow"]), "feedback": self.real(0, 1)}
        kept = {
            name: value for name, value in optional.items() if random.random() < 0.6 or name == "lacunarity"
        }
        return f"{noise}({', '.join(f'{name}: {value}' for name, value in (settings | kept).items())})"

    def case(self) -> Case:
        number, random = self.number, self.random
        # A node's origin, and that of x, y and z, is added in 32 bits on both sides, which is coarse far out.
        noises = [NOISES[(2 * number + index) % (6 if self.is_far else 9)] for index in range(2)]
        if self.is_far:
            self.values[0] = "0.7"
        for index, noise in enumerate(noises):
            self.lines.append(f"output n{index} = {self.noise(noise, number + 7 * index)}")
            self.values.append(f"n{index}")
        for index in range(number % 3):
            formula = FORMULAS[(number + index * 5) % len(FORMULAS)]
            self.lines.append(
                f"output f{index} = " + re.sub(r"\?", lambda _: random.choice(self.values), formula)
            )
        reach = 1e8 if self.is_far else number % 2
        origin = (random.uniform(-reach, reach), random.uniform(-reach, reach), random.uniform(-reach, reach))
        # Shader Graph's function takes the seed as a float.
        seed, seed_input = random.getrandbits(24) << 8 * (number % 2), number % 4 == 1 or number % 8 == 6
        return Case(
            f"random{number}", "\n".join(self.lines), 2 + number // 2 % 2, seed, origin, seed_input=seed_input
        )


def gallery() -> Iterator[Case]:
    for path in sorted(Path(__file__).parents[2].glob("recipes/*.noise")):
        text = path.read_text()
        extent = re.search(r"--extent (\d+)", text)
        reach, scale = float(extent[1]) if extent else 1, GALLERY_SCALES.get(path.stem, 1)
        # A whole world takes FXC half a minute, so it gets only the dimensions that it was written for.
        for dimensions in [3 if "--3d" in text else 2] if "# Load:" in text else [2, 3]:
            yield Case(path.stem, text, dimensions, reach=reach, scale=scale)


def slopes() -> Iterator[Case]:
    """Each noise's own, and Worley's points."""
    noises = [
        "perlin(frequency: f, octaves: 3, style: ridged, feedback: 0.6, period: 3)",
        "simplex(frequency: 0.7, octaves: 2, gain: f, style: billow)",
        "value(frequency: 0.9, octaves: 2) + value(frequency: 0.8, quality: high) + simple(scale: f)",
        "worley(frequency: 0.9, output: edge) + worley(frequency: 0.8, output: f3, metric: cubic, jitter: f)",
        "worley(frequency: f, output: f2_minus_f1, metric: manhattan) + worley(frequency: 1, metric: chebyshev)",
        "coarse(coarse(perlin(frequency: f), 0.7) * x, 0.3)",
    ]
    for index, noise in enumerate(noises):
        text = f"input f = 0.5\nv = {noise}\noutput h = v\n" + "".join(
            f"output {axis}s = d{axis}(v)\n" for axis in "xyz"
        )
        yield from (Case("slopes", text, dimensions, 9, seed_input=index % 2 == 0) for dimensions in [2, 3])
    points = "".join(f"output {axis}s = worley(frequency: 0.7, output: point_{axis})\n" for axis in "xyz")
    yield from (Case("points", points, dimensions, 3, (20.5, -7, 3)) for dimensions in [2, 3])
    far = "output a = sin((0.7 * x - y) % (2 * pi))\noutput b = at(perlin(), (0.6 * x - 0.8 * y, 0.8 * x + 0.6 * y))"
    yield Case("far", far + "\noutput c = coarse(value(), 0.3)", origin=(6.4e6, -1e7, 0))


def looped() -> Iterator[Case]:
    """Enough layers to be summed in loops, with each setting that then comes from a table or a step."""
    text = """input f = 0.5
        a = perlin(frequency: 0.4, octaves: 4, period: 3, style: ridged, feedback: 0.6)
        b = simplex(frequency: f, octaves: 6, lacunarity: 1.2, gain: f)
        c = value(frequency: 0.3, octaves: 3, lacunarity: floor(2 + f), period: 5)
        g = value(frequency: 0.5, octaves: 3, quality: high)
        output d = worley(frequency: 0.4, octaves: 6, lacunarity: 1.2, jitter: f)
        output e = perlin(frequency: 0.3, octaves: 4, period: (4, 0)) + simplex(frequency: 0.3, octaves: 4)
        output sum = a + b + c + g
        output slope = dx(0.2 * (a + b + c + g))"""
    for dimensions, origin in [(2, (0, 0, 0)), (3, (20.5, -7, 3))]:
        for seeded in [False, True]:
            yield Case("looped", text, dimensions, 5, origin, seed_input=seeded)


def chained(names: list[str]) -> str:
    """Each name is used, as an input or a value, around calls of the built-ins that some of them hide."""
    lines = [f"input {name} = 0.25" for name in names[:3]]
    for before, name in pairwise(names[2:]):
        lines.append(
            f"{'output ' * (name == names[-1])}{name} = lerp(frac({before}), min({names[0]}, x), 0.1)"
        )
    return "\n".join(
        lines + [f"output all = smooth_min({names[1]}, {names[-1]}, 1) + perlin(offset: {names[2]})"]
    )


def awkward() -> Iterator[Case]:
    words = "float half sample fn min lerp frac mix fract let var for in vec2 float4x4 main position PI gl_Position"
    words += " __LINE__ _ a__b a_b a_b_ Pass texture2D select bitcast f32 uintBitsToFloat part1 part2 outputs"
    words += (
        " noise_2_my_hills noise_2_my_hills_float noise_2_my_hills_perlin2 noise_2_my_hills_fillet float_"
    )
    comments = (
        "# */ /* \\\n// \\ \t\n# ??/\n# \u2028 oops \x0b oops \x85 oops \0 \u00e9 \u8868\n#define float int\n"
    )
    yield Case("2 my hills!", comments + chained(words.split()))
    reserved = (Path(__file__).parents[2] / "src/shader/source/reserved.txt").read_text().split()
    yield Case("keywords", chained([word for word in reserved if word not in ["input", "output", "all"]]))
    for name in ["float", "main", "step", "gl", "", "_", "x", "\u00e9", "a" * 300]:
        yield Case(name, f"output {'v' * 2000} = pow(x * x, 0.75) / 9")
    yield Case("constants", "huge = 3.4028235e38\noutput v = min(huge, x) + min(1 / z, y) + x * 1e-45")
    yield Case("long_sum", "output v = (x" + " + y" * 4000 + ") * 1e-7")


def engine_traps() -> Iterator[Case]:
    """What one engine or compiler takes otherwise than the rest."""
    names = [
        "light",
        "Light",
        "normal",
        "roughness",
        "uv",
        "color",
        "ROUGHNESS",
        "filter_linear",
        "modelMatrix",
    ]
    for name in names:
        yield Case(name, f"input {name} = 0.5\noutput v = {name} * x")
    yield Case("names", chained(["INT_MAX", *names, "swell", "iso_swell", "TEXTURE2D", "LIGHT", "cell"]))
    for period, dimensions in [("(4, 0)", 2), ("(4, 4)", 3), ("(1, 2, 15)", 3)]:
        text = "\n".join(
            f"output {name} = {name}(period: {period})" for name in ["worley", "perlin", "value"]
        )
        yield Case("periods", f"{text}\noutput third = worley(period: {period}, output: f3)", dimensions)
    yield Case("tiny", "input s = 1.234567e-15\noutput a = terrace(x, 4, 0)\noutput b = s / 1.234567e-15 * x")
    yield Case("sines", "output a = sin(9 * x)\noutput b = cos(9 * y)\noutput c = voronoi(angle_offset: 9)")
