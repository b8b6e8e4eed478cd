/** Each noise's settings. The manual's page on the noises says what they compute. */

/** A number for each axis. In 2D the third may be left out, and one number stands for them all. */
export type Axes = number | readonly [number, number, number?];

export type Metric = "euclidean" | "manhattan" | "chebyshev" | "cubic";
export type WorleyOutput = "f1" | "f2" | "f3" | "f2_minus_f1" | "cell_value" | "edge";
export type Style = "smooth" | "ridged" | "billow";

export interface SimpleOptions {
  /** Cells of the finest layer in one unit. The default is 500. */
  scale?: number;
  hash?: "deterministic" | "legacy_sine";
}

export interface GradientOptions {
  /** Cells in one unit. The default is 10. */
  scale?: number;
  hash?: "deterministic" | "legacy_mod";
}

export interface VoronoiOptions {
  /** Moves the points inside their cells. The default is 2. */
  angleOffset?: number;
  /** Cells in one unit. The default is 5. */
  cellDensity?: number;
  hash?: "deterministic" | "legacy_sine";
  output?: "distance" | "cells";
}

export interface LayerOptions {
  /** Cells of the first layer in one unit. The default is 4. */
  frequency?: number;
  /** A whole number of 32 bits, signed or not. The default is 0. */
  seed?: number;
  /** How many layers to sum, from 1 (the default) to 16. */
  octaves?: number;
  /** Each layer's frequency over that of the one before. The default is 2. */
  lacunarity?: number;
  /** Each layer's weight over that of the one before. The default is 0.5. */
  gain?: number;
  /** A floating origin, for large worlds: it is added to each position with no loss of precision. */
  worldOrigin?: Axes;
}

export interface TilingOptions {
  /** Cells of the first layer until each axis repeats, or 0 (the default) for never. */
  period?: Axes;
}

export interface WorleyOptions extends LayerOptions, TilingOptions {
  metric?: Metric;
  output?: WorleyOutput;
  /** From 0, which puts each point at its cell's centre, to 1 (the default). */
  jitter?: number;
  /** Moves the points along each axis, by up to one cell a unit. */
  evolution?: Axes;
  /** Makes that motion repeat after so many units. The default, 0, sets no loop. */
  evolutionPeriod?: number;
}

export interface ValueOptions extends LayerOptions, TilingOptions {
  /** `high` has no creases under lighting. The default is `fast`. */
  quality?: "fast" | "high";
}

export interface SimplexOptions extends LayerOptions {
  style?: Style;
  /** From 0 (the default) to 1: how far a low layer damps those after it. */
  feedback?: number;
}

export interface PerlinOptions extends SimplexOptions, TilingOptions {}

export interface WorleyTextureOptions {
  /** 2, the default, or 3. */
  dimensions?: 2 | 3;
  /** Texels along each axis. The default is 256. */
  resolution?: Axes;
  /** Cells along each axis, rounded up. The default is 4. */
  frequency?: number;
  /** Any number under 2³² in size, whole or not. The default is 1. */
  seed?: number;
  tileable?: boolean;
  hash?: "deterministic" | "legacy_sine";
  evolution?: Axes;
  /** Layers to add to the first, from 0 (the default) to 8. */
  fbmIterations?: number;
  metric?: Metric;
  output?: WorleyOutput;
  /** What to stretch over 0 to 1: nothing (the default), the texture's own range, or `remapRange`. */
  remap?: "off" | "whole" | "fixed";
  remapRange?: readonly [number, number];
  invert?: boolean;
  /** Scales each value's distance from a half. The default is 1. */
  contrast?: number;
}
