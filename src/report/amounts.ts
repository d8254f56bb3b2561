import type { RunInput } from "../run/run";
import type { SimulationResult } from "../simulation/result";
import { amountFormat } from "./format";

/** The size of a run's headline amounts, by which their decimals are chosen. */
export function typicalAmount({ reading }: RunInput, { contagion }: SimulationResult): number {
  return contagion.es.value || reading.book.totalLoss;
}

/** The Excel format for a run's headline amounts. */
export function totalFormat(input: RunInput, result: SimulationResult): string {
  return amountFormat(typicalAmount(input, result));
}

/** The Excel format for amounts of single obligors. */
export function obligorFormat({ reading: { book } }: RunInput): string {
  return amountFormat(book.totalLoss / book.obligors.ids.length);
}
