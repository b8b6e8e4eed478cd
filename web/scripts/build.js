// Builds the module and the package into dist/, and the playground into site/.

import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";

const TARGET = "wasm32-unknown-unknown";
// No names, no padded indices, and no second copies of the loops that the kernels leave plain. The kernels ask for
// their own inlining, so a low threshold shrinks only the rest. The v0 names put like functions side by side,
// where gzip finds them.
const SMALLER = [
  "-Cstrip=symbols -Clink-arg=--compress-relocations -Clink-arg=-O2 -Csymbol-mangling-version=v0",
  "-Cno-vectorize-loops -Cllvm-args=-unroll-runtime=false",
  "-Cllvm-args=-inline-threshold=15 -Cllvm-args=-inlinehint-threshold=100",
].join(" ");
const PROFILE = ["lto=true", "codegen-units=1"].map((setting) => `--config=profile.release.${setting}`);
const root = resolve(import.meta.dirname, "../..");
process.chdir(join(root, "web"));

/** @returns {string} The module's path. */
function buildModule() {
  const env = { ...process.env, RUSTFLAGS: `-Ctarget-feature=+simd128 ${SMALLER}` };
  try {
    execFileSync(
      "cargo",
      ["rustc", "--release", "--locked", "--lib", "--crate-type=cdylib", "--target", TARGET, ...PROFILE],
      {
        cwd: root,
        env,
        stdio: ["ignore", 2, 2],
      },
    );
  } catch {
    console.error(`The module did not build. It needs Rust, and: rustup target add ${TARGET}`);
    process.exit(1);
  }
  return resolve(root, process.env.CARGO_TARGET_DIR ?? "target", TARGET, "release/isonoise.wasm");
}

/** @returns {Record<string, string>} Each of the gallery's recipes, by name. */
function gallery() {
  const files = readdirSync(join(root, "recipes")).filter((file) => file.endsWith(".noise"));
  return Object.fromEntries(
    files
      .sort()
      .map((file) => [file.replace(".noise", ""), readFileSync(join(root, "recipes", file), "utf8")]),
  );
}

/**
 * @param {string} module
 * @returns {string} The compiler's own words, by way of the package that has just been built.
 */
function vocabulary(module) {
  const script = `import { init, Program } from "./dist/index.js";
    import { readFileSync } from "node:fs";
    await init(readFileSync(process.argv[1]));
    console.log(Program.vocabulary());`;
  return execFileSync(process.execPath, ["--input-type=module", "--eval", script, module], {
    encoding: "utf8",
  });
}

const module = buildModule();
for (const folder of ["dist", "site"]) rmSync(folder, { recursive: true, force: true });
const compiler = join(createRequire(import.meta.url).resolve("typescript/package.json"), "../bin/tsc");
execFileSync(process.execPath, [compiler, "-p", "tsconfig.build.json"], { stdio: "inherit" });
await build({
  entryPoints: {
    main: "playground/main.ts",
    worker: "playground/work/worker.ts",
    style: "playground/style.css",
  },
  splitting: true,
  outdir: "site",
  bundle: true,
  minify: true,
  format: "esm",
  define: { GALLERY: JSON.stringify(gallery()), VOCABULARY: JSON.stringify(vocabulary(module)) },
});
for (const folder of ["dist", "site"]) copyFileSync(module, join(folder, "isonoise.wasm"));
for (const licence of ["LICENSE-MIT", "LICENSE-APACHE"])
  copyFileSync(join(root, licence), join("dist", licence));
