import { InputError, NoAnswerError } from "../../src/errors";
import { normalCdf, normalPdf } from "../../src/math/normal";
import { defaultPath, defaultRate, phaseBoundary } from "../../src/model/dynamics";
import type { Model } from "../../src/model/terms";
import { hermiteRule, plainState } from "../support/plain-solver";
import { expectNear, GRADES, listed, modelOf } from "./cases";

const paperModel = (changes: Partial<Model> = {}) => modelOf({ economy: { kind: "paper" }, ...changes });
const scores = hermiteRule(12);
const PAPER_FIRMS = { theta: scores.nodes.map((score) => 3 + score / 10), share: scores.weights };

describe("the default path", () => {
  test.each([
    [1, 0, 0.3787, 0.3787],
    [0, 1, 0.3614, 0.3272],
    [1, 1, 0.5487, 0.4633],
    [2, 2, 0.9814, 0.7335],
  ])("ends a bad year at J0 = %d, J = %d on %d by paper and %d by exact", (j0, j, paper, exact) => {
    expect(defaultRate(paperModel({ j0, j }), 3.09)).toBeCloseTo(paper, 4);
    expect(defaultRate(paperModel({ j0, j, method: "exact" }), 3.09)).toBeCloseTo(exact, 4);
  });

  test.each(["paper", "exact"] as const)("by %s has the plain solver's levels and differences", (method) => {
    const model = paperModel({ method, j0: 2, j: 1.5, months: 24 });
    const field = method === "exact" ? hermiteRule(96) : undefined;
    const { path } = plainState(PAPER_FIRMS, { ...model, months: 25, field }, 2.2);
    const { defaulted, newDefaults, acceleration } = defaultPath(model, 2.2);
    expectNear(defaulted, path.slice(0, -1), 1e-7);
    expectNear(
      newDefaults,
      defaulted.map((_, t) => (t ? path[t] - path[t - 1] : 0)),
      1e-6,
    );
    expectNear(
      acceleration,
      defaulted.map((_, t) => (t ? path[t + 1] + path[t - 1] - 2 * path[t] : 0)),
      1e-5,
    );
  });

  test.each(["paper", "exact"] as const)("by %s keeps the digits of an acceleration of order m² = 1e-50", (method) => {
    const model = modelOf({ method, basis: "theta", rho: 0.5, j0: 0.7, j: 0.4, economy: listed([3]) });
    const z = -6 - 3 * Math.SQRT2;
    const m = normalCdf(z);
    const firstOrder = m * normalPdf(z) * (0.7 * Math.SQRT2 - z * 0.4 ** 2) - m * m;
    expectNear(defaultPath(model, -6).acceleration[1], firstOrder, 1e-7);
  });

  test("stays at 0 where no firm can default, and an economy of nobody is refused", () => {
    expect([...defaultPath(modelOf({ economy: listed([0]), months: 2 }), 3).defaulted]).toEqual([0, 0, 0]);
    for (const economy of [listed([]), listed([0.1], [0]), listed([1])]) {
      expect(() => defaultRate(modelOf({ economy }), 0)).toThrow(/economy has no firms/);
    }
  });

  test("follows a change in an observed economy", () => {
    const rate = (pd: number, months: number) =>
      defaultRate(modelOf({ basis: "observed", rho: 0, months, economy: listed([pd]) }), 0);
    expectNear([rate(0.1, 12), rate(0.2, 12)], [0.1, 0.2], 1e-7);
    expect(rate(0.2, 6)).toBeLessThan(0.1);
  });

  test("is right or refused far outside the stated range", () => {
    expect([defaultRate(paperModel(), 1e3), defaultRate(paperModel(), -1e3)].map(Math.round)).toEqual([1, 0]);
    expect(() => defaultRate(paperModel({ method: "exact", j: 1e6 }), 2)).toThrow(InputError);
    expect(() => defaultRate(paperModel({ rho: 1 - 1e-12 }), 2)).toThrow(InputError);
  });
});

describe("the phase boundary", () => {
  const accelerates = (model: Model) =>
    Array.from({ length: 161 }, (_, k) => defaultPath({ ...model, months: 1 }, k / 10 - 8).acceleration[1]).some(
      (delta) => delta > 0,
    );

  test.each<Partial<Model>>([
    { j: 0.1 },
    { j: 0, rho: 0.8 },
    { j: 1, rho: 0.3, method: "exact" },
    { j: 0.2, rho: 0 },
    { j: 0, rho: 0.5, economy: listed([1e-6, 0.02, 0.5], [100, 10, 1]) },
    { j: 0.3, basis: "observed", economy: listed(GRADES) },
  ])("parts the J0 that accelerate from those that do not: %j", (changes) => {
    const boundary = phaseBoundary(paperModel(changes));
    expect(accelerates(paperModel({ ...changes, j0: boundary + 1e-3 }))).toBe(true);
    expect(accelerates(paperModel({ ...changes, j0: boundary - 1e-3 }))).toBe(false);
  });

  test("has its closed form for equal firms, whose best year has m = 1e-160", () => {
    const noise = Math.sqrt(0.2);
    const z = (-8 * Math.sqrt(0.8) - 5) / noise;
    const model = modelOf({ basis: "theta", rho: 0.8, j: 2, economy: listed([5]) });
    expectNear(phaseBoundary(model), (noise * normalCdf(z)) / normalPdf(z) + (2 * z) / noise, 1e-7);
  });

  test("does not exist where none, or nearly all, default at once", () => {
    expect(() => phaseBoundary(modelOf({ economy: listed([0]) }))).toThrow(NoAnswerError);
    expect(() => phaseBoundary(modelOf({ basis: "monthly", rho: 0, economy: listed([0.7]) }))).toThrow(NoAnswerError);
  });
});
