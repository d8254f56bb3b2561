import { normalCdf, normalPdf } from "../../math/normal";

/** Below this level the monthly PD is under 1e-23, and above the highest it is 1 to 18 digits. */
const LOWEST = -10;
const HIGHEST = 9;
const CELLS_PER_UNIT = 64;
const CELLS = (HIGHEST - LOWEST) * CELLS_PER_UNIT;

/** Four coefficients a cell: the cubic that matches the hazard and its slope at both ends. */
const CUBICS = fitCubics();
const GREATEST = exactHazard(HIGHEST);

/**
 * −log(1 − Φ(z)): a firm at level z survives t months with probability exp(−t × hazard).
 * Interpolated, to a relative error below 2e-7 wherever the monthly PD is above 1e-8.
 */
export function hazard(z: number): number {
  const position = (z - LOWEST) * CELLS_PER_UNIT;
  if (!(position > 0)) return 0;
  if (position >= CELLS) return GREATEST;
  const cell = position | 0;
  const x = position - cell;
  const at = cell << 2;
  return CUBICS[at] + x * (CUBICS[at + 1] + x * (CUBICS[at + 2] + x * CUBICS[at + 3]));
}

/** The chance of default within `months` at level z. */
export function defaultChance(z: number, months: number): number {
  return -Math.expm1(-months * hazard(z));
}

function exactHazard(z: number): number {
  return z < 0 ? -Math.log1p(-normalCdf(z)) : -Math.log(normalCdf(-z));
}

function fitCubics(): Float64Array {
  const cubics = new Float64Array(4 * CELLS);
  const slopePerCell = (z: number): number => normalPdf(z) / normalCdf(-z) / CELLS_PER_UNIT;
  for (let cell = 0; cell < CELLS; cell++) {
    const from = LOWEST + cell / CELLS_PER_UNIT;
    const to = from + 1 / CELLS_PER_UNIT;
    const rise = exactHazard(to) - exactHazard(from);
    const [first, last] = [slopePerCell(from), slopePerCell(to)];
    cubics.set([exactHazard(from), first, 3 * rise - 2 * first - last, first + last - 2 * rise], 4 * cell);
  }
  return cubics;
}
