import type { Random } from "./random";

const { exp, log, sqrt } = Math;

/** A beta variate with shapes a, b > 0. */
export function randomBeta(random: Random, a: number, b: number): number {
  // A gamma variate of shape a < 1 is one of shape a + 1 times U^(1/a). That power can underflow, so it stays a log.
  const logShrinkA = a < 1 ? -random.exponential() / a : 0;
  const logShrinkB = b < 1 ? -random.exponential() / b : 0;
  const odds = randomGamma(random, b < 1 ? b + 1 : b) / randomGamma(random, a < 1 ? a + 1 : a);
  return 1 / (1 + odds * exp(logShrinkB - logShrinkA));
}

/** Marsaglia and Tsang's method, for shape ≥ 1. */
function randomGamma(random: Random, shape: number): number {
  const d = shape - 1 / 3;
  const c = 1 / sqrt(9 * d);
  for (;;) {
    const x = random.normal();
    const root = 1 + c * x;
    if (root <= 0) continue;
    const v = root * root * root;
    const u = random.uniform();
    if (u < 1 - 0.0331 * x * x * x * x || log(u) < 0.5 * x * x + d * (1 - v + log(v))) return d * v;
  }
}
