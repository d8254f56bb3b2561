import { normalQuantile } from "../../../math/normal";
import { unconverged } from "../../../math/unconverged";
import { clamp } from "../../../math/vector";
import { close } from "../../resolution";
import type { ConditionalBook } from "../conditional";
import { lossGrid } from "./groups";
import { type GridTail, tailOnGrid } from "./tail";

const { abs, max, min } = Math;

/** Probabilities closer than this, relative, cannot be told apart. */
export const TIE = 1e-5;
/** Two grids in a row must agree this closely. The finer is then within about a third of it. */
const AGREEMENT = 6e-4;
/** A grid is good for losses within this fraction of the guess that it was laid for. */
const ZONE = 0.1;
const ROUGH_CELLS = 256;
const REFINEMENTS = 5;
const MAX_MOVES = 80;

/** A quantile and its shortfall, read from one grid. */
export interface Reading {
  readonly quantile: number;
  readonly shortfall: number;
  /** The first cell with less than 1 − q above it. */
  readonly cell: number;
  readonly tail: GridTail;
}

/** Finds a quantile that is known to be above 0 on grids laid around it, so that its error is relative to itself. */
export class QuantileSearch {
  private guess: number;

  constructor(
    private readonly conditional: ConditionalBook,
    private readonly bySize: Uint32Array,
    private readonly q: number,
  ) {
    this.guess = max(conditional.meanLoss(normalQuantile(q)), conditional.book.loss[bySize[bySize.length >> 1]]);
  }

  /** To a percent or so. */
  rough(): number {
    return this.readAround(ROUGH_CELLS, 1e-2).quantile;
  }

  refined(firstCells: number): Reading {
    this.rough();
    let coarse = this.readAround(firstCells, 1e-3);
    for (let refinement = 1; refinement <= REFINEMENTS; refinement++) {
      const fine = this.readAround(firstCells * 2 ** refinement, 1e-4);
      const agrees =
        close(coarse.quantile, fine.quantile, AGREEMENT) && close(coarse.shortfall, fine.shortfall, AGREEMENT);
      if (agrees) return fine;
      coarse = fine;
    }
    throw unconverged("The quantile for size=finite");
  }

  private readAround(cells: number, tolerance: number): Reading {
    for (let move = 0; move < MAX_MOVES; move++) {
      const { conditional, guess, q } = this;
      const grid = lossGrid(conditional, this.bySize, guess * (1 + 1.2 * ZONE), cells);
      // At an atom the exceedance just below it matters as much as the exceedance at it.
      const losses = [guess, max(0, guess - grid.step)];
      const tail = tailOnGrid(conditional, grid, {
        from: guess * (1 - 2 * ZONE),
        losses,
        chance: min(q, 1 - q),
        tolerance,
      });
      const reading = read(tail, q, conditional.book.severity === "fixed" ? TIE : 0);
      this.guess = reading ? max(reading.quantile, guess / 16) : 2 * guess;
      if (reading && abs(reading.quantile - guess) <= ZONE * guess) return reading;
    }
    throw unconverged("The quantile for size=finite");
  }
}

/** null where the quantile lies beyond the grid. An exceedance within `tie` of 1 − q counts as above it. */
function read(tail: GridTail, q: number, tie: number): Reading | null {
  const { exceedance, grid, excessBeyond } = tail;
  const chance = 1 - q - tie * min(q, 1 - q);
  const cell = exceedance.findIndex((above) => above <= chance);
  if (cell < 0) return null;

  let excess = excessBeyond;
  for (let above = cell; above < grid.last; above++) excess += exceedance[above];
  // Off an exact grid, a cell stands for the losses within half a step of it.
  const within =
    grid.exact || cell === 0 ? 0.5 : (exceedance[cell - 1] - chance) / (exceedance[cell - 1] - exceedance[cell]);
  const quantile = (cell - 0.5 + clamp(within, 0, 1)) * grid.step;
  return { quantile, shortfall: max(quantile, (cell + excess / (1 - q)) * grid.step), cell, tail };
}
