import type { Options } from "../arguments/options";
import type { Table } from "../values";

export function table(headers: string[], rows: Table, options: Pick<Options, "headers">): Table {
  return options.headers === false ? rows : [headers, ...rows];
}

/** Blank where there is nothing to divide by. */
export function ratio(value: number, base: number): number | "" {
  return base === 0 ? "" : value / base;
}
