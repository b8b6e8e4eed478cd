"""Compiles a shader in any of the languages, and runs it on Mesa's software Vulkan driver."""

import subprocess
import tempfile
from pathlib import Path

import numpy as np
import wgpu

from host import Job, Outcome
from library import Floats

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


def hlsl(job: Job) -> str:
    """Through the function for Shader Graph, which calls the other."""
    outputs = ", ".join(f"test_{index}" for index in range(job.recipe.outputs))
    return f"""{job.code}
[[vk::binding(0)]] RWStructuredBuffer<float4> test_samples;
[[vk::binding(1)]] RWStructuredBuffer<float> test_inputs;
[numthreads({GROUP}, 1, 1)] void main(uint3 id : SV_DispatchThreadID) {{
    float {outputs};
    {job.call("test_samples[id.x]", f"{job.function}_float", outputs)};
    test_samples[id.x] = float4({job.padded(outputs)}) + test_inputs[64];
}}"""


def glsl(job: Job) -> str:
    return f"""#version 450
{job.code}
layout(local_size_x = {GROUP}) in;
layout(binding = 0) buffer TestSamples {{ vec4 test_samples[]; }};
layout(binding = 1) buffer TestInputs {{ float test_inputs[]; }};
void main() {{
    uint id = gl_GlobalInvocationID.x;
    test_samples[id] = vec4({job.padded(job.call("test_samples[id]"))}) + test_inputs[64];
}}"""


def glsl_es(job: Job) -> str:
    return f"""#version 300 es
{job.code}
uniform float test_inputs[64];
out vec4 test_colour;
void main() {{ test_colour = vec4({job.padded(job.call("gl_FragCoord"))}); }}"""


def wgsl(job: Job) -> str:
    return f"""{job.code}
@group(0) @binding(0) var<storage, read_write> test_samples: array<vec4<f32>>;
@group(0) @binding(1) var<storage, read_write> test_inputs: array<f32>;
@compute @workgroup_size({GROUP}) fn main(@builtin(global_invocation_id) id: vec3<u32>) {{
    let test_sample = {job.call("test_samples[id.x]")};
    test_samples[id.x] = vec4<f32>({job.padded("test_sample")}) + test_inputs[64];
}}"""


def compiled(language: str, job: Job) -> str | bytes:
    if language == "hlsl":
        return glslang(hlsl(job), "a.hlsl", "-V", "-D", "-Od", "-S", "comp", "-e", "main", "-o", "out.spv")
    if language == "glsl":
        glslang(glsl_es(job), "a.frag")
        return glslang(glsl(job), "a.comp", "-V", "-o", "out.spv")
    return wgsl(job)


class Mesa:
    def __init__(self, language: str) -> None:
        adapters = [
            found for found in wgpu.gpu.enumerate_adapters_sync() if found.info["backend_type"] == "Vulkan"
        ]
        adapter = next((found for found in adapters if "llvmpipe" in found.info["device"]), None)
        if adapter is None:
            raise RuntimeError("Mesa's software Vulkan driver is missing: install mesa-vulkan-drivers")
        self.name, self.language = f"Vulkan on {adapter.info['device']}", language
        self.device = adapter.request_device_sync()

    def run(self, jobs: list[Job]) -> list[Outcome]:
        return [self.outcome(job) for job in jobs]

    def outcome(self, job: Job) -> Outcome:
        try:
            return self.values(job)
        except (RuntimeError, wgpu.GPUError) as failure:
            return str(failure)

    def values(self, job: Job) -> Floats:
        device, usage = self.device, wgpu.BufferUsage.STORAGE | wgpu.BufferUsage.COPY_SRC
        recipe, positions = job.recipe, job.positions
        module = device.create_shader_module(code=compiled(self.language, job))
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
        return np.frombuffer(device.queue.read_buffer(buffers[0]), np.float32).reshape(-1, 4)
