// The packed tarball, installed outside the checkout.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { build } from "vite";
import { launch } from "../scripts/browser.js";
import { serve } from "../scripts/serve.js";
import { read, root, run, scratch } from "./support.js";

const folder = scratch();
const write = (name, text) => writeFileSync(join(folder, name), text);
const tarball = run(
  join(root, "web"),
  "npm",
  "pack",
  "--silent",
  "--ignore-scripts",
  "--pack-destination",
  folder,
).trim();
write("package.json", '{ "type": "module" }');
run(folder, "npm", "install", "--silent", "--offline", "--no-audit", `./${tarball}`);

const SAMPLE = "(await init(), new Perlin({ octaves: 3 }).grid({ size: [40, 40], step: 0.1 })[41])";
write("node.js", `import { init, Perlin } from "isonoise";\nconsole.log(${SAMPLE});`);
const expected = Number(run(folder, "node", "node.js"));

test("it runs in Node, is small, and has the crate's version", () => {
  assert.ok(Math.abs(expected) > 0 && Math.abs(expected) < 1);
  const size = gzipSync(readFileSync(join(folder, "node_modules/isonoise/dist/isonoise.wasm"))).length;
  console.log(`the module is ${size} bytes gzipped`);
  assert.ok(size < 650_000);
  assert.equal(tarball, `isonoise-${/^version = "(.*)"/m.exec(read("Cargo.toml"))[1]}.tgz`);
});

test("the manual's programs run, and pass a strict type check", () => {
  const pages = ["README.md", "docs/javascript.md", "web/README.md"].map(read).join("");
  const programs = Array.from(
    pages.matchAll(/^```js\n(import [^`]*"isonoise";[^`]*)```/gm),
    (found) => found[1],
  );
  assert.ok(programs.length >= 3);
  programs.forEach((program, index) => {
    for (const extension of ["js", "ts"]) write(`page${index}.${extension}`, program);
    assert.doesNotMatch(run(folder, "node", `page${index}.js`), /NaN|undefined/);
  });
  write(
    "wrong.ts",
    'import { Perlin } from "isonoise";\n// @ts-expect-error\nnew Perlin({ style: "rigid" });',
  );
  const files = [...programs.map((_, index) => `page${index}.ts`), "wrong.ts"];
  run(
    folder,
    join(root, "web/node_modules/.bin/tsc"),
    ..."--strict --noEmit --module nodenext --target es2022".split(" "),
    ...files,
  );
});

test("it runs in a page and in a worker, as it is and through a bundler", async () => {
  const browser = await launch();
  after(() => browser.close());
  for (const [from, served] of [
    ["./node_modules/isonoise/dist/index.js", folder],
    ["isonoise", join(folder, "dist")],
  ]) {
    const start = `import { init, Perlin } from "${from}";\n`;
    write("worker.js", `${start}postMessage(${SAMPLE});`);
    write(
      "page.js",
      `${start}const own = ${SAMPLE};
      new Worker(new URL("./worker.js", import.meta.url), { type: "module" }).onmessage = ({ data }) => (window.found = [own, data]);`,
    );
    write("index.html", '<script type="module" src="./page.js"></script>');
    if (from === "isonoise") await build({ root: folder, logLevel: "warn", worker: { format: "es" } });
    const [server, page] = [await serve(served, 0), await browser.newPage()];
    after(server.close);
    await page.goto(server.url);
    assert.deepEqual(await (await page.waitForFunction(() => window.found)).jsonValue(), [
      expected,
      expected,
    ]);
  }
});
