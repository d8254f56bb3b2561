import fc from "fast-check";
import { NoAnswerError } from "../../src/errors";
import { sum } from "../../src/math/vector";
import { pdFromTheta, thetaFromPd } from "../../src/model/calibration";
import { observedPd, observedTheta } from "../../src/model/observed";
import type { Solution } from "../../src/model/portfolio";
import { METHODS, SEVERITIES, SIZES } from "../../src/model/terms";
import { inner } from "../support/plain-solver";
import { between, expectNear, modelOf, solve } from "./cases";

const pd = fc.oneof({ arbitrary: between(-6, -0.302).map((power) => 10 ** power), weight: 10 }, fc.constantFrom(0, 1));
const loss = fc.oneof({ arbitrary: between(0, 4).map((power) => 10 ** power), weight: 10 }, fc.constant(0));
const books = fc
  .array(fc.tuple(pd, loss), { minLength: 1, maxLength: 6 })
  .map((rows) => ({ pd: rows.map((row) => row[0]), loss: rows.map((row) => row[1]) }));
const models = fc.record({
  rho: between(0, 0.8),
  j0: between(-3, 3),
  j: between(0, 2),
  method: fc.constantFrom(...METHODS),
});
// The far corner of `exact` is slow, and has tests of its own.
const quickModels = models.filter(({ method, rho, j }) => method === "paper" || rho * j < 0.3);
const kinds = fc.record({ size: fc.constantFrom(...SIZES), severity: fc.constantFrom(...SEVERITIES) });
const levels = between(-4, -0.302).map((power) => 1 - 10 ** power);

const check = <Values>(property: fc.IProperty<Values>, numRuns: number) => fc.assert(property, { seed: 2005, numRuns });
const measures = (solution: Solution, q: number) => [
  solution.expectedLoss(),
  solution.quantile(q),
  solution.shortfall(q),
];

test("stand-alone calibrations round-trip", () => {
  check(
    fc.property(books, between(0, 0.8), fc.constantFrom("annual", "monthly", "theta"), ({ pd }, rho, basis) => {
      expectNear(pdFromTheta(thetaFromPd(Float64Array.from(pd), rho, basis), rho, basis), pd, 1e-9);
    }),
    40,
  );
});

test("observed PDs round-trip, and keep EL = Σ PD × loss", () => {
  check(
    fc.property(books, models, ({ pd, loss }, changes) => {
      const model = modelOf(changes);
      expectNear(observedPd(observedTheta(Float64Array.from(pd), model), model), pd, 1e-6);
      expectNear(solve(pd, loss, { ...changes, basis: "observed" }).expectedLoss(), inner(pd, loss), 1e-6);
    }),
    10,
  );
});

test("contributions sum to the totals, shortfall is at least the quantile, and every number is finite", () => {
  check(
    fc.property(books, quickModels, kinds, levels, ({ pd, loss }, model, kind, q) => {
      const solution = solve(pd, loss, { ...model, ...kind });
      const totals = measures(solution, q);
      const { el, quantile, shortfall } = solution.contributions(q);
      expectNear([el, quantile, shortfall].map(sum), totals, 1e-10);
      expect(totals[2]).toBeGreaterThanOrEqual(totals[1]);
      const numbers = [...totals, ...el, ...quantile, ...shortfall, ...solution.stressPd(-3), ...tableOf(solution)];
      expect(numbers.filter((value) => !Number.isFinite(value))).toEqual([]);
    }),
    24,
  );
});

function tableOf(solution: Solution): number[] {
  try {
    return Object.values(solution.distribution()).flatMap((column) => [...column]);
  } catch (error) {
    if (error instanceof NoAnswerError) return [];
    throw error;
  }
}

test("row order and currency scale do not matter", () => {
  check(
    fc.property(books, models, kinds, levels, between(-9, 9), ({ pd, loss }, model, kind, q, power) => {
      const changes = { ...model, ...kind, method: "paper" } as const;
      const other = solve([...pd].reverse(), loss.map((size) => size * 10 ** power).reverse(), changes);
      expectNear(
        measures(other, q).map((amount) => amount / 10 ** power),
        measures(solve(pd, loss, changes), q),
        1e-8,
      );
    }),
    25,
  );
});

test("exact equals paper at J = 0, and tends to it as J shrinks", () => {
  check(
    fc.property(books, models, levels, ({ pd, loss }, model, q) => {
      const paper = measures(solve(pd, loss, { ...model, j: 0, method: "paper" }), q);
      expect(measures(solve(pd, loss, { ...model, j: 0, method: "exact" }), q)).toEqual(paper);
      expectNear(measures(solve(pd, loss, { ...model, j: 1e-5, method: "exact" }), q), paper, 1e-6);
    }),
    20,
  );
});
