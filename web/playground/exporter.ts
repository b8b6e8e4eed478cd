/** The export dialog. It exports the last recipe that was drawn. */

import type { Shader } from "../src/index.js";
import { byId, copy, element, field, make, onClick, save } from "./dom.js";
import type { Request, Signature } from "./messages.js";
import { c, csharp, javascript, rust } from "./snippets.js";
import { dimensionsOf, type State } from "./state.js";
import type { Store } from "./store.js";

export interface Drawn extends Signature {
  state: State;
  canvas: () => HTMLCanvasElement;
}

const FORMATS = {
  noise: "Recipe",
  hlsl: "HLSL",
  glsl: "GLSL",
  wgsl: "WGSL",
  godot: "Godot",
  rs: "Rust",
  c: "C",
  cs: "C#",
  js: "JavaScript",
};
const SNIPPETS = { rs: rust, c, cs: csharp, js: javascript };

export class Exporter {
  readonly #code = byId("code", HTMLTextAreaElement);
  readonly #store: Store;
  readonly #ask: (request: Request) => void;
  #format: keyof typeof FORMATS = "noise";
  #picture: Drawn | undefined;

  constructor(store: Store, lastDrawn: () => Drawn | undefined, ask: (request: Request) => void) {
    [this.#store, this.#ask] = [store, ask];
    const dialog = byId("exporter", HTMLDialogElement);
    for (const [format, label] of Object.entries(FORMATS) as [keyof typeof FORMATS, string][]) {
      const button = make("input", {
        type: "radio",
        name: "format",
        value: format,
        checked: format === this.#format,
      });
      button.addEventListener("change", () => {
        this.#format = format;
        this.#refresh();
      });
      element("formats").append(make("label", {}, button, make("span", {}, label)));
    }
    field("name").addEventListener("input", () => {
      store.change({ name: field("name").value });
      this.#refresh();
    });
    onClick("export", () => {
      this.#picture = lastDrawn();
      field("name").value = store.state.name;
      this.#refresh();
      dialog.showModal();
    });
    onClick("close", dialog.close.bind(dialog, ""));
    onClick("copy", () => copy(element("copy"), this.#code.value));
    onClick("save", () => {
      save(this.#fileName(this.#format), new Blob([this.#code.value], { type: "application/octet-stream" }));
    });
    onClick("png", () => {
      this.#picture?.canvas().toBlob((png) => {
        if (png) save(this.#fileName("png"), png);
      });
    });
  }

  showShader(language: string | undefined, { code, warnings }: Shader): void {
    if (language === this.#format) this.#show(code, warnings);
  }

  #fileName(format: string): string {
    const extension = format === "godot" ? "gdshaderinc" : format;
    return `${this.#store.state.name.replace(/[^\w-]+/g, "_").slice(0, 64) || "recipe"}.${extension}`;
  }

  #show(code: string, warnings: string[]): void {
    const isStale = this.#format !== "noise" && this.#picture?.state.text !== this.#store.state.text;
    const stale = this.#picture
      ? "This is the last recipe that gave a picture, not the text in the editor."
      : "No recipe has given a picture yet.";
    this.#code.value = code;
    this.#code.scrollTop = 0;
    element("warnings").textContent = [...(isStale ? [stale] : []), ...warnings].join("\n");
    element("save").textContent = `Save ${this.#fileName(this.#format)}`;
  }

  #refresh(): void {
    const [format, picture, { text, name }] = [this.#format, this.#picture, this.#store.state];
    this.#show(format === "noise" ? text : "", []);
    if (format === "noise" || !picture) return;
    if (format === "hlsl" || format === "glsl" || format === "wgsl" || format === "godot") {
      this.#ask({
        kind: "shader",
        state: picture.state,
        options: { language: format, name, dimensions: dimensionsOf(picture.state) },
      });
    } else {
      this.#show(SNIPPETS[format](picture.state, picture), []);
    }
  }
}
