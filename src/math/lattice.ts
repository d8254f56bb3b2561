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
const BASIS = lagrangeBasis(Array.from({ length: STENCIL }, (_, j) => j - STENCIL_BELOW - 0.5));

/** The smallest lattice on which every one of `points` can be read. */
export function latticeAround(points: ArrayLike<number>, step: number): Lattice {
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
  let value = 0;
  for (let power = STENCIL - 1; power >= 0; power--) value = value * t + polynomial[power];
  return value;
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

/**
 * Moves weighted points onto the nodes, so that Σ weight × f(point) is Σ folded × f(node) for every smooth f.
 * It is the transpose of `interpolate`; some folded weights are negative.
 */
export function fold(
  { step, first, count }: Lattice,
  points: ArrayLike<number>,
  weights: ArrayLike<number>,
): Float64Array {
  const moments = new Float64Array(count * STENCIL);
  for (let i = 0; i < points.length; i++) {
    const position = points[i] / step;
    const cell = floor(position);
    const t = position - cell - 0.5;
    const offset = (cell - STENCIL_BELOW - first) * STENCIL;
    let term = weights[i];
    for (let power = 0; power < STENCIL; power++) {
      moments[offset + power] += term;
      term *= t;
    }
  }
  const folded = new Float64Array(count);
  for (let start = 0; start + STENCIL <= count; start++) {
    if (moments[start * STENCIL] === 0) continue;
    for (let j = 0; j < STENCIL; j++) {
      const basis = BASIS[j];
      for (let power = 0; power < STENCIL; power++)
        folded[start + j] += basis[power] * moments[start * STENCIL + power];
    }
  }
  return folded;
}
