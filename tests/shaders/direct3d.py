"""Compiles HLSL with Microsoft's own compilers, under Wine. Unity uses FXC."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from host import HOSTS, ROOT, Job, Outcome

# What URP's headers have before a Custom Function node's file, as far as the cases' names go.
UNITY = """#define INT_MAX 2147483647
#define TEXTURE2D(name) Texture2D name
struct Light { float3 direction; };
"""


def pixel_shader(job: Job) -> str:
    outputs = ", ".join(f"test_{index}" for index in range(job.recipe.outputs))
    return f"""{UNITY}{job.code}
float test_inputs[64];
float4 main(float4 test_position : TEXCOORD0) : SV_Target {{
    Light test_light = (Light)0;
    float {outputs};
    {job.call("test_position", f"{job.function}_float", outputs)};
    return float4({job.padded(outputs)}) + test_light.direction.x;
}}
float4 test_unused(float4 test_position) {{ return float4({job.padded(job.call("test_position"))}); }}
"""


class Direct3D:
    language = "hlsl"

    def __init__(self, compiler: str) -> None:
        self.compiler, self.name = compiler, f"{compiler.upper()} under Wine (compiled only)"

    def run(self, jobs: list[Job]) -> list[Outcome]:
        environment = os.environ | {"WINEPREFIX": str(HOSTS / "wine"), "WINEDEBUG": "-all"}
        with tempfile.TemporaryDirectory() as folder:
            shutil.copytree(HOSTS / self.compiler, folder, dirs_exist_ok=True)
            build = ["x86_64-w64-mingw32-gcc", "-Wall", "-Wextra", "-Werror", "-o"]
            subprocess.run(
                [*build, "direct3d.exe", ROOT / "tests/shaders/direct3d.c"], cwd=folder, check=True
            )
            names = [f"{index}.hlsl" for index in range(len(jobs))]
            for name, job in zip(names, jobs, strict=True):
                Path(folder, name).write_text(pixel_shader(job), encoding="utf-8")
            subprocess.run(
                ["wine", "direct3d.exe", self.compiler, *names], cwd=folder, env=environment, check=True
            )
            reports = [Path(folder, f"{name}.said").read_text(errors="replace") for name in names]
        return [None if report.startswith("compiled") else report for report in reports]
