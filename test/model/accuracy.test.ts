import fc from "fast-check";
import { normalCdf, normalQuantile } from "../../src/math/normal";
import { findMinimum, findRoot } from "../../src/math/roots";
import { average, hermiteRule, panelRule } from "../support/plain-solver";
import { between, type Changes, expectNear, listed, plainBook, solve } from "./cases";

const MIXED = { pd: [1e-6, 0.003, 0.5], loss: [5000, 40, 1] };
const LEVELS = [0.5, 0.99, 0.9999];

/** The states in which the loss exceeds a level, found by a dense scan that assumes nothing about its shape. */
function scan(lossAt: (eta0: number) => number) {
  const grid = Array.from({ length: 801 }, (_, k) => k / 50 - 7);
  const rises = grid.map(lossAt).map((loss, k, all) => Math.sign(loss - all[k - 1]));
  const states = grid.map((state, k) =>
    rises[k] * rises[k + 1] < 0 ? findMinimum((x) => -rises[k] * lossAt(x), grid[k - 1], grid[k + 1], 1e-7) : state,
  );
  const losses = states.map(lossAt);
  const rangesAbove = (level: number) => {
    const ends = states.flatMap((state, k) =>
      k > 0 && losses[k] > level !== losses[k - 1] > level
        ? findRoot((x) => lossAt(x) - level, states[k - 1], state, 1e-12)
        : [],
    );
    if (losses[0] > level) ends.unshift(-7);
    return ends.flatMap((from, k) => (k % 2 ? [] : [[from, ends[k + 1] ?? 9]]));
  };
  const exceedance = (level: number) =>
    rangesAbove(level).reduce((total, [from, to]) => total + normalCdf(-from) - normalCdf(-to), 0);
  const measures = (q: number) => {
    const quantile = Math.exp(findRoot((u) => exceedance(Math.exp(u)) - (1 - q), -300, 20, 1e-11));
    const excess = rangesAbove(quantile).map(([from, to]) =>
      average(panelRule(from, to, 150), (x) => lossAt(x) - quantile),
    );
    return [quantile, excess.reduce((total, part) => total + part / (1 - q), quantile)];
  };
  return { exceedance, measures };
}

function checkPaper(pd: number[], loss: number[], changes: Changes, levels: number[]) {
  const solution = solve(pd, loss, changes);
  const plain = plainBook(pd, loss, changes);
  expectNear(solution.expectedLoss(), average(panelRule(-8, 9, 300), plain.lossAt), 1e-6);
  const { measures } = scan(plain.lossAt);
  for (const q of levels) {
    expectNear([solution.quantile(q), solution.shortfall(q)], measures(q), 1e-6);
    expectNear(solution.stressPd(normalQuantile(q)), plain.pdAt(normalQuantile(q)), 1e-6);
  }
}

describe("paper is within 1e-6 of the plain solver", () => {
  const corners = [0.01, 0.8].flatMap((rho) => [-3, 3].flatMap((j0) => [0, 2].map((j) => ({ rho, j0, j }))));

  test.each(corners)("at the corner %j", (corner) => {
    for (const { pd, loss } of [MIXED, { pd: [1e-6], loss: [1] }, { pd: [0.5], loss: [1] }])
      checkPaper(pd, loss, corner, LEVELS);
  });

  test.each([
    { rho: 0.15, j0: 1, j: 1 },
    { rho: 0.8, j0: -3, j: 2 },
  ])("over 360 months at %j", (changes) => {
    checkPaper(MIXED.pd, MIXED.loss, { ...changes, months: 360 }, [0.99]);
  });

  test("through a cascade that makes the loss a step", () => {
    const changes = { rho: 0.8, j0: 3, j: 0, months: 360, economy: listed([2e-5]) };
    const { lossAt } = plainBook([7e-6], [1], changes);
    const step = findRoot((eta0) => lossAt(eta0) - 0.5, 0, 8, 1e-9);
    expect(lossAt(step + 0.002) - lossAt(step - 0.002)).toBeGreaterThan(0.9);
    const parts = [
      panelRule(-2, step - 0.02, 150),
      panelRule(step - 0.02, step + 0.02, 150),
      panelRule(step + 0.02, 9, 20),
    ];
    expectNear(
      solve([7e-6], [1], changes).expectedLoss(),
      parts.reduce((total, rule) => total + average(rule, lossAt), 0),
      1e-6,
    );
  });

  test("at random points", () => {
    const rows = fc.array(fc.tuple(between(-6, -0.302), between(0, 4)), { minLength: 1, maxLength: 4 });
    const model = fc.record({
      rho: between(0.001, 0.8),
      j0: between(-3, 3),
      j: between(0, 2),
      months: fc.constantFrom(1, 12, 24),
    });
    fc.assert(
      fc.property(rows, model, between(-4, -0.302), (book, changes, tail) => {
        checkPaper(
          book.map(([pd]) => 10 ** pd),
          book.map(([, loss]) => 10 ** loss),
          changes,
          [1 - 10 ** tail],
        );
      }),
      { seed: 3, numRuns: 25 },
    );
  });
});

describe("exact is within 1e-4 of the plain solver", () => {
  const [coarse, fine] = [hermiteRule(64), hermiteRule(256)];

  test.each([0, 0.8].flatMap((rho) => [-3, 0, 3].map((j0) => ({ rho, j0, j: 2 }))))("at the corner %j", (corner) => {
    const changes = { ...corner, method: "exact" } as const;
    for (const { pd, loss } of [MIXED, { pd: [1e-6], loss: [1] }]) {
      const plain = plainBook(pd, loss, changes, fine);
      for (const eta0 of [0, 2, 3.719]) expectNear(solve(pd, loss, changes).stressPd(eta0), plain.pdAt(eta0), 1e-4);
    }
  });

  test.each([
    { rho: 0.5, j0: 3, j: 1 },
    { rho: 0.1, j0: -1, j: 1.5 },
  ])("in EL, quantile and shortfall at %j", (model) => {
    const changes = { ...model, method: "exact" } as const;
    const solution = solve(MIXED.pd, MIXED.loss, changes);
    const { lossAt, lossAtLevel } = plainBook(MIXED.pd, MIXED.loss, changes, coarse);
    expectNear(solution.expectedLoss(), average(panelRule(-6, 8, 20), lossAt), 1e-4);
    expectNear(solution.quantile(0.999), lossAtLevel(0.999), 1e-4);
    expectNear(solution.shortfall(0.999), 1000 * average(panelRule(normalQuantile(0.999), 8, 8), lossAt), 1e-4);
  });

  test("over 360 months", () => {
    const changes = { rho: 0.3, j0: 1, j: 1.2, months: 360, method: "exact" } as const;
    const plain = plainBook(MIXED.pd, MIXED.loss, changes, hermiteRule(128));
    for (const eta0 of [-1, 1.5])
      expectNear(solve(MIXED.pd, MIXED.loss, changes).stressPd(eta0), plain.pdAt(eta0), 1e-4);
  });
});

describe("where a worse year can be safer, because rivals fail sooner", () => {
  const shallow = { pd: [0.05], loss: [1], changes: { rho: 0.8, j0: -3, j: 0, economy: listed([0.003]) } };
  const deep = { pd: [0.001, 0.004], loss: [3, 1], changes: { rho: 0.8, j0: -10, j: 2, economy: listed([0.5]) } };

  test.each([
    { ...shallow, q: 0.9999 },
    { ...deep, q: 0.8 },
  ])("the quantile is the true one: J0 = $changes.j0", ({ pd, loss, changes, q }) => {
    checkPaper(pd, loss, changes, [q]);
    const byState = plainBook(pd, loss, changes).lossAtLevel(q);
    expect(Math.abs(solve(pd, loss, changes).quantile(q) / byState - 1)).toBeGreaterThan(1e-4);
  });

  const solution = solve(deep.pd, deep.loss, deep.changes);

  test("the table counts every state", () => {
    const { exceedance } = scan(plainBook(deep.pd, deep.loss, deep.changes).lossAt);
    const table = solution.distribution();
    for (let row = 5; row < table.loss.length; row += 5) {
      const loss = table.loss[row];
      expectNear(table.exceedance[row], exceedance(loss), 1e-6);
      if (row > 30)
        expectNear(
          table.density[row],
          (exceedance(loss * (1 - 1e-8)) - exceedance(loss * (1 + 1e-8))) / (2e-8 * loss),
          1e-3,
        );
    }
  });

  test("a contribution is the row's loss times the measure's slope in it", () => {
    const [up, down] = [1.0001, 0.9999].map((scale) => solve(deep.pd, [3 * scale, 1], deep.changes));
    const { quantile, shortfall } = solution.contributions(0.8);
    expectNear(quantile[0], (up.quantile(0.8) - down.quantile(0.8)) / 2e-4, 1e-5);
    expectNear(shortfall[0], (up.shortfall(0.8) - down.shortfall(0.8)) / 2e-4, 1e-5);
  });

  test("reverse stress gives the mildest state that reaches the limit", () => {
    const limit = solution.stressLoss(1.3);
    const state = solution.stateForLoss(limit);
    expect(state).toBeLessThan(0.8);
    expectNear(solution.stressLoss(state), limit, 1e-8);
  });
});
