/** The module's exports that we call. A pointer is a number, and so is a status. */

type Call = (...parameters: number[]) => number;

export type Struct =
  | "simple"
  | "gradient"
  | "voronoi"
  | "worley"
  | "value"
  | "perlin"
  | "simplex"
  | "recipe"
  | "grid"
  | "points"
  | "finish"
  | "worley_texture"
  | "feature_point"
  | "shader_options";

type Name =
  | "allocate"
  | "release"
  | "status_message"
  | `${Struct}_init`
  | `any_${"at" | "points" | "grid"}`
  | `worley_${"nearest" | "texture_f32" | "texture_u8" | "texture_u16"}`
  | `program_${"new" | "free" | "vocabulary" | "input_default" | `${"input" | "output"}_${"count" | "name"}`}`
  | `recipe_${"check" | "check_with_gradient" | "bounds" | "skipped" | "warning"}`
  | `shader_${"new" | "free" | "code" | "function" | "warnings"}`;

export type Exports = Record<`isonoise_${Name}`, Call> & { memory: WebAssembly.Memory };
