import { CREDIT } from "../src/entries/library";
import { normalCdf, normalPdf, normalQuantile } from "../src/math/normal";
import type { Method } from "../src/model/terms";
import { steps } from "./findings";

export const RHO = 0.15;
export const Q = 0.999;
/** η0 in a 1-in-1,000 year. */
export const BAD_YEAR = 3.09;

export interface Contagion {
  readonly j0: number;
  readonly j: number;
}
export const NONE: Contagion = { j0: 0, j: 0 };
export const STRONG: Contagion = { j0: 1, j: 1 };

/** Rows on the basis `theta`. Losses are per firm, so they add up to the paper's L. */
export interface Book {
  readonly theta: readonly number[];
  readonly loss: readonly number[];
}

export type LossRule = (theta: number) => number;

/** The loss is then the share of firms in default, m_12. */
export function unitLoss(): number {
  return 1;
}

/** The paper's 1 / (ε + monthly PD), with ε = 0.005. */
export function scaledLoss(theta: number): number {
  return 1 / (0.005 + normalCdf(-theta));
}

const SCORES = steps(-6, 6, 24);
const THETAS = SCORES.map((score) => 3 + 0.1 * score);
const SHARES = SCORES.map((score) => 0.5 * normalPdf(score));
const ECONOMY = THETAS.map((theta, row) => [theta, SHARES[row]]);

/** ϑ ~ N(3, 0.1²), as weighted points. */
export function largeBook(lossOf: LossRule): Book {
  return { theta: THETAS, loss: THETAS.map((theta, row) => SHARES[row] * lossOf(theta)) };
}

/** Firms evenly spread over the percentiles of that economy. */
export function finiteBook(firms: number, lossOf: LossRule): Book {
  const theta = Array.from({ length: firms }, (_, firm) => 3 + 0.1 * normalQuantile((firm + 0.5) / firms));
  return { theta, loss: theta.map((buffer) => lossOf(buffer) / firms) };
}

export function column(values: readonly number[]): number[][] {
  return values.map((value) => [value]);
}

/** The arguments of a CREDIT function: the book first, and what follows q last. */
export function leading({ theta, loss }: Book): [number[][], number[][]] {
  return [column(theta), column(loss)];
}

export function trailing(options = ""): [number, string, number[][]] {
  return [RHO, `basis=theta; headers=false; ${options}`, ECONOMY];
}

export function valueAtRisk(book: Book, { j0, j }: Contagion, options = ""): number {
  return CREDIT.VAR(...leading(book), j0, j, Q, ...trailing(options));
}

export function exceedanceCurve(book: Book, { j0, j }: Contagion, options = ""): { x: number; y: number }[] {
  const rows = CREDIT.LOSSDIST(...leading(book), j0, j, ...trailing(options));
  return rows.map(([loss, , , exceedance]) => ({ x: Number(loss), y: Number(exceedance) }));
}

/** m_12 in the paper's economy. */
export function defaultRate({ j0, j }: Contagion, eta0: number, method: Method = "paper"): number {
  return CREDIT.MT(j0, j, RHO, eta0, 12, `method=${method}`);
}

export function label({ j0, j }: Contagion): string {
  return `(${j0}, ${j})`;
}
