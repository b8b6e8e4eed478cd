/** From an options object to a C struct. JavaScript would take any value, so each is checked. */

import type { Struct } from "./exports.js";
import { library } from "./library.js";
import { STRUCTS, type Scalar } from "./structs.js";

interface Field {
  each: Scalar;
  count: number;
  offset: number;
}

interface Layout {
  fields: Map<string, Field>;
  size: number;
}

const layouts = new Map<Struct, Layout>();
const widthOf = (scalar: Scalar) => (scalar === "double" ? 8 : 4);
const roundUp = (offset: number, multiple: number) => Math.ceil(offset / multiple) * multiple;

function layoutOf(struct: Struct): Layout {
  const known = layouts.get(struct);
  if (known) return known;
  const layout: Layout = { fields: new Map(), size: 4 };
  let alignment = 4;
  for (const [name, type] of Object.entries(STRUCTS[struct])) {
    const { each, count } = typeof type === "object" && "each" in type ? type : { each: type, count: 1 };
    const offset = roundUp(layout.size, widthOf(each));
    layout.fields.set(name, { each, count, offset });
    layout.size = offset + count * widthOf(each);
    alignment = Math.max(alignment, widthOf(each));
  }
  layout.size = roundUp(layout.size, alignment);
  layouts.set(struct, layout);
  return layout;
}

export function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

export function checkNumber(name: string, value: unknown): number {
  if (typeof value !== "number") throw new TypeError(`${name} must be a number, not ${shown(value)}`);
  return value;
}

export function checkObject(name: string, value: unknown): void {
  if (typeof value !== "object" || value === null)
    throw new TypeError(`${name} must be an object, not ${shown(value)}`);
}

function wholeNumber(name: string, scalar: Scalar, value: unknown): number {
  if (typeof scalar === "object") {
    const plain = (word: string) => word.toLowerCase().replace(/[-_ ]/g, "");
    const index = scalar.findIndex((word) => typeof value === "string" && plain(word) === plain(value));
    if (index < 0) throw new RangeError(`${name} must be one of ${scalar.join(", ")}, not ${shown(value)}`);
    return index;
  }
  if (scalar === "switch") {
    if (typeof value !== "boolean") throw new TypeError(`${name} must be true or false, not ${shown(value)}`);
    return Number(value);
  }
  const number = checkNumber(name, value);
  const [least, most] = [scalar === "unsigned" ? 0 : -(2 ** 31), 2 ** (scalar === "signed" ? 31 : 32) - 1];
  if (!Number.isInteger(number) || number < least || number > most) {
    throw new RangeError(`${name} must be a whole number from ${least} to ${most}, not ${number}`);
  }
  return number;
}

function write(
  view: DataView,
  pointer: number,
  name: string,
  { each, count, offset }: Field,
  value: unknown,
): void {
  const isList = count > 1 && (Array.isArray(value) || ArrayBuffer.isView(value));
  const values = isList ? Array.from(value as ArrayLike<unknown>) : new Array<unknown>(count).fill(value);
  if (isList && (values.length < 2 || values.length > count)) {
    throw new RangeError(`${name} must have ${count === 2 ? "2" : "2 or 3"} numbers, not ${values.length}`);
  }
  values.forEach((item, index) => {
    const at = pointer + offset + index * widthOf(each);
    if (index === 2 && item === undefined) return;
    if (each === "float") view.setFloat32(at, checkNumber(name, item), true);
    else if (each === "double") view.setFloat64(at, checkNumber(name, item), true);
    else view.setUint32(at, wholeNumber(name, each, item) >>> 0, true);
  });
}

/** Writes a struct with the caller's options and then our own, and returns its size. */
export function pack(struct: Struct, pointer: number, options: object, own: object = {}): number {
  checkObject("the options", options);
  const [wasm, { fields, size }] = [library(), layoutOf(struct)];
  // Read first, since a getter of the caller's may call us.
  const given: [string, unknown][] = Object.entries(options);
  wasm.check(wasm.call[`isonoise_${struct}_init`](pointer, size));
  const view = wasm.view;
  [...given, ...Object.entries(own)].forEach(([name, value]: [string, unknown], index) => {
    const field = index < given.length && name.startsWith("_") ? undefined : fields.get(name);
    if (!field) {
      const known = [...fields.keys()].filter((key) => !key.startsWith("_"));
      throw new TypeError(`there is no option ${shown(name)}: choose from ${known.join(", ")}`);
    }
    if (value !== undefined) write(view, pointer, name, field, value);
  });
  return size;
}

/** The same, as a copy to keep. */
export function packed(struct: Struct, options: object, own?: object): Uint8Array {
  const { spare } = library().slots;
  return library()
    .bytes(spare, pack(struct, spare, options, own))
    .slice();
}
