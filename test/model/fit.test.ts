import { InputError, NoAnswerError } from "../../src/errors";
import { normalQuantile } from "../../src/math/normal";
import { fitHistory, type HistoryRow } from "../../src/model/fit";
import { average, panelRule, plainState } from "../support/plain-solver";
import { expectNear } from "./cases";

const RULE = panelRule(-7, 7, 60);
const pdsGiven = (theta: number[], rho: number, months: number, eta0: number) =>
  plainState({ theta, share: theta.map(() => 0) }, { j0: 0, j: 0, rho, months }, eta0).pd;

const history = (obligors: number, ...grades: number[][]): HistoryRow[] =>
  grades.flatMap((years, grade) => years.map((defaults, year) => ({ year, grade, obligors, defaults })));

const MADE_UP = history(400, [0, 2, 1, 0, 7, 0, 1, 3], [9, 25, 12, 6, 51, 15, 8, 30]);

function logLikelihood(rows: HistoryRow[], [rho, ...theta]: number[], months: number) {
  return [...new Set(rows.map((row) => row.year))].reduce((total, year) => {
    const given = (eta0: number) => {
      const pd = pdsGiven(theta, rho, months, eta0);
      const own = rows.filter((row) => row.year === year);
      return own.reduce(
        (product, { grade, obligors, defaults }) =>
          product * pd[grade] ** defaults * (1 - pd[grade]) ** (obligors - defaults),
        1,
      );
    };
    return total + Math.log(average(RULE, given));
  }, 0);
}

test.each([1, 12])("the fit is the peak of the plain likelihood, with its curvature, at %d steps a year", (months) => {
  const rows = MADE_UP.filter((row) => row.grade === 1).map((row) => ({ ...row, grade: 0 }));
  const {
    rho,
    grades: [{ theta, pd }],
    logLikelihood: peak,
  } = fitHistory(rows, months);
  const h = 1e-4;
  const at = (i: number, k: number) => logLikelihood(rows, [rho.value + i * h, theta.value + k * h], months);
  expectNear(peak, at(0, 0), 1e-10);
  expect(Math.hypot(at(1, 0) - at(-1, 0), at(0, 1) - at(0, -1))).toBeLessThan(1e-7);

  const inRho = (2 * peak - at(1, 0) - at(-1, 0)) / h ** 2;
  const inTheta = (2 * peak - at(0, 1) - at(0, -1)) / h ** 2;
  const across = (at(1, -1) + at(-1, 1) - at(1, 1) - at(-1, -1)) / (4 * h ** 2);
  const determinant = inRho * inTheta - across ** 2;
  expectNear([rho.se, theta.se], [Math.sqrt(inTheta / determinant), Math.sqrt(inRho / determinant)], 1e-3);
  expectNear(
    pd.value,
    average(RULE, (eta0) => pdsGiven([theta.value], rho.value, months, eta0)[0]),
    1e-9,
  );
});

test.each([1e4, 2e7])("a long history of %d obligors gives back what made it", (obligors) => {
  const states = Array.from({ length: 60 }, (_, year) => normalQuantile((year + 0.5) / 60));
  const defaults = (grade: number) =>
    states.map((eta0) => Math.round(obligors * pdsGiven([3.2, 2.3], 0.2, 12, eta0)[grade]));
  const { rho, grades } = fitHistory(history(obligors, defaults(0), defaults(1)), 12);
  expectNear([rho.value, grades[0].theta.value, grades[1].theta.value], [0.2, 3.2, 2.3], 0.03);
  expectNear(rho.se, 0.2 * 0.8 * Math.sqrt(2 / 60), 0.02);
});

test("years that differ no more than chance give rho 0 and binomial errors", () => {
  const { rho, grades } = fitHistory(history(1000, [20, 21, 19, 20]), 12);
  expect(rho).toEqual({ value: 0, se: NaN });
  expectNear([grades[0].pd.value, grades[0].pd.se], [0.02, Math.sqrt((0.02 * 0.98) / 4000)], 1e-7);
});

test("a grade in which none or all defaulted is on its boundary, and leaves the rest alone", () => {
  const extra = [0, 1].flatMap((year) => [
    { year, grade: 2, obligors: 50, defaults: 0 },
    { year, grade: 3, obligors: 4, defaults: 4 },
  ]);
  const fit = fitHistory([...MADE_UP, ...extra], 12);
  expect({ ...fit, grades: fit.grades.slice(0, 2) }).toEqual(fitHistory(MADE_UP, 12));
  expect(fit.grades.slice(2)).toEqual([
    { pd: { value: 0, se: NaN }, theta: { value: Infinity, se: NaN } },
    { pd: { value: 1, se: NaN }, theta: { value: -Infinity, se: NaN } },
  ]);
});

test("a history that cannot give an answer says why", () => {
  expect(() => fitHistory(history(100, [0, 0, 0]), 12)).toThrow(/no grade with both/);
  expect(() => fitHistory(history(100, [3]), 12)).toThrow(/two years/);
  expect(() => fitHistory(history(100, [0, 100, 0, 0]), 12)).toThrow(NoAnswerError);
  expect(() => fitHistory(history(1e308, [1, 2]), 12)).toThrow(InputError);
});
