import { InputError } from "../errors";
import { memoize } from "../math/memoize";
import { normalCdf, normalQuantile } from "../math/normal";
import { findRisingRoot } from "../math/roots";
import { tabulate } from "../math/tabulate";
import { mapVector } from "../math/vector";
import { distanceToDefault, lonePd } from "./standalone";
import { type Basis, MONTHS_PER_YEAR } from "./terms";

const TABLE_STEP = 1 / 8;
/** Beyond these, the tables would reach probabilities that underflow. */
const SMALLEST_PD = 1e-200;
const LARGEST_TABLED_THETA = 33;
/** Below this ϑ, the first month's PD alone rounds to 1. */
const SURE_DEFAULT_THETA = -8.5;

interface AnnualScale {
  thetaOf(pd: number): number;
  pdOf(theta: number): number;
}

/** One-year PD against ϑ for one ρ. Both directions are tables, so a row costs one Φ or Φ⁻¹ and a polynomial. */
const annualScale = memoize((rho: number): AnnualScale => {
  const distanceOf = tabulate((theta) => distanceToDefault({ theta, rho, months: MONTHS_PER_YEAR }), TABLE_STEP);
  const thetaAt = tabulate(
    (distance) => findRisingRoot((theta) => distanceOf(theta) - distance, distance, 0.5, 1e-14),
    TABLE_STEP,
  );
  return {
    thetaOf(pd) {
      if (pd === 0) return Infinity;
      if (pd === 1) return -Infinity;
      if (pd < SMALLEST_PD) throw new InputError(`A PD of ${pd} is too small to work with. Enter 0 instead.`);
      return thetaAt(-normalQuantile(pd));
    },
    pdOf(theta) {
      if (theta === Infinity) return 0;
      if (theta < SURE_DEFAULT_THETA) return 1;
      if (theta > LARGEST_TABLED_THETA) return lonePd({ theta, rho, months: MONTHS_PER_YEAR });
      return normalCdf(-distanceOf(theta));
    },
  };
}, 64);

/**
 * Each firm's buffer ϑ, from its PD while no partner defaults: +∞ for PD 0 and −∞ for PD 1.
 * `observed` counts as `annual` here; observed.ts takes the contagion out.
 */
export function thetaFromPd(pd: Float64Array, rho: number, basis: Basis): Float64Array {
  if (basis === "theta") return pd.slice();
  if (basis === "monthly") return mapVector(pd, (value) => -normalQuantile(value));
  return mapVector(pd, annualScale(rho).thetaOf);
}

/** The inverse of `thetaFromPd`. */
export function pdFromTheta(theta: Float64Array, rho: number, basis: Basis): Float64Array {
  if (basis === "theta") return theta.slice();
  if (basis === "monthly") return mapVector(theta, (value) => normalCdf(-value));
  return mapVector(theta, annualScale(rho).pdOf);
}
