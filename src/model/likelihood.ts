import { normalCdf, normalPdf } from "../math/normal";
import { findRisingRoot } from "../math/roots";
import { unconverged } from "../math/unconverged";
import { clamp, sum } from "../math/vector";

const { abs, exp, expm1, log, log1p, max, min, sqrt, PI } = Math;

/** The integrand is followed until its logarithm has fallen this far. */
const DEPTH = 36;
const MAX_NODES = 50_000;
/** Φ underflows beyond this. */
const FAR = 35;

/** One grade in one year. */
export interface Cell {
  /** Which parameter is this grade's threshold. */
  readonly parameter: number;
  readonly defaults: number;
  readonly survivors: number;
}

export interface Likelihood {
  /** The logarithm. */
  readonly value: number;
  readonly gradient: number[];
  /** Minus the Hessian. */
  readonly information: number[][];
}

/** A log-likelihood with its first two derivatives in z. */
interface Term {
  readonly value: number;
  readonly slope: number;
  readonly curvature: number;
}

/** For a cell whose firms default each month with chance Φ(z). */
function termOf({ defaults, survivors }: Cell, months: number, at: number): Term {
  const z = clamp(at, -FAR, FAR);
  const logSurvival = months * (z < 0 ? log1p(-normalCdf(z)) : log(normalCdf(-z)));
  const hazard = normalPdf(z) / normalCdf(-z);
  const survivalSlope = -months * hazard;
  const survivalCurvature = survivalSlope * (hazard - z);

  const pd = -expm1(logSurvival);
  const pdSlope = (-survivalSlope * exp(logSurvival)) / pd;
  const pdCurvature = pdSlope * (hazard - z + survivalSlope - pdSlope);
  return {
    value: defaults * log(pd) + survivors * logSurvival,
    slope: defaults * pdSlope + survivors * survivalSlope,
    curvature: defaults * pdCurvature + survivors * survivalCurvature,
  };
}

/**
 * The parameters are each grade's threshold ϑ / √(1 − ρ) and, last, the loading √(ρ / (1 − ρ)), so that a month's PD
 * is Φ(loading × η0 − threshold). Each year's η0 is integrated out.
 */
export function likelihoodOf(years: readonly Cell[][], months: number, parameters: readonly number[]): Likelihood {
  const loadingIndex = parameters.length - 1;
  const gradient = parameters.map(() => 0);
  const information = parameters.map(() => parameters.map(() => 0));
  let value = 0;

  for (const cells of years) {
    const { logIntegral, nodes } = posterior(cells, months, parameters);
    value += logIntegral;
    const scores = nodes.map(({ eta0, weight, terms }) => {
      const score = parameters.map(() => 0);
      cells.forEach(({ parameter }, k) => {
        const { slope, curvature } = terms[k];
        score[parameter] -= slope;
        score[loadingIndex] += slope * eta0;
        information[parameter][parameter] -= weight * curvature;
        information[parameter][loadingIndex] += weight * curvature * eta0;
        information[loadingIndex][parameter] += weight * curvature * eta0;
        information[loadingIndex][loadingIndex] -= weight * curvature * eta0 * eta0;
      });
      return score;
    });
    // Louis's identity: not knowing η0 costs the posterior covariance of the score.
    const mean = parameters.map((_, i) => sum(scores.map((score, n) => nodes[n].weight * score[i])));
    scores.forEach((score, n) => {
      const deviation = score.map((entry, i) => entry - mean[i]);
      information.forEach((row, i) =>
        deviation.forEach((entry, k) => (row[k] -= nodes[n].weight * (deviation[i] * entry))),
      );
    });
    mean.forEach((entry, i) => (gradient[i] += entry));
  }
  if (parameters[loadingIndex] === 0) holdFixed(loadingIndex, gradient, information);
  return { value, gradient, information };
}

/** Cuts a parameter off from the others, so that Newton's method leaves it alone. */
function holdFixed(index: number, gradient: number[], information: number[][]): void {
  gradient[index] = 0;
  information.forEach((row, i) => (row[index] = information[index][i] = i === index ? 1 : 0));
}

interface Node {
  readonly eta0: number;
  readonly weight: number;
  readonly terms: readonly Term[];
}

/** One year's integral over η0. The integrand is log-concave, so the trapezoid rule runs outward from its one peak. */
function posterior(
  cells: readonly Cell[],
  months: number,
  parameters: readonly number[],
): { logIntegral: number; nodes: Node[] } {
  const loading = parameters[parameters.length - 1];
  const termsAt = (eta0: number): Term[] =>
    cells.map((cell) => termOf(cell, months, loading * eta0 - parameters[cell.parameter]));
  const total = (terms: Term[], part: keyof Term): number => sum(terms.map((term) => term[part]));

  const mode = findRisingRoot((eta0) => eta0 - loading * total(termsAt(eta0), "slope"), 0, 1, 1e-6);
  const atMode = termsAt(mode);
  const top = total(atMode, "value") - mode ** 2 / 2;
  const width = 1 / sqrt(1 + loading ** 2 * max(0, -total(atMode, "curvature")));
  // A year without defaults is flat at its peak but ends in a cliff, which the loading sets.
  const step = min(width / 2, 0.06 / abs(loading));

  const nodes: Node[] = [];
  for (const direction of [1, -1]) {
    for (let k = direction > 0 ? 0 : 1, height = 0; height > -DEPTH; k++) {
      if (nodes.length > MAX_NODES) throw unconverged("The fit");
      const eta0 = mode + direction * k * step;
      const terms = termsAt(eta0);
      height = total(terms, "value") - eta0 ** 2 / 2 - top;
      nodes.push({ eta0, weight: exp(height), terms });
    }
  }
  const mass = sum(nodes.map((node) => node.weight));
  return {
    logIntegral: top + log((mass * step) / sqrt(2 * PI)),
    nodes: nodes.map((node) => ({ ...node, weight: node.weight / mass })),
  };
}
