import { NoAnswerError } from "../../src/errors";
import { normalCdf, normalPdf, normalQuantile } from "../../src/math/normal";
import { findRoot } from "../../src/math/roots";
import { DISTRIBUTION_ROWS, SEVERITIES, SIZES } from "../../src/model/terms";
import { average, inner, panelRule } from "../support/plain-solver";
import { expectNear, GRADE_LOSSES, GRADES, listed, plainBook, solve } from "./cases";

describe("one period without contagion is Vasicek's model", () => {
  const vasicek = { basis: "monthly", months: 1, j0: 0, j: 0 } as const;

  test.each([
    [0.2, [2.8, 9.1, 14.6, 18.9, 22.6]],
    [0.4, [7.1, 21.1, 31.6, 39.0, 44.9]],
  ])("Hull's 99.9%% default rates at correlation %d", (rho, percents) => {
    const rates = [0.001, 0.005, 0.01, 0.015, 0.02].map((pd) =>
      solve([pd], [100], { ...vasicek, rho }).quantile(0.999),
    );
    expect(rates.map((rate) => Number(rate.toFixed(1)))).toEqual(percents);
  });

  test("24 of 100 equal loans default at 99.9%", () => {
    const loans = solve(Array(100).fill(0.02), Array(100).fill(1), { ...vasicek, rho: 0.2, size: "finite" });
    expect(loans.quantile(0.999)).toBe(24);
  });

  test("the table has its closed form", () => {
    const { loss, density, cumulative } = solve([0.02], [1], { ...vasicek, rho: 0.2 }).distribution();
    const states = loss.map((rate) => (Math.sqrt(0.8) * normalQuantile(rate) - normalQuantile(0.02)) / Math.sqrt(0.2));
    expectNear(cumulative, states.map(normalCdf), 1e-6);
    expectNear(
      density,
      states.map((eta0, k) => (2 * normalPdf(eta0)) / normalPdf(normalQuantile(loss[k]))),
      1e-6,
    );
  });
});

describe.each(SIZES)("size=%s", (size) => {
  const base = solve(GRADES, GRADE_LOSSES, { size });

  test("a row in default adds its loss, and spreads nothing", () => {
    const solution = solve([1, ...GRADES], [500, ...GRADE_LOSSES], { size });
    expectNear(solution.expectedLoss(), base.expectedLoss() + 500, 1e-12);
    expectNear(
      [solution.quantile(0.99), solution.shortfall(0.99)],
      [base.quantile(0.99) + 500, base.shortfall(0.99) + 500],
      1e-12,
    );
    expect(Object.values(solution.contributions(0.99)).map((rows) => rows[0])).toEqual([500, 500, 500]);
    expect(solution.stressPd(-3)[0]).toBe(1);
    expect(solution.distribution().loss[0]).toBeGreaterThanOrEqual(500);
  });

  test.each([
    { pd: [0, 0], loss: [5, 7], certain: 0 },
    { pd: [0.1, 0.2], loss: [0, 0], certain: 0 },
    { pd: [1, 0], loss: [5, 7], certain: 5 },
    { pd: [1], loss: [5], certain: 5 },
    { pd: [], loss: [], certain: 0 },
  ])("a book with nothing at risk has one loss: %j", ({ pd, loss, certain }) => {
    const solution = solve(pd, loss, { size, basis: "observed", method: "exact" });
    expect([solution.expectedLoss(), solution.quantile(0.9), solution.shortfall(0.9), solution.stressLoss(3)]).toEqual(
      Array(4).fill(certain),
    );
    expect([...solution.contributions(0.9).shortfall]).toEqual(loss.map((amount, row) => (pd[row] === 1 ? amount : 0)));
    expect(solution.stressPd(3).every((chance, row) => chance >= pd[row] && chance <= 1)).toBe(true);
    expect(() => solution.distribution()).toThrow(NoAnswerError);
    expect(() => solution.stateForLoss(6)).toThrow(NoAnswerError);
  });

  test("the table's density adds up to its cumulative column, which passes through the quantiles", () => {
    const pd = Array.from({ length: 100 }, (_, row) => 0.01 + (row % 4) / 200);
    const solution = solve(
      pd,
      pd.map((chance) => 0.1 / chance),
      { size, severity: "uniform" },
    );
    const { loss, density, cumulative, exceedance } = solution.distribution();
    expect(loss.length).toBeGreaterThanOrEqual(size === "finite" ? 190 : DISTRIBUTION_ROWS);
    let area = cumulative[0];
    for (let row = 1; row < loss.length; row++) {
      expect(loss[row]).toBeGreaterThan(loss[row - 1]);
      expect(density[row]).toBeGreaterThan(0);
      area += ((density[row] + density[row - 1]) / 2) * (loss[row] - loss[row - 1]);
      expect(Math.abs(area - cumulative[row])).toBeLessThan(0.005);
      expect(cumulative[row] + exceedance[row]).toBeCloseTo(1, 12);
    }
    for (const q of [0.7, 0.999]) {
      const row = cumulative.findIndex((chance) => chance >= q);
      expectNear(solution.quantile(cumulative[row]), loss[row], size === "finite" ? 2e-3 : 1e-6);
    }
    expect(exceedance.at(-1)).toBeLessThan(2e-6);
  });
});

describe("a large book", () => {
  test("with PD 0 rows feels contagion diluted, and rows without loss still spread it", () => {
    const alone = solve([0.05], [1], { j0: 0.5, j: Math.SQRT1_2 });
    expectNear(solve([0.05, 0], [1, 9]).quantile(0.99), alone.quantile(0.99), 1e-9);
    expectNear(
      solve([0.05, 0.3], [1, 0]).quantile(0.99),
      solve([0.05], [1], { economy: listed([0.05, 0.3]) }).quantile(0.99),
      1e-9,
    );
  });

  test("has one loss at rho 0", () => {
    const solution = solve(GRADES, GRADE_LOSSES, { rho: 0 });
    expect([solution.quantile(0.999), solution.shortfall(0.999)]).toEqual(Array(2).fill(solution.expectedLoss()));
    expectNear(solution.contributions(0.999).shortfall, solution.contributions(0.999).el, 1e-8);
    expect(() => solution.distribution()).toThrow(NoAnswerError);
    expect(() => solution.stateForLoss(100)).toThrow(NoAnswerError);
  });

  test("means by an annual PD the same at any horizon", () => {
    const lossAt = (months: number) => solve([0.03], [1], { rho: 0, j0: 0, j: 0, months }).expectedLoss();
    expectNear(
      [1, 12, 360].map(lossAt),
      [1, 12, 360].map((months) => 1 - 0.97 ** (months / 12)),
      1e-9,
    );
  });

  test("contributes each row's own loss", () => {
    const { el, quantile, shortfall } = solve(GRADES, GRADE_LOSSES).contributions(0.999);
    const { pdAt } = plainBook(GRADES, GRADE_LOSSES);
    const over = (from: number) =>
      GRADE_LOSSES.map((loss, row) => loss * average(panelRule(from, 9, 40), (x) => pdAt(x)[row]));
    expectNear(el, over(-8), 1e-6);
    expectNear(
      quantile,
      pdAt(normalQuantile(0.999)).map((pd, row) => pd * GRADE_LOSSES[row]),
      1e-6,
    );
    expectNear(
      shortfall,
      over(normalQuantile(0.999)).map((loss) => 1000 * loss),
      1e-6,
    );
  });

  test("is stressed in reverse to any loss that can occur, and to no other", () => {
    const solution = solve(GRADES, GRADE_LOSSES, { rho: 0.02 });
    for (const eta0 of [-20, -1, 2.2, 15]) expectNear(solution.stateForLoss(solution.stressLoss(eta0)), eta0, 1e-7);
    expect(() => solution.stateForLoss(0)).toThrow(/above 0/);
    expect(() => solution.stateForLoss(8380)).toThrow(/below 8380/);
  });
});

describe.each(SEVERITIES)("size=gaussian with severity=%s", (severity) => {
  const [pd, loss] = [
    [...GRADES, 0],
    [...GRADE_LOSSES, 50],
  ];
  const solution = solve(pd, loss, { size: "gaussian", severity });

  test("is normal given the state, with the paper's variance", () => {
    const { pdAt } = plainBook(GRADES, GRADE_LOSSES, { j0: 6 / 7, j: Math.sqrt(6 / 7) });
    const squares = GRADE_LOSSES.map((size) => size ** 2 * (severity === "uniform" ? 4 / 3 : 1));
    const over = (x: number, f: (z: number, sd: number) => number) =>
      average(panelRule(-7, 8, 40), (eta0) => {
        const mean = inner(GRADE_LOSSES, pdAt(eta0));
        const sd = 7 * Math.sqrt((inner(squares, pdAt(eta0)) / 7 - (mean / 7) ** 2) / 7);
        return f((mean - x) / sd, sd);
      });
    const quantile = findRoot((x) => over(x, normalCdf) - 0.001, 0, 2e4, 1e-7);
    expectNear(solution.quantile(0.999), quantile, 1e-6);
    expectNear(
      solution.shortfall(0.999),
      quantile + 1000 * over(quantile, (z, sd) => sd * (z * normalCdf(z) + normalPdf(z))),
      1e-6,
    );
  });

  test("contributes a row's loss times the measure's slope in it", () => {
    const [up, down] = [1.001, 0.999].map((scale) =>
      solve(
        pd,
        loss.map((size, row) => (row === 2 ? size * scale : size)),
        { size: "gaussian", severity },
      ),
    );
    const { quantile, shortfall } = solution.contributions(0.999);
    expectNear(quantile[2], (up.quantile(0.999) - down.quantile(0.999)) / 0.002, 1e-5);
    expectNear(shortfall[2], (up.shortfall(0.999) - down.shortfall(0.999)) / 0.002, 1e-5);
  });
});
