/** Loading the module, and its memory. No view of that memory ever reaches a caller, so it may grow. */

import { errorFrom, IsonoiseError } from "./errors.js";
import type { Exports } from "./exports.js";

/** Where the module is, or the module itself. */
export type ModuleSource = string | URL | Response | BufferSource | WebAssembly.Module;

const MESSAGE_BYTES = 512;
const OUT_OF_MEMORY = 37;

/** Scratch memory that stays, for structs and small results. Each slot is a struct's largest size. */
const SLOTS = ["noise", "inputs", "place", "sample", "spare", "message", "rest of the message"] as const;

export class Library {
  readonly slots: Record<(typeof SLOTS)[number], number>;
  /** Whose settings the noise slot holds. */
  loaded: Uint8Array | undefined;
  #floats = new Float32Array(0);

  constructor(readonly call: Exports) {
    const start = this.allocate(256 * SLOTS.length);
    this.slots = Object.fromEntries(SLOTS.map((slot, index) => [slot, start + 256 * index])) as never;
  }

  /** All of the memory. Ask again after any call: growth empties the old view. */
  get floats(): Float32Array {
    if (this.#floats.length === 0) this.#floats = new Float32Array(this.call.memory.buffer);
    return this.#floats;
  }

  get view(): DataView {
    return new DataView(this.call.memory.buffer);
  }

  bytes(pointer: number, length?: number): Uint8Array {
    return new Uint8Array(this.call.memory.buffer, pointer, length);
  }

  allocate(bytes: number): number {
    const pointer = bytes < 2 ** 31 ? this.call.isonoise_allocate(bytes) >>> 0 : 0;
    if (pointer === 0) throw new IsonoiseError(OUT_OF_MEMORY, `WebAssembly has no room for ${bytes} bytes`);
    return pointer;
  }

  withBuffer<T>(bytes: number, use: (pointer: number) => T): T {
    const pointer = this.allocate(bytes);
    try {
      return use(pointer);
    } finally {
      this.call.isonoise_release(pointer, bytes);
    }
  }

  withCopy<T>(bytes: Uint8Array, use: (pointer: number) => T): T {
    return this.withBuffer(bytes.length, (pointer) => {
      this.bytes(pointer).set(bytes);
      return use(pointer);
    });
  }

  text(pointer: number): string {
    const rest = this.bytes(pointer >>> 0);
    return new TextDecoder().decode(rest.subarray(0, rest.indexOf(0)));
  }

  check(status: number): void {
    if (status !== 0) throw new IsonoiseError(status, this.text(this.call.isonoise_status_message(status)));
  }

  /** For a call that ends in a message buffer and its size. */
  checkWithMessage(call: (message: number, size: number) => number): void {
    const status = call(this.slots.message, MESSAGE_BYTES);
    if (status !== 0) throw errorFrom(status, this.text(this.slots.message));
  }
}

let ready: Library | undefined;
let loading: Promise<void> | undefined;

export function library(): Library {
  if (!ready) throw new Error("isonoise is not loaded: `await init()` first");
  return ready;
}

interface NodeGlobals {
  process?: { getBuiltinModule?: (name: "fs") => { readFileSync: (path: URL) => BufferSource } };
}

async function read(source: ModuleSource): Promise<BufferSource | WebAssembly.Module> {
  // Not an import, which a bundler for browsers would try to follow.
  const files = (globalThis as NodeGlobals).process?.getBuiltinModule?.("fs");
  if (files && source instanceof URL && source.protocol === "file:") return files.readFileSync(source);
  const response = typeof source === "string" || source instanceof URL ? await fetch(source) : source;
  if (!(response instanceof Response)) return response;
  if (!response.ok) throw new Error(`${response.url} gave the HTTP status ${response.status}`);
  return response.arrayBuffer();
}

async function load(source: ModuleSource): Promise<void> {
  try {
    const given = await read(source);
    const module = given instanceof WebAssembly.Module ? given : await WebAssembly.compile(given);
    ready = new Library((await WebAssembly.instantiate(module)).exports as Exports);
  } catch (cause) {
    loading = undefined;
    const advice =
      "It needs WebAssembly SIMD. If a bundler has moved the file, pass its URL or bytes to init";
    throw new Error(`isonoise.wasm did not load (${String(cause)}). ${advice}.`, { cause });
  }
}

/**
 * Loads the WebAssembly module, by default from beside this file. Await it once in each thread before anything
 * else; later calls do nothing.
 */
export function init(source?: ModuleSource): Promise<void> {
  return (loading ??= load(source ?? new URL("./isonoise.wasm", import.meta.url)));
}
