"""Compiles a shader in any of the languages, and runs it on Mesa's software Vulkan driver."""

import subprocess
import tempfile
from pathlib import Path

import numpy as np
import wgpu

from library import Floats, Recipe

GROUP = 64


def glslang(source: str, name: str, *flags: str) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, name).write_text(source, encoding="utf-8")
        done = subprocess.run(
            ["glslangValidator", *flags, name], cwd=folder, capture_output=True, text=True, check=False
        )
        if done.returncode or "WARNING" in done.stdout:
            raise RuntimeError(f"{done.stdout}{done.stderr}\n{source}")
        return Path(folder, "out.spv").read_bytes() if "-V" in flags else b""


def arguments(recipe: Recipe, position: str) -> str:
    inputs = [f"test_inputs[{index}]" for index in range(len(recipe.inputs))]
    return ", ".join([f"{position}.{'xyz'[: recipe.case.dimensions]}", *inputs])


def padded(recipe: Recipe, values: str) -> str:
    return ", ".join([values] + ["0.0"] * (4 - recipe.outputs))


def hlsl(code: str, function: str, recipe: Recipe) -> bytes:
    """Through the function for Shader Graph, which calls the other."""
    outputs = ", ".join(f"test_{index}" for index in range(recipe.outputs))
    source = f"""{code}
[[vk::binding(0)]] RWStructuredBuffer<float4> test_samples;
[[vk::binding(1)]] RWStructuredBuffer<float> test_inputs;
[numthreads({GROUP}, 1, 1)] void main(uint3 id : SV_DispatchThreadID) {{
    float {outputs};
    {function}_float({arguments(recipe, "test_samples[id.x]")}, {outputs});
    test_samples[id.x] = float4({padded(recipe, outputs)}) + test_inputs[64];
}}"""
    return glslang(source, "a.hlsl", "-V", "-D", "-Od", "-S", "comp", "-e", "main", "-o", "out.spv")


def glsl(code: str, function: str, recipe: Recipe) -> bytes:
    fragment = f"""#version 300 es
{code}
uniform float test_inputs[64];
out vec4 test_colour;
void main() {{ test_colour = vec4({padded(recipe, f"{function}({arguments(recipe, 'gl_FragCoord')})")}); }}"""
    glslang(fragment, "a.frag")
    source = f"""#version 450
{code}
layout(local_size_x = {GROUP}) in;
layout(binding = 0) buffer TestSamples {{ vec4 test_samples[]; }};
layout(binding = 1) buffer TestInputs {{ float test_inputs[]; }};
void main() {{
    uint id = gl_GlobalInvocationID.x;
    test_samples[id] = vec4({padded(recipe, f"{function}({arguments(recipe, 'test_samples[id]')})")}) + test_inputs[64];
}}"""
    return glslang(source, "a.comp", "-V", "-o", "out.spv")


def wgsl(code: str, function: str, recipe: Recipe) -> str:
    return f"""{code}
@group(0) @binding(0) var<storage, read_write> test_samples: array<vec4<f32>>;
@group(0) @binding(1) var<storage, read_write> test_inputs: array<f32>;
@compute @workgroup_size({GROUP}) fn main(@builtin(global_invocation_id) id: vec3<u32>) {{
    let test_sample = {function}({arguments(recipe, "test_samples[id.x]")});
    test_samples[id.x] = vec4<f32>({padded(recipe, "test_sample")}) + test_inputs[64];
}}"""


class Gpu:
    def __init__(self) -> None:
        adapters = [
            found for found in wgpu.gpu.enumerate_adapters_sync() if found.info["backend_type"] == "Vulkan"
        ]
        adapter = next((found for found in adapters if "llvmpipe" in found.info["device"]), None)
        if adapter is None:
            raise RuntimeError("Mesa's software Vulkan driver is missing: install mesa-vulkan-drivers")
        self.name: str = adapter.info["device"]
        self.device = adapter.request_device_sync()

    def run(self, language: str, code: str, function: str, recipe: Recipe, positions: Floats) -> Floats:
        device, usage = self.device, wgpu.BufferUsage.STORAGE | wgpu.BufferUsage.COPY_SRC
        module = device.create_shader_module(
            code={"hlsl": hlsl, "glsl": glsl, "wgsl": wgsl}[language](code, function, recipe)
        )
        pipeline = device.create_compute_pipeline(
            layout="auto", compute={"module": module, "entry_point": "main"}
        )
        # The 0 after the inputs is read by every shader, so that each has both buffers.
        inputs = np.pad(recipe.inputs, (0, 65 - len(recipe.inputs)))
        buffers = [device.create_buffer_with_data(data=data, usage=usage) for data in [positions, inputs]]
        entries = [{"binding": index, "resource": {"buffer": buffer}} for index, buffer in enumerate(buffers)]
        encoder = device.create_command_encoder()
        compute = encoder.begin_compute_pass()
        compute.set_pipeline(pipeline)
        compute.set_bind_group(
            0, device.create_bind_group(layout=pipeline.get_bind_group_layout(0), entries=entries)
        )
        compute.dispatch_workgroups(len(positions) // GROUP)
        compute.end()
        device.queue.submit([encoder.finish()])
        return np.frombuffer(device.queue.read_buffer(buffers[0]), np.float32).reshape(-1, 4)[
            :, : recipe.outputs
        ]
