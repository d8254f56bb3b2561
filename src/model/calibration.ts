import { InputError } from "../errors";
import { memoize } from "../math/memoize";
import { normalCdf, normalQuantile } from "../math/normal";
import { findRisingRoot } from "../math/roots";
import { Table } from "../math/tabulate";
import { mapVector } from "../math/vector";
import { distanceToDefault, lonePd } from "./standalone";
import { type Basis, MONTHS_PER_YEAR } from "./terms";

const { abs, exp, log } = Math;

/** Beyond these, the tables would reach probabilities that underflow. */
const SMALLEST_PD = 1e-200;
const LARGEST_TABLED_THETA = 33;
/** Below this ϑ, the first month's PD alone rounds to 1. */
const SURE_DEFAULT_THETA = -8.5;

/** One-year PD against ϑ for one ρ, as a table each way. A PD costs a logarithm and a polynomial. */
const annualTables = memoize((rho: number): { distanceByTheta: Table; thetaByLogOdds: Table } => {
  const distanceByTheta = new Table(
    (theta) => distanceToDefault({ theta, rho, months: MONTHS_PER_YEAR }),
    1 / 8,
    LARGEST_TABLED_THETA,
  );
  // The odds are those against default, so that they are infinite just where ϑ is.
  const thetaOf = (logOdds: number): number => {
    const distance = -Math.sign(logOdds) * normalQuantile(1 / (1 + exp(abs(logOdds))));
    return findRisingRoot((theta) => distanceByTheta.at(theta) - distance, distance + 0.7, 0.2, 1e-14);
  };
  return { distanceByTheta, thetaByLogOdds: new Table(thetaOf, 1 / 8, -log(SMALLEST_PD)) };
}, 64);

function annualTheta(pd: Float64Array, rho: number): Float64Array {
  const logOdds = new Float64Array(pd.length);
  for (let i = 0; i < pd.length; i++) {
    const value = pd[i];
    if (!(value >= SMALLEST_PD && value <= 1) && value !== 0) {
      throw new InputError(`A PD of ${value} cannot be calibrated. Enter 0, or a PD from 1E-200 to 1.`);
    }
    logOdds[i] = value === 0 ? Infinity : log((1 - value) / value);
  }
  return annualTables(rho).thetaByLogOdds.applyTo(logOdds);
}

function annualPd(theta: number, rho: number): number {
  if (theta === Infinity) return 0;
  if (theta < SURE_DEFAULT_THETA) return 1;
  if (theta > LARGEST_TABLED_THETA) return lonePd({ theta, rho, months: MONTHS_PER_YEAR });
  return normalCdf(-annualTables(rho).distanceByTheta.at(theta));
}

/**
 * Each firm's buffer ϑ, from its PD while no partner defaults: +∞ for PD 0 and −∞ for PD 1.
 * `observed` counts as `annual` here; observed.ts takes the contagion out.
 */
export function thetaFromPd(pd: Float64Array, rho: number, basis: Basis): Float64Array {
  if (basis === "theta") return pd.slice();
  if (basis === "monthly") return mapVector(pd, (value) => -normalQuantile(value));
  return annualTheta(pd, rho);
}

/** The inverse of `thetaFromPd`. */
export function pdFromTheta(theta: Float64Array, rho: number, basis: Basis): Float64Array {
  if (basis === "theta") return theta.slice();
  if (basis === "monthly") return mapVector(theta, (value) => normalCdf(-value));
  return mapVector(theta, (value) => annualPd(value, rho));
}
