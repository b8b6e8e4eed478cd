"""Runs GLSL in three.js, and WGSL through WebGPU, in Chromium on SwiftShader."""

import json
import subprocess

import numpy as np

from host import ROOT, Job, Outcome
from mesa import wgsl


class Chromium:
    def __init__(self, language: str) -> None:
        self.language = language
        self.name = f"{'three.js' if language == 'glsl' else 'WebGPU'} in Chromium, on SwiftShader"

    def run(self, jobs: list[Job]) -> list[Outcome]:
        described = [
            {
                "code": job.code if self.language == "glsl" else wgsl(job),
                "sample": f"vec4({job.padded(job.call('test_position'))})",
                "inputs": np.pad(job.recipe.inputs, (0, 65 - len(job.recipe.inputs))).tolist(),
                "positions": job.positions.ravel().tolist(),
            }
            for job in jobs
        ]
        command = ["node", str(ROOT / "web/scripts/run-shaders.js"), self.language]
        said = subprocess.run(
            command, input=json.dumps(described), stdout=subprocess.PIPE, text=True, check=True
        )
        return [
            found if isinstance(found, str) else np.array(found, np.float32).reshape(-1, 4)
            for found in json.loads(said.stdout.splitlines()[-1])
        ]
