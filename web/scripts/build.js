// Builds the module and the package into dist/, and the playground into site/.

import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";

const TARGET = "wasm32-unknown-unknown";
// No names, no padded indices, and no second copies of the loops that the kernels leave plain.
const SMALLER =
  "-Cstrip=symbols -Clink-arg=--compress-relocations -Clink-arg=-O2 -Cno-vectorize-loops -Cllvm-args=-unroll-runtime=false";
const root = resolve(import.meta.dirname, "../..");
process.chdir(join(root, "web"));

/** @returns {string} The module's path. */
function buildModule() {
  const env = { ...process.env, RUSTFLAGS: `-Ctarget-feature=+simd128 ${SMALLER}` };
  try {
    execFileSync("cargo", ["build", "--release", "--locked", "--lib", "--target", TARGET], {
      cwd: root,
      env,
      stdio: ["ignore", 2, 2],
    });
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

const module = buildModule();
for (const folder of ["dist", "site"]) rmSync(folder, { recursive: true, force: true });
const compiler = join(createRequire(import.meta.url).resolve("typescript/package.json"), "../bin/tsc");
execFileSync(process.execPath, [compiler, "-p", "tsconfig.build.json"], { stdio: "inherit" });
await build({
  entryPoints: ["playground/main.ts", "playground/worker.ts", "playground/style.css"],
  outdir: "site",
  bundle: true,
  minify: true,
  format: "esm",
  define: { GALLERY: JSON.stringify(gallery()) },
});
for (const folder of ["dist", "site"]) copyFileSync(module, join(folder, "isonoise.wasm"));
for (const licence of ["LICENSE-MIT", "LICENSE-APACHE"])
  copyFileSync(join(root, licence), join("dist", licence));
