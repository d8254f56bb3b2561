import { InputError, NoAnswerError } from "../errors";
import { normalCdf, normalQuantile } from "../math/normal";
import { normalMean } from "../math/quadrature";
import { findRisingRoot } from "../math/roots";
import { distanceToDefault, pdGivenState, survivalGivenState } from "./standalone";
import { MONTHS_PER_YEAR } from "./terms";

const { exp, log, min, sqrt } = Math;
/** Squares of smaller PDs underflow. */
const SMALLEST_PD = 1e-100;
/** Nearer 0 the two correlations are proportional, and the covariances are lost in rounding. */
const PROPORTIONAL_BELOW = 1e-9;

/**
 * The covariance of two firms' defaults, which is the variance of their PD over the economy. Matching it matches the
 * joint PD, without the PD² that would swamp a weak correlation. Near PD 1 it is formed from the chance of survival.
 */
type Covariance = (pd: number, correlation: number) => number;

const onePeriodCovariance: Covariance = (pd, correlation) => {
  const rare = min(pd, 1 - pd);
  const threshold = normalQuantile(rare);
  return normalMean((eta0) => (normalCdf((threshold + sqrt(correlation) * eta0) / sqrt(1 - correlation)) - rare) ** 2);
};

const monthlyCovariance: Covariance = (pd, rho) => {
  const months = MONTHS_PER_YEAR;
  const distance = -normalQuantile(pd);
  const theta = findRisingRoot(
    (at) => distanceToDefault({ theta: at, rho, months }) - distance,
    distance + 0.5,
    0.5,
    1e-13,
  );
  const firm = { theta, rho, months };
  if (pd <= 0.5) return normalMean((eta0) => (pdGivenState(firm, eta0) - pd) ** 2);
  return normalMean((eta0) => (survivalGivenState(firm, eta0) - (1 - pd)) ** 2);
};

function convert(pd: number, correlation: number, from: Covariance, to: Covariance): number {
  if (correlation === 0 || correlation === 1) return correlation;
  if (pd === 0 || pd === 1) {
    throw new NoAnswerError(`At a PD of ${pd}, defaults have no correlation. Enter a PD between 0 and 1.`);
  }
  if (pd < SMALLEST_PD) throw new InputError(`A PD of ${pd} is too small to work with. Enter a larger one.`);
  if (correlation < PROPORTIONAL_BELOW) {
    return (convert(pd, PROPORTIONAL_BELOW, from, to) * correlation) / PROPORTIONAL_BELOW;
  }
  const target = from(pd, correlation);
  const fromLogOdds = (logOdds: number): number => 1 / (1 + exp(-logOdds));
  const mismatch = (logOdds: number): number => log(to(pd, fromLogOdds(logOdds)) / target);
  return fromLogOdds(findRisingRoot(mismatch, log(correlation / (1 - correlation)), 0.7, 1e-10));
}

/** The monthly ρ that gives two firms of this one-year PD the joint PD that a one-year asset correlation gives them. */
export function monthlyRho(pd: number, assetCorrelation: number): number {
  return convert(pd, assetCorrelation, onePeriodCovariance, monthlyCovariance);
}

/** The inverse of `monthlyRho`. */
export function assetCorrelation(pd: number, rho: number): number {
  return convert(pd, rho, monthlyCovariance, onePeriodCovariance);
}
