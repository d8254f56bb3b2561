import { cellPolynomial, readCell, STENCIL, STENCIL_BELOW } from "./lattice";
import { memoize } from "./memoize";

/** The highest power adds at most this to a cell that is trusted. */
const TOLERANCE = 1e-13;
const HIGHEST_POWER_AT_EDGE = 0.5 ** (STENCIL - 1);

/**
 * A fast stand-in for a costly, smooth f of order 1, good to about 1e-11. The table fills as it is read. f must be
 * finite up to six steps either side of what is read. Where f is not smooth enough, f itself answers.
 */
export function tabulate(f: (x: number) => number, step: number): (x: number) => number {
  const atNode = memoize((node: number) => f(node * step));
  const polynomialOf = memoize((cell: number) => {
    const polynomial = cellPolynomial(Array.from({ length: STENCIL }, (_, j) => atNode(cell - STENCIL_BELOW + j)));
    return Math.abs(polynomial[STENCIL - 1]) * HIGHEST_POWER_AT_EDGE <= TOLERANCE ? polynomial : null;
  });
  return (x) => {
    const cell = Math.floor(x / step);
    const polynomial = polynomialOf(cell);
    return polynomial ? readCell(polynomial, x / step - cell) : f(x);
  };
}
