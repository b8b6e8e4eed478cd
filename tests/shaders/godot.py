"""Draws shaders in Godot 4, under Xvfb with Mesa's OpenGL."""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

import numpy as np

from host import HOSTS, ROOT, Job, Outcome

LIBRARIES = HOSTS / "godot/usr/lib/x86_64-linux-gnu"
# It is newer than the system's C library, so it starts through its own loader.
COMMAND: list[str | Path] = [
    LIBRARIES / "ld-linux-x86-64.so.2",
    "--library-path",
    f"{LIBRARIES}:{LIBRARIES}/pulseaudio",
    HOSTS / "godot/usr/bin/godot",
]
# What a user might call a uniform: our inputs and locals, as the other languages spell them.
UNIFORMS = [
    "swell",
    "time",
    "position",
    "place",
    "cell",
    "x",
    "y",
    "hash",
    "way",
    "sum",
    "part1",
    "level",
    "radius",
    "height",
]


def canvas_shader(job: Job, index: int) -> str:
    """A column is a point. Each two rows hold the bits of one output, as Godot has no 32-bit target."""
    uniforms = "".join(f"uniform float {name};\n" for name in UNIFORMS)
    return f"""shader_type canvas_item;
render_mode blend_disabled;
{uniforms}#include "res://{index}.gdshaderinc"
uniform sampler2D test_positions : filter_nearest;
uniform float test_inputs[64];
void fragment() {{
    ivec2 texel = ivec2(FRAGCOORD.xy);
    vec4 test_position = texelFetch(test_positions, ivec2(texel.x, 0), 0);
    vec4 test_sample = vec4({job.padded(job.call("test_position"))});
    uint bits = floatBitsToUint(test_sample[texel.y / 2]) >> uint(texel.y % 2 * 16);
    COLOR = vec4(float(bits & 255u) / 255.0, float(bits >> 8u & 255u) / 255.0, 0.0, 1.0);
}}
void light() {{}}
"""


def spatial_shader(job: Job, index: int) -> str:
    return f"""shader_type spatial;
#include "res://{index}.gdshaderinc"
uniform float test_inputs[64];
uniform sampler2D test_texture : filter_linear;
void vertex() {{ VERTEX += vec4({job.padded(job.call("VERTEX"))}).xyz; }}
void fragment() {{ ROUGHNESS = vec4({job.padded(job.call("VERTEX"))}).x; }}
"""


class Godot:
    language = "godot"

    def __init__(self) -> None:
        version = subprocess.run([*COMMAND, "--version"], capture_output=True, text=True, check=True).stdout
        self.name = f"Godot {version.strip()}"

    def run(self, jobs: list[Job]) -> list[Outcome]:
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            shutil.copy(ROOT / "tests/shaders/draw.gd", folder)
            (folder / "project.godot").write_text("config_version=5\n")
            for index, job in enumerate(jobs):
                (folder / f"{index}.gdshaderinc").write_text(job.code, encoding="utf-8")
                (folder / f"{index}.gdshader").write_text(canvas_shader(job, index))
                (folder / f"{index}.spatial.gdshader").write_text(spatial_shader(job, index))
                job.positions.tofile(folder / f"{index}.positions")
                job.recipe.inputs.tofile(folder / f"{index}.inputs")
            flags = [
                "--rendering-driver",
                "opengl3",
                "--audio-driver",
                "Dummy",
                "--disable-vsync",
                "-s",
                "draw.gd",
            ]
            environment = os.environ | {"HOME": name, "LIBGL_DRIVERS_PATH": str(LIBRARIES / "dri")}
            said = subprocess.run(
                ["xvfb-run", "-a", *COMMAND, *flags, "--", str(len(jobs))],
                cwd=folder,
                env=environment,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                errors="replace",
                timeout=900,
                check=True,
            ).stdout
            reports = re.split(r"^next shader$", said, flags=re.MULTILINE)[1:]
            assert len(reports) == len(jobs), said
            return [self.outcome(report, folder / f"{index}.drawn") for index, report in enumerate(reports)]

    @staticmethod
    def outcome(report: str, drawn: Path) -> Outcome:
        if "ERROR" in report:
            return report[report.index("ERROR") :]
        halves = np.fromfile(drawn, np.uint8).reshape(4, 2, -1, 4)[..., :2]
        return (
            np.ascontiguousarray(halves.transpose(2, 0, 1, 3)).view(np.uint8).reshape(-1, 16).view(np.float32)
        )
