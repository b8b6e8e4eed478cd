import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after } from "node:test";

export const root = resolve(import.meta.dirname, "../..");
/** Where `cargo test --all-features` has left the baker and the libraries. */
export const native = resolve(root, process.env.CARGO_TARGET_DIR ?? "target", "debug");

export const read = (path) => readFileSync(join(root, path), "utf8");
export const run = (cwd, command, ...words) =>
  execFileSync(command, words, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", 2] });

export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "isonoise-"));
  after(() => rmSync(folder, { recursive: true }));
  return folder;
}
