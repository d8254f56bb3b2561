import type { Graph } from "../prepare/graph";

// A firm's state is four floats in a row, so that a push costs one cache line. push-partners.wat relies on this order.
/** At rest, the resting level. Otherwise that, plus the factor's shift, plus the pushes so far. */
export const LEVEL = 0;
/** The monthly hazard at that level. */
export const HAZARD = 1;
/** The threshold less the hazard that the firm will have run up by the horizon if nothing more happens. */
export const SLACK = 2;
// The last float is two short integers.
export const FACTOR = 6;
export const STATUS = 7;

export const AT_REST = 0;
/** Its slack is only a lower bound, and is not negative. */
export const PUSHED = 1;
/** It may default. */
export const WATCHED = 2;
export const IN_DEFAULT = 3;

// Entries of `counts`.
export const WOKEN_COUNT = 0;
export const WATCHED_COUNT = 1;

export const DEFAULTERS_PER_BATCH = 32;

/** The memory that a cascade works in. Between scenarios every firm is at rest, and the lists are empty. */
export interface FirmStates extends Graph {
  /** One firm more than there are: the last is always in default, and takes the pushes of SIMD lanes with no link. */
  readonly floats: Float32Array;
  /** The same memory. */
  readonly shorts: Int16Array;
  /** By factor. */
  readonly shift: Float32Array;
  /** The firms that are not at rest, and the resting level of each. */
  readonly woken: Int32Array;
  readonly wokenFrom: Float32Array;
  readonly watched: Int32Array;
  readonly counts: Int32Array;
  /** The defaulters whose partners are to be pushed next. */
  readonly batch: Uint32Array;
}

/** Pushes the partners of the first `defaulters` of the batch for the last `monthsLeft` months. */
export type PushPartners = (key: number, defaulters: number, monthsLeft: number) => void;

export interface PushKernel {
  readonly states: FirmStates;
  readonly pushPartners: PushPartners;
}

/** `allocate` gives zeroed memory for so many 4-byte words. */
export function allocateStates(
  graph: Graph,
  factors: number,
  allocate: (words: number) => [buffer: ArrayBuffer, byteOffset: number, words: number],
): FirmStates {
  const slots = graph.start.length;
  const floats = new Float32Array(...allocate(4 * slots));
  const shorts = new Int16Array(floats.buffer, floats.byteOffset, 2 * floats.length);
  shorts[8 * (slots - 1) + STATUS] = IN_DEFAULT;
  return {
    start: graph.start,
    target: graph.target,
    push: graph.push,
    floats,
    shorts,
    shift: new Float32Array(...allocate(factors)),
    woken: new Int32Array(...allocate(slots)),
    wokenFrom: new Float32Array(...allocate(slots)),
    watched: new Int32Array(...allocate(slots)),
    counts: new Int32Array(...allocate(2)),
    batch: new Uint32Array(...allocate(DEFAULTERS_PER_BATCH)),
  };
}
