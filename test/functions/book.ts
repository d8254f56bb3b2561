export const column = (...values) => values.map((value) => [value]);

export const PD = column(0.0002, 0.0018, 0.0072, 0.0376);
export const LOSS = column(900, 3100, 1500, 600);

export function expectClose(actual, expected, relativeTolerance) {
  expect(typeof actual).toBe("number");
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(relativeTolerance * Math.abs(expected));
}
