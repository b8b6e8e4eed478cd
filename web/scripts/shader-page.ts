/** Runs one shader in a page, for run-shaders.js. */

import * as three from "three";

interface Job {
  code: string;
  /** In GLSL, the expression for a point's four floats. */
  sample: string;
  inputs: number[];
  positions: number[];
}

type Outcome = number[] | string;

let renderer: three.WebGLRenderer | undefined;
let device: GPUDevice | undefined;

/** In both stages of a built-in material, whose own names are all around the code. */
export function inThree({ code, sample, inputs, positions }: Job): Outcome {
  const [count, errors] = [positions.length / 4, [] as string[]];
  renderer ??= new three.WebGLRenderer();
  renderer.debug.onShaderError = (gl, program, ...stages) => {
    errors.push(
      gl.getProgramInfoLog(program) ?? "",
      ...stages.map((stage) => gl.getShaderInfoLog(stage) ?? ""),
    );
  };
  const texture = new three.DataTexture(
    new Float32Array(positions),
    count,
    1,
    three.RGBAFormat,
    three.FloatType,
  );
  texture.needsUpdate = true;
  const material = new three.MeshStandardMaterial({ blending: three.NoBlending });
  material.customProgramCacheKey = () => code;
  material.onBeforeCompile = (shader) => {
    Object.assign(shader.uniforms, { test_positions: { value: texture }, test_inputs: { value: inputs } });
    const declared = "uniform highp sampler2D test_positions;\nuniform float test_inputs[65];";
    const ending = `vec4 test_position = texelFetch(test_positions, ivec2(gl_FragCoord.x, 0), 0);\ngl_FragColor = ${sample};`;
    shader.vertexShader = `${code}\n${shader.vertexShader}`;
    shader.fragmentShader = `${code}\n${declared}\n${shader.fragmentShader}`.replace(
      "#include <dithering_fragment>",
      () => ending,
    );
  };
  const target = new three.WebGLRenderTarget(count, 1, { type: three.FloatType });
  const found = new Float32Array(positions.length);
  renderer.setRenderTarget(target);
  renderer.render(
    new three.Mesh(new three.PlaneGeometry(2, 2), material),
    new three.OrthographicCamera(-1, 1, 1, -1, -1, 1),
  );
  renderer.readRenderTargetPixels(target, 0, 0, count, 1, found);
  if (renderer.getContext().isContextLost())
    errors.push("the GPU's process crashed, on this shader or an earlier one");
  for (const resource of [texture, material, target]) resource.dispose();
  return errors.length > 0 ? errors.join("\n") : Array.from(found);
}

export async function inWebGpu({ code, inputs, positions }: Job): Promise<Outcome> {
  const [mapRead, copySource, copyTarget, storage] = [0x1, 0x4, 0x8, 0x80];
  const gpu = (device ??= await (await navigator.gpu.requestAdapter())?.requestDevice());
  if (!gpu) return "this Chromium has no WebGPU";
  gpu.pushErrorScope("validation");
  const pipeline = gpu.createComputePipeline({
    layout: "auto",
    compute: { module: gpu.createShaderModule({ code }) },
  });
  const filled = (floats: number[]) => {
    const buffer = gpu.createBuffer({ size: 4 * floats.length, usage: storage | copySource | copyTarget });
    gpu.queue.writeBuffer(buffer, 0, new Float32Array(floats));
    return buffer;
  };
  const samples = filled(positions);
  const entries = [samples, filled(inputs)].map((buffer, binding) => ({ binding, resource: { buffer } }));
  const found = gpu.createBuffer({ size: samples.size, usage: mapRead | copyTarget });
  const encoder = gpu.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, gpu.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.dispatchWorkgroups(positions.length / 4 / 64);
  pass.end();
  encoder.copyBufferToBuffer(samples, 0, found, 0, samples.size);
  gpu.queue.submit([encoder.finish()]);
  const error = await gpu.popErrorScope();
  if (error) return error.message;
  await found.mapAsync(mapRead);
  return Array.from(new Float32Array(found.getMappedRange()));
}
