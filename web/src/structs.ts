/** The C structs' fields, in order, after the size that starts each. The library gives their defaults. */

import type { Struct } from "./exports.js";

export type Scalar = "float" | "double" | "unsigned" | "signed" | "seed" | "switch" | readonly string[];

/** A name that starts with `_` is not the caller's to set. */
export type Fields = Record<string, Scalar | { each: Scalar; count: number }>;

const axes = (each: Scalar) => ({ each, count: 3 });

const hash = ["deterministic", "legacy_sine", "legacy_mod"];
const metric = ["euclidean", "manhattan", "chebyshev", "cubic"];
const output = ["f1", "f2", "f3", "f2_minus_f1", "cell_value", "edge"];
const seeded = { frequency: "float", seed: "seed" } as const;
const layers = { octaves: "unsigned", lacunarity: "float", gain: "float" } as const;
const styled = { style: ["smooth", "ridged", "billow"], feedback: "float" } as const;
const [period, evolution, worldOrigin] = [axes("unsigned"), axes("float"), axes("double")];

export const STRUCTS: Record<Struct, Fields> = {
  simple: { scale: "float", hash },
  gradient: { scale: "float", hash },
  voronoi: { angleOffset: "float", cellDensity: "float", hash, output: ["distance", "cells"] },
  worley: {
    ...seeded,
    metric,
    output,
    jitter: "float",
    ...layers,
    period,
    evolution,
    evolutionPeriod: "float",
    worldOrigin,
  },
  value: { ...seeded, ...layers, period, quality: ["fast", "high"], worldOrigin },
  perlin: { ...seeded, ...layers, ...styled, period, _reserved: "unsigned", worldOrigin },
  simplex: { ...seeded, ...layers, ...styled, worldOrigin },
  recipe: {
    seed: "seed",
    _program: "unsigned",
    _inputs: "unsigned",
    _inputCount: "unsigned",
    worldOrigin,
    _outputMask: "unsigned",
  },
  grid: {
    _dimensions: "unsigned",
    size: axes("unsigned"),
    start: axes("signed"),
    origin: axes("float"),
    step: axes("float"),
  },
  points: { _axes: axes("unsigned"), _stride: "unsigned", _count: "unsigned" },
  finish: {
    remap: ["off", "whole", "fixed"],
    remapRange: { each: "float", count: 2 },
    invert: "switch",
    contrast: "float",
  },
  worley_texture: {
    dimensions: "unsigned",
    seed: "double",
    resolution: axes("unsigned"),
    frequency: "float",
    tileable: "switch",
    hash,
    evolution,
    fbmIterations: "unsigned",
    metric,
    output,
  },
  feature_point: { _cell: axes("signed"), _position: axes("float"), _distance: "float", _value: "float" },
  shader_options: {
    language: ["hlsl", "glsl", "wgsl", "godot"],
    dimensions: "unsigned",
    _reserved: "unsigned",
    _name: "unsigned",
    seedInput: "switch",
  },
};
