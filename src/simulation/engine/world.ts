import { InputError } from "../../errors";
import { nameSome } from "../naming";
import type { Firms } from "../prepare/firms";

/**
 * The model that scenarios are drawn from. A firm defaults in a month with probability Φ(z), where its level
 * z = (Σ J_ij n_j + √ρ Y − ϑ) / √(1 − ρ) is its resting level, plus its factor's shift, plus its partners' pushes.
 */
export interface World {
  readonly months: number;
  /** Resting levels −ϑ/√(1 − ρ) without links; −∞ for a firm that cannot default, or is in default from the start. */
  readonly standaloneLevel: Float64Array;
  /** The same with links: the very same array, unless `basis=observed` moved ϑ. */
  readonly contagionLevel: Float64Array;
  /** Firms put in default today. */
  readonly forced: Uint32Array;
  readonly eta0: number | null;
}

export interface Conditions {
  readonly months: number;
  readonly eta0?: number | null;
  readonly forced?: Uint32Array;
}

export function buildWorld(
  firms: Firms,
  standaloneTheta: Float64Array,
  contagionTheta: Float64Array,
  { months, eta0 = null, forced = new Uint32Array(0) }: Conditions,
): World {
  const levelsOf = (theta: Float64Array): Float64Array => {
    const levels = restingLevels(firms, theta);
    for (const firm of forced) levels[firm] = -Infinity;
    return levels;
  };
  const standaloneLevel = levelsOf(standaloneTheta);
  const contagionLevel = contagionTheta === standaloneTheta ? standaloneLevel : levelsOf(contagionTheta);
  return { months, standaloneLevel, contagionLevel, forced, eta0 };
}

export function restingLevels({ factors: { factorOf, rho } }: Firms, theta: Float64Array): Float64Array {
  return theta.map((value, i) => (value === -Infinity ? -Infinity : -value / Math.sqrt(1 - rho[factorOf[i]])));
}

/** The obligors that `defaulted` names, each once and in table order, less those that have PD 1 anyway. */
export function forcedObligors(ids: readonly string[], theta: Float64Array, defaulted: readonly string[]): Uint32Array {
  const unknown = new Set(defaulted);
  const forced: number[] = [];
  for (let i = 0; i < ids.length && unknown.size > 0; i++) {
    if (unknown.delete(ids[i]) && theta[i] > -Infinity) forced.push(i);
  }
  if (unknown.size > 0) {
    const named = nameSome([...unknown], (id) => `"${id}"`);
    throw new InputError(`Only an obligor of the portfolio can be put in default. Check the spelling of ${named}.`);
  }
  return Uint32Array.from(forced);
}
