// What the worksheet functions are measured against: the plain row-by-row recursion, on the smallest Gauss–Hermite
// rules that reach a given accuracy. The rules are picked with hindsight, and the time to pick them is not counted.
import { normalQuantile } from "../src/math/normal";
import {
  hermiteRule,
  type HermiteRule,
  inner,
  type PlainModel,
  plainPds,
  plainState,
  plainTheta,
} from "../test/support/plain-solver";

export interface Book {
  readonly pd: number[];
  readonly loss: number[];
}

export interface Question {
  readonly j0: number;
  readonly j: number;
  readonly rho: number;
  readonly q: number;
  readonly options: "" | "method=exact" | "basis=observed";
}

/** For the stand-alone calibration, the average over η0, and the partner field of `exact`. */
export interface Rules {
  readonly calibration: HermiteRule;
  readonly states: HermiteRule;
  readonly field?: HermiteRule;
  /** Relative, for the iterations. */
  readonly tolerance: number;
}

const SIZES = [4, 6, 8, 10, 12, 16, 20, 24, 32, 40, 48, 64, 80, 96, 128];

export function plainVar({ pd, loss }: Book, { j0, j, rho, q, options }: Question, rules: Rules): number {
  const model = { j0, j, rho, months: 12, field: rules.field };
  // Newton's method squares its error, so the last move need only be the root of the tolerance.
  const theta = pd.map((value) => plainTheta(value, rho, rules.calibration, Math.sqrt(rules.tolerance)));
  const firms = { theta, share: pd.map(() => 1 / pd.length) };
  const meanPd =
    options === "basis=observed" ? fitObserved(firms, pd, model, rules) : plainPds(firms, model, rules.states);
  return inner(loss, plainState(firms, model, normalQuantile(q)).pd) - inner(loss, meanPd);
}

/** Moves each buffer by the gap in its normal score until the PDs with contagion are met, and returns them. */
function fitObserved(
  firms: { theta: number[]; share: number[] },
  pd: number[],
  model: PlainModel,
  rules: Rules,
): Float64Array {
  for (let step = 0; step < 200; step++) {
    const reached = plainPds(firms, model, rules.states);
    const gaps = pd.map((target, i) => normalQuantile(reached[i]) - normalQuantile(target));
    if (gaps.every((gap) => Math.abs(gap) < rules.tolerance / 10)) return reached;
    gaps.forEach((gap, i) => (firms.theta[i] += 0.85 * gap));
  }
  throw new Error("The plain observed calibration did not converge.");
}

/** The smallest rule that is accurate, and not by chance: the next size must be too. */
export function smallestRule(accurate: (rule: HermiteRule) => boolean): HermiteRule {
  const size = SIZES.find((count, k) => accurate(hermiteRule(count)) && accurate(hermiteRule(SIZES[k + 1] ?? 160)));
  if (size === undefined) throw new Error("No rule is accurate enough.");
  return hermiteRule(size);
}

/** Rules far finer than any comparison needs. */
export function fineRules({ options }: Question): Rules {
  const field = options === "method=exact" ? hermiteRule(40) : undefined;
  return { calibration: hermiteRule(64), states: hermiteRule(200), field, tolerance: 1e-13 };
}

/** Shrinks one rule after another for as long as VaR on a sample stays within `tolerance` of `truth`. */
export function smallestRules(sample: Book, question: Question, truth: number, tolerance: number): Rules {
  let rules = { ...fineRules(question), tolerance };
  for (const name of ["states", "calibration", "field"] as const) {
    if (!rules[name]) continue;
    const accurate = (rule: HermiteRule): boolean =>
      Math.abs(plainVar(sample, question, { ...rules, [name]: rule }) / truth - 1) <= tolerance;
    rules = { ...rules, [name]: smallestRule(accurate) };
  }
  return rules;
}

/** m_12 for the paper's economy, ϑ ~ N(3, 0.1²). */
export function plainRate(j0: number, j: number, rho: number, eta0: number, { nodes, weights }: HermiteRule): number {
  const firms = { theta: nodes.map((score) => 3 + 0.1 * score), share: weights };
  return plainState(firms, { j0, j, rho, months: 12 }, eta0).path[12];
}
