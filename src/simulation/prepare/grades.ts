import type { Grouping } from "../../model/network";

/** Upper ends of the bands that stand in for ratings, in percent. */
const BAND_ENDS = [0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30];
const BAND_LABELS = [
  "PD 0",
  ...BAND_ENDS.map((end, band) => (band === 0 ? `PD up to ${end}%` : `PD ${BAND_ENDS[band - 1]}% to ${end}%`)),
  `PD above ${BAND_ENDS.at(-1)}%`,
  "In default",
];

/** The groups of the calibration check for a portfolio without ratings. Some may be empty. */
export function pdBands(pd: Float64Array): Grouping {
  return { labels: BAND_LABELS, index: new Uint32Array(pd.length).map((_, i) => bandOf(pd[i])) };
}

function bandOf(pd: number): number {
  if (pd === 0) return 0;
  if (pd === 1) return BAND_LABELS.length - 1;
  let band = 0;
  // The margin keeps a PD of exactly 0.3% in the band that ends there.
  while (band < BAND_ENDS.length && 100 * pd > BAND_ENDS[band] * (1 + 1e-12)) band++;
  return band + 1;
}
