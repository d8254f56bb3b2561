import type { Grid } from "../tables/grid";
import type { Thread } from "../threads/thread";

/** Copying cells to a worker blocks the sender, so a large grid goes in pieces of about this many. */
const CELLS_A_PIECE = 100_000;

type Rows = Grid["cells"];

/** A grid whose rows wait in the worker, under `ticket`. */
export interface StagedGrid extends Omit<Grid, "cells"> {
  readonly ticket: number;
}

let lastTicket = 0;

/** The sender's side. */
export async function stageGrid(
  thread: Thread<{ stageRows: typeof stageRows }>,
  { cells, ...rest }: Grid,
): Promise<StagedGrid> {
  const ticket = ++lastTicket;
  for (let start = 0, end = 0; start < cells.length; start = end) {
    for (let size = 0; end < cells.length && size < CELLS_A_PIECE; end++) size += cells[end].length + 1;
    await thread.call("stageRows", { ticket, rows: cells.slice(start, end) });
  }
  return { ...rest, ticket };
}

const pieces = new Map<number, Rows[]>();

export function stageRows({ ticket, rows }: { ticket: number; rows: Rows }): void {
  pieces.set(ticket, [...(pieces.get(ticket) ?? []), rows]);
}

/** The worker's side. */
export function claimGrid({ ticket, ...rest }: StagedGrid): Grid {
  const cells = ([] as Rows).concat(...(pieces.get(ticket) ?? []));
  pieces.delete(ticket);
  return { ...rest, cells };
}
