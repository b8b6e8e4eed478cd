// Starts the Chromium that is installed, headless.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const SOFTWARE_GPU = [
  "--use-angle=swiftshader",
  "--enable-unsafe-swiftshader",
  "--enable-unsafe-webgpu",
  // On a busy machine, a whole world can take SwiftShader longer to compile than the watchdog allows.
  "--disable-gpu-watchdog",
  "--use-webgpu-adapter=swiftshader",
];

export async function launch({ withGpu = false } = {}) {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) throw new Error("install chromium, or set CHROMIUM to its path");
  const args = [...(withGpu ? SOFTWARE_GPU : ["--disable-gpu", "--disable-3d-apis"]), "--disable-quic"];
  const browser = await chromium.launch({ executablePath, args });
  console.log(`ran in Chromium ${browser.version()}`);
  return browser;
}
