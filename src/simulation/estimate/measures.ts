import type { Estimate } from "../../math/estimate";
import { valueAtRisk } from "../../model/terms";
import type { Headline } from "../result";
import type { Settings } from "../settings";
import { correlation, standardError, type LossSample } from "./loss-sample";

/** The 95% interval is ± this many standard errors. */
const Z = 1.96;
const ELLIPSE_POINTS = 64;

type Discounting = Pick<Settings, "rate" | "months">;

/** An estimate, with the difference that each pair of scenarios makes to it, up to a positive factor. */
export interface Statistic extends Estimate {
  readonly differences: Float32Array;
}

/** The measures of one sample at one confidence level, with what is needed for the errors of their differences. */
export interface Measured {
  readonly q: number;
  readonly el: Statistic;
  readonly quantile: Statistic;
  readonly es: Statistic;
  /** The quantile if the estimate of the tail's probability were too high by z standard errors. */
  quantileAt(z: number): number;
}

export function expectedLoss(sample: LossSample): Statistic {
  const { size, range } = sample;
  // From the least loss, so that a certain loss is not blurred by the rounding of the weights.
  const { sum, differences } = sample.weigh((loss) => loss - range.least);
  const se = standardError(differences) / size || sample.unseen * range.largestStep;
  return { value: range.least + sum / size, se, differences };
}

export function measure(sample: LossSample, q: number, el = expectedLoss(sample)): Measured {
  const mass = (1 - q) * sample.size;
  const value = sample.lossAt(mass);
  const beyond = sample.weigh((loss) => (loss > value ? 1 : 0)).differences;
  const reaching = sample.weigh((loss) => (loss >= value ? 1 : 0)).differences;

  // Woodruff's interval: move the tail's mass by its own error, and read off the loss. It needs no density, so it holds
  // on atoms too. The error is the longer arm, so that value ± Z × se always holds the interval.
  const oneScenario = sample.weightAt(sample.rankAt(mass));
  const upward = Math.max(standardError(beyond), oneScenario);
  const downward = Math.max(standardError(reaching), oneScenario);
  const quantileAt = (z: number): number => sample.lossAt(mass - z * (z > 0 ? upward : downward));
  const se = Math.max(quantileAt(Z) - value, value - quantileAt(-Z)) / Z;

  // ES = Q + E[(L − Q)⁺] / (1 − q). That splits an atom at Q, and an error in Q has no first-order effect on it.
  const excess = sample.weigh((loss) => (loss > value ? loss - value : 0));
  const unseenStep = Math.min(sample.range.largestStep, Math.max(0, sample.range.greatest - value));
  const esError = standardError(excess.differences) / mass || Math.min(1, sample.unseen / (1 - q)) * unseenStep;
  return {
    q,
    el,
    quantile: { value, se, differences: beyond },
    es: { value: value + excess.sum / mass, se: esError, differences: excess.differences },
    quantileAt,
  };
}

export function headline(
  { q, el, quantile, es }: Omit<Measured, "quantileAt">,
  { rate, months }: Discounting,
): Headline {
  const plain = ({ value, se }: Statistic): Estimate => ({ value, se });
  const r = correlation(quantile.differences, el.differences);
  const netError = Math.sqrt(Math.max(0, quantile.se ** 2 + el.se ** 2 - 2 * r * quantile.se * el.se));
  return {
    q,
    el: plain(el),
    quantile: plain(quantile),
    var: { value: valueAtRisk(quantile.value, el.value, rate, months), se: valueAtRisk(netError, 0, rate, months) },
    es: plain(es),
  };
}

/** a − b, for two samples of the same scenarios. */
export function difference(a: Measured, b: Measured, discounting: Discounting): Headline {
  const quantile = subtract(a.quantile, b.quantile);
  // Woodruff's interval for both at once: round the 95% ellipse of the two tails' masses. Where the distributions are
  // smooth this is the usual error of a difference. On atoms it sees that the two quantiles may jump apart.
  const r = correlation(a.quantile.differences, b.quantile.differences);
  let farthest = 0;
  for (let point = 0; point < ELLIPSE_POINTS; point++) {
    const angle = (2 * Math.PI * point) / ELLIPSE_POINTS;
    const moved = a.quantileAt(Z * Math.cos(angle)) - b.quantileAt(Z * Math.cos(angle - Math.acos(r)));
    farthest = Math.max(farthest, Math.abs(moved - quantile.value));
  }
  return headline(
    { q: a.q, el: subtract(a.el, b.el), quantile: { ...quantile, se: farthest / Z }, es: subtract(a.es, b.es) },
    discounting,
  );
}

function subtract(a: Statistic, b: Statistic): Statistic {
  const [scaleA, scaleB] = [a, b].map(({ se, differences }) => {
    const unscaled = standardError(differences);
    return unscaled > 0 ? se / unscaled : 0;
  });
  const differences = a.differences.map((own, pair) => scaleA * own - scaleB * b.differences[pair]);
  // With no difference in any pair, nothing was seen of the effect, and its error is no less than the sides' own.
  return { value: a.value - b.value, se: standardError(differences) || Math.max(a.se, b.se), differences };
}
