import fc from "fast-check";
import { CATALOGUE } from "../../functions/catalogue";
import { EXAMPLES } from "../../functions/examples";
import { CREDIT } from "../../src/entries/library";
import { InputError } from "../../src/errors";
import { expectClose } from "./book";

const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((step) => min + ((max - min) * step) / 1e6);
const pd = between(Math.log(1e-6), Math.log(0.5)).map(Math.exp);
const book = fc.array(fc.tuple(pd, between(0.5, 1000)), { minLength: 1, maxLength: 8 });
const [rho, j0, j, q] = [between(0, 0.8), between(-3, 3), between(0, 2), between(0.5, 0.9999)];
const columns = (rows) => [0, 1].map((k) => rows.map((row) => [row[k]]));
const holds = (numRuns, ...property) => fc.assert(fc.property(...property), { seed: 2005, numRuns });

test("calibrations round-trip", () => {
  holds(60, pd, pd, rho, fc.constantFrom("basis=annual", "basis=monthly"), (before, after, rho, basis) => {
    expectClose(CREDIT.DEFAULTPROB(CREDIT.THETA(before, rho, basis), rho, basis)[0][0], before, 1e-6);
    expectClose(CREDIT.CONDPD(before, CREDIT.COUPLING(before, after, rho, basis), rho, basis)[0][0], after, 1e-6);
  });
});

test("discounted contributions sum to the totals, and shortfall is at least the quantile", () => {
  holds(20, book, j0, j, q, rho, fc.constantFrom("large", "finite", "gaussian"), (rows, j0, j, q, rho, size) => {
    const args = [...columns(rows), j0, j, q, rho, `rate=5%; size=${size}`];
    const [el, quantile, atRisk, shortfall] = CREDIT.SUMMARY(...args)
      .slice(1)
      .map((row) => row[2]);
    const parts = CREDIT.CONTRIB(...args);
    [el, atRisk, shortfall].forEach((total, k) => {
      expect(Math.abs(parts.reduce((sum, part) => sum + part[k], 0) - total)).toBeLessThanOrEqual(1e-9 * shortfall);
    });
    expect(shortfall).toBeGreaterThanOrEqual(quantile);
  });
});

test("row order and currency don't matter", () => {
  holds(20, book, j0, j, q, rho, (rows, ...model) => {
    const scaled = rows.map(([pd, loss]) => [pd, loss * 1e7]).reverse();
    expectClose(
      CREDIT.SHORTFALL(...columns(scaled), ...model),
      1e7 * CREDIT.SHORTFALL(...columns(rows), ...model),
      1e-6,
    );
  });
});

test("with any one argument spoiled, a function gives clean cells or a short, clear error", () => {
  const odd = fc.constantFrom(null, "", 0, 1, -1, 1e-300, 1e308, NaN, "text", true, {
    type: "Error",
    basicValue: "#REF!",
  });
  const spec = fc.constantFrom(...CATALOGUE.filter(({ name }) => name !== "SIMULATE"));
  holds(600, spec, fc.nat(), fc.nat(), odd, ({ name, parameters }, position, cell, value) => {
    const args = JSON.parse(JSON.stringify(EXAMPLES[name].args));
    const at = position % parameters.length;
    if (Array.isArray(args[at])) args[at][cell % args[at].length][cell % args[at][0].length] = value;
    else args[at] = value;

    let cells;
    try {
      cells = [CREDIT[name](...args)].flat(2);
    } catch (error) {
      cells = [error];
    }
    const isClean = (result) =>
      Number.isFinite(result) ||
      typeof result === "string" ||
      (result instanceof InputError && result.message.length < 200);
    expect(cells.filter((result) => !isClean(result))).toEqual([]);
  });
});
