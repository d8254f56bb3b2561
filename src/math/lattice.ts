import { addScaled, extent } from "./vector";

const { floor } = Math;

/** A function is read between two nodes from the polynomial through this many nodes around them. */
export const STENCIL = 12;
/** How many of them lie below the cell's own lower node. */
export const STENCIL_BELOW = STENCIL / 2 - 1;

/** The nodes (first + k) × step, for k from 0 to count − 1. */
export interface Lattice {
  readonly step: number;
  readonly first: number;
  readonly count: number;
}

/** Values, or weights, at the nodes of a lattice. */
export interface OnLattice {
  readonly lattice: Lattice;
  readonly values: Float64Array;
}

/** Row j holds the coefficients, constant first, of the polynomial that is 1 at nodes[j] and 0 at the others. */
export function lagrangeBasis(nodes: readonly number[]): Float64Array[] {
  return nodes.map((node) => {
    let polynomial = Float64Array.from(nodes, (_, power) => (power === 0 ? 1 : 0));
    for (const other of nodes) {
      if (other === node) continue;
      polynomial = polynomial.map((value, power, old) => ((old[power - 1] ?? 0) - other * value) / (node - other));
    }
    return polynomial;
  });
}

/** In powers of the distance from the middle of the cell, in steps. */
export const BASIS = lagrangeBasis(Array.from({ length: STENCIL }, (_, j) => j - STENCIL_BELOW - 0.5));

/** The smallest lattice on which every one of `points` can be read. */
export function latticeAround(points: Float64Array, step: number): Lattice {
  if (points.length === 0) return { step, first: 0, count: 0 };
  const [least, greatest] = extent(points);
  const lowestCell = floor(least / step);
  return { step, first: lowestCell - STENCIL_BELOW, count: floor(greatest / step) - lowestCell + STENCIL };
}

/** The polynomial of the cell whose stencil has these values. */
export function cellPolynomial(stencil: ArrayLike<number>): Float64Array {
  const polynomial = new Float64Array(STENCIL);
  for (let j = 0; j < STENCIL; j++) addScaled(polynomial, BASIS[j], stencil[j]);
  return polynomial;
}

/** A cell's polynomial at `fraction` of the way through the cell. */
export function readCell(polynomial: Float64Array, fraction: number): number {
  const t = fraction - 0.5;
  const square = t * t;
  // Even and odd powers apart, so that the processor works on both at once.
  let even = 0;
  let odd = 0;
  for (let power = STENCIL - 2; power >= 0; power -= 2) {
    even = even * square + polynomial[power];
    odd = odd * square + polynomial[power + 1];
  }
  return even + t * odd;
}

/** The smooth function with these values at the nodes. */
export function interpolate({ step, first, count }: Lattice, values: Float64Array): (x: number) => number {
  const polynomials = new Array<Float64Array | undefined>(count);
  return (x) => {
    const cell = floor(x / step);
    const start = cell - STENCIL_BELOW - first;
    const polynomial = (polynomials[start] ??= cellPolynomial(values.subarray(start, start + STENCIL)));
    return readCell(polynomial, x / step - cell);
  };
}
