import { solvePortfolio, type Solution } from "../src/model/portfolio";
import type { Exposures, Model } from "../src/model/terms";
import { ContentCache } from "./cache";

const solutions = new ContentCache<Solution>(32);
const numbers = new ContentCache<number>(4096);

function modelKey({ economy, ...terms }: Model): [settings: object, arrays: Float64Array[]] {
  return [{ ...terms, economy: economy.kind }, economy.kind === "listed" ? [economy.pd, economy.firms] : []];
}

/** Cells that ask different questions of one book and one model share its solution. */
export function sharedSolution(exposures: Exposures, model: Model): Solution {
  const [settings, arrays] = modelKey(model);
  const { pd, loss, ...kind } = exposures;
  return solutions.get([settings, kind], [pd, loss, ...arrays], () => solvePortfolio(exposures, model));
}

/** `question` holds all that the number depends on, besides the model. */
export function sharedNumber(question: unknown, model: Model, compute: () => number): number {
  const [settings, arrays] = modelKey(model);
  return numbers.get([question, settings], arrays, compute);
}
