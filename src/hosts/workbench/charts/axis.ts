export interface Axis {
  readonly ticks: readonly number[];
  /** Where a value lies along the axis, from 0 to 1. */
  share(value: number): number;
}

const TICKS_WANTED = 5;

/** An axis with round ticks that covers the values, unless `least` or `most` cut it short. */
export function linearAxis(values: readonly number[], least?: number, most?: number): Axis {
  const low = least ?? values.reduce((low, value) => Math.min(low, value), 0);
  const high = most ?? values.reduce((high, value) => Math.max(high, value), low);
  const rough = (high - low || 1) / TICKS_WANTED;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough * 0.8) ?? 10);
  const from = least ?? Math.floor(low / step) * step;
  const to = most ?? Math.max(from + step, Math.ceil(high / step) * step);
  return { ticks: multiples(step, from, to), share: (value) => (value - from) / (to - from) };
}

/** For positive values, with a tick at each power of ten. */
export function logAxis(values: readonly number[], least?: number): Axis {
  const smallest = values.reduce((low, value) => Math.min(low, value), values[0] ?? 1);
  const largest = values.reduce((high, value) => Math.max(high, value), smallest);
  const from = least === undefined ? Math.floor(Math.log10(smallest)) : Math.log10(least);
  const to = Math.max(from + 1, Math.ceil(Math.log10(largest)));
  const ticks = multiples(Math.ceil((to - from) / (2 * TICKS_WANTED)), from, to).map((exponent) => 10 ** exponent);
  return { ticks, share: (value) => (Math.log10(value) - from) / (to - from) };
}

function multiples(step: number, from: number, to: number): number[] {
  const slack = 1e-9;
  const first = Math.ceil(from / step - slack);
  const count = Math.floor(to / step + slack) - first + 1;
  return Array.from({ length: count }, (_, index) => (first + index) * step);
}
