/** Marching cubes on one chunk, with flat lids where it meets the sides of the box. */

import type { Triple } from "./ground.js";

/** A corner's bits are its x, y and z. Each face lists its corners anticlockwise, seen from outside. */
const FACES = [0, 1, 2].flatMap((axis) => {
  const [across, up] = [1 << ((axis + 1) % 3), 1 << ((axis + 2) % 3)];
  return [[0, up, across + up, across], [0, across, across + up, up].map((corner) => corner + (1 << axis))];
});

/** Its lower corner, and then its axis. */
const edgeOf = (a: number, b: number) => 3 * Math.min(a, b) + Math.log2(a ^ b);

/** For each set of solid corners, the rings of edges that the surface crosses. Each face cuts off its empty corners. */
const RINGS = Array.from({ length: 256 }, (_, solids) => {
  const next = new Map<number, number>();
  for (const face of FACES) {
    const corner = (turn: number) => face[turn & 3] ?? 0;
    const isSolid = (turn: number) => ((solids >> corner(turn)) & 1) === 1;
    for (const turn of [0, 1, 2, 3].filter((turn) => isSolid(turn) && !isSolid(turn + 1))) {
      let last = turn + 1;
      while (!isSolid(last + 1)) last++;
      next.set(edgeOf(corner(last), corner(last + 1)), edgeOf(corner(turn), corner(turn + 1)));
    }
  }
  const rings: number[][] = [];
  for (const [start] of next) {
    const ring = [];
    for (let edge: number | undefined = start; edge !== undefined && next.has(edge);) {
      ring.push(edge);
      const after = next.get(edge);
      next.delete(edge);
      edge = after;
    }
    rings.push(ring);
  }
  return rings;
});

export class Surface {
  /** In cells, from the chunk's first sample. */
  readonly positions: number[] = [];
  /** From the samples alone, and not of unit length. */
  readonly normals: number[] = [];
  readonly indices: number[] = [];
  /** The vertices after these belong to lids. */
  readonly crossings: number;
  readonly #depths: Float32Array;
  readonly #size: Triple;
  readonly #strides: Triple;

  /** Depths are over 0 in the solid. `lids` says which of the faces -x, +x, -y, +y, -z and +z are closed. */
  constructor(depths: Float32Array, size: Triple, lids: boolean[]) {
    [this.#depths, this.#size, this.#strides] = [depths, size, [1, size[0], size[0] * size[1]]];
    const offsets = Array.from({ length: 8 }, (_, corner) => this.#offset(corner));
    const [known, closed] = [new Map<number, number>(), [] as [sample: number, face: number][]];
    for (let z = 0; z < size[2] - 1; z++) {
      for (let y = 0; y < size[1] - 1; y++) {
        for (let x = 0, sample = (z * size[1] + y) * size[0]; x < size[0] - 1; x++, sample++) {
          let solids = 0;
          for (let corner = 0; corner < 8; corner++)
            if (this.#depth(sample + (offsets[corner] ?? 0)) > 0) solids |= 1 << corner;
          if (solids === 0) continue;
          for (const ring of RINGS[solids] ?? []) {
            this.#fan(
              ring.map((edge) =>
                this.#crossing(known, sample + (offsets[Math.floor(edge / 3)] ?? 0), edge % 3),
              ),
            );
          }
          for (let face = 0; face < 6; face++) {
            const place = face < 2 ? x : face < 4 ? y : z;
            if (lids[face] && place === (face % 2) * ((size[face >> 1] ?? 0) - 2))
              closed.push([sample, face]);
          }
        }
      }
    }
    this.crossings = this.positions.length / 3;
    for (const [sample, face] of closed) this.#lid(sample, face);
  }

  #depth(sample: number): number {
    return this.#depths[sample] ?? 0;
  }

  #offset(corner: number): number {
    return this.#strides.reduce((sum, stride, axis) => sum + ((corner >> axis) & 1) * stride, 0);
  }

  #place(sample: number): Triple {
    return this.#strides.map(
      (stride, axis) => Math.floor(sample / stride) % (this.#size[axis] ?? 1),
    ) as Triple;
  }

  /** Where the depth is 0. Halfway, if a NaN or an infinity hides that. */
  #between(from: number, to: number): Triple {
    const [share, end] = [this.#depth(from) / (this.#depth(from) - this.#depth(to)), this.#place(to)];
    return this.#place(from).map(
      (start, axis) => start + (Number.isNaN(share) ? 0.5 : share) * ((end[axis] ?? 0) - start),
    ) as Triple;
  }

  #fall(sample: number, axis: number): number {
    const [place, stride = 1] = [this.#place(sample)[axis] ?? 0, this.#strides[axis]];
    const [back, on] = [place > 0 ? 1 : 0, place < (this.#size[axis] ?? 0) - 1 ? 1 : 0];
    return (this.#depth(sample - back * stride) - this.#depth(sample + on * stride)) / (back + on);
  }

  #vertex(position: Triple, normal: number[]): number {
    this.normals.push(...normal);
    return this.positions.push(...position) / 3 - 1;
  }

  #crossing(known: Map<number, number>, sample: number, axis: number): number {
    const other = sample + (this.#strides[axis] ?? 0);
    const vertex =
      known.get(3 * sample + axis) ??
      this.#vertex(
        this.#between(sample, other),
        [0, 1, 2].map((along) => this.#fall(sample, along) + this.#fall(other, along)),
      );
    known.set(3 * sample + axis, vertex);
    return vertex;
  }

  #lid(cell: number, face: number): void {
    const samples = (FACES[face] ?? []).map((corner) => cell + this.#offset(corner));
    const normal = [0, 1, 2].map((axis) => (axis === face >> 1 ? 2 * (face % 2) - 1 : 0));
    const outline = samples.flatMap((sample, turn) => {
      const [next = 0, isSolid] = [samples[(turn + 1) % 4], this.#depth(sample) > 0];
      return [
        ...(isSolid ? [this.#place(sample)] : []),
        ...(isSolid === this.#depth(next) > 0 ? [] : [this.#between(sample, next)]),
      ];
    });
    this.#fan(outline.map((position) => this.#vertex(position, normal)));
  }

  #fan(ring: number[]): void {
    for (let turn = 2; turn < ring.length; turn++)
      this.indices.push(ring[0] ?? 0, ring[turn - 1] ?? 0, ring[turn] ?? 0);
  }
}
