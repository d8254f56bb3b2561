import { InputError } from "../errors";
import { normalPdf } from "../math/normal";
import { mapVector, sum } from "../math/vector";
import type { Economy, Model } from "./terms";

const { ceil, min, sqrt } = Math;
const PAPER_MEAN = 3;
const PAPER_SD = 0.1;

/** The firms of an economy that can still default, each with its share of all its firms. */
export interface Firms {
  /** Finite. */
  readonly theta: Float64Array;
  /** Sums to less than 1 where some firms never default. */
  readonly share: Float64Array;
}

/** The indices of the finite entries. */
export function finiteRows(theta: Float64Array): Uint32Array {
  const rows = new Uint32Array(theta.length);
  let count = 0;
  for (let i = 0; i < theta.length; i++) if (Number.isFinite(theta[i])) rows[count++] = i;
  return rows.subarray(0, count);
}

export function pick(values: Float64Array, rows: Uint32Array): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = values[rows[i]];
  return picked;
}

/** The PDs of the firms that an economy lists; none for the other kinds. */
export function listedPds(economy: Economy): Float64Array {
  return economy.kind === "listed" ? economy.pd : new Float64Array(0);
}

/** The model's economy, given the buffers of the book's rows and of the firms that it lists. */
export function firmsOf({ economy, rho }: Model, bookTheta: Float64Array, listedTheta: Float64Array): Firms {
  if (economy.kind === "paper") return paperFirms(rho);
  if (economy.kind === "book") return weighted(bookTheta, new Float64Array(bookTheta.length).fill(1));
  if (!economy.firms.some((count, i) => count > 0 && listedTheta[i] > -Infinity)) {
    throw new InputError("economy has no firms. List at least one PD below 1, with a number of firms above 0.");
  }
  return weighted(listedTheta, economy.firms);
}

/** Firms that never default count towards the whole; firms already in default are no part of it. */
function weighted(theta: Float64Array, counts: Float64Array): Firms {
  let total = 0;
  for (let i = 0; i < theta.length; i++) if (theta[i] > -Infinity) total += counts[i];
  const rows = finiteRows(theta);
  return { theta: pick(theta, rows), share: mapVector(pick(counts, rows), (count) => count / total) };
}

/** ϑ ~ N(3, 0.1²) by the trapezoid rule. In good years the defaults come from far out in its tail. */
function paperFirms(rho: number): Firms {
  const noise = sqrt(1 - rho);
  const reach = min(38, 8 + (76 * PAPER_SD) / noise);
  const spacing = min(0.5, noise / PAPER_SD / 8);
  const half = ceil(reach / spacing);
  const scores = Float64Array.from({ length: 2 * half + 1 }, (_, k) => (k - half) * spacing);
  const density = mapVector(scores, normalPdf);
  const total = sum(density);
  return {
    theta: mapVector(scores, (score) => PAPER_MEAN + PAPER_SD * score),
    share: mapVector(density, (value) => value / total),
  };
}
