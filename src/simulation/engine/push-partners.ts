import { keyedBits } from "../../math/random";
import type { Graph } from "../prepare/graph";
import * as State from "./firm-states";
import { singleHazard } from "./hazard";

const { fround } = Math;
const { LEVEL, HAZARD, SLACK, FACTOR, STATUS, AT_REST, PUSHED, WATCHED, IN_DEFAULT, WOKEN_COUNT, WATCHED_COUNT } =
  State;

/**
 * A lower bound on the exponential that `Cascade` makes of the same bits, since u ≤ −log(1 − u).
 * It shows nearly every pushed firm to be safe without a logarithm.
 */
export function leastSlack(key: number, firm: number): number {
  return (keyedBits(key, firm) >>> 8) * 2 ** -24;
}

/** The hot loop of a cascade, for where there is no WebAssembly SIMD. It gives the same bits as push-partners.wat. */
export function scalarKernel(graph: Graph, factors: number): State.PushKernel {
  const states = State.allocateStates(graph, factors, (words) => [new ArrayBuffer(4 * words), 0, words]);
  return { states, pushPartners: (key, defaulters, monthsLeft) => pushPartners(states, key, defaulters, monthsLeft) };
}

function pushPartners(states: State.FirmStates, key: number, defaulters: number, monthsLeft: number): void {
  const { start, target, push, floats, shorts, shift, woken, wokenFrom, watched, counts, batch } = states;
  for (let k = 0; k < defaulters; k++) {
    const end = start[batch[k] + 1];
    for (let link = start[batch[k]]; link < end; link++) {
      const firm = target[link];
      const status = shorts[8 * firm + STATUS];
      if (status === IN_DEFAULT) continue;
      const at = 4 * firm;
      if (status === AT_REST) {
        woken[counts[WOKEN_COUNT]] = firm;
        wokenFrom[counts[WOKEN_COUNT]++] = floats[at + LEVEL];
        floats[at + LEVEL] += shift[shorts[8 * firm + FACTOR]];
        floats[at + HAZARD] = singleHazard(floats[at + LEVEL]);
        floats[at + SLACK] = leastSlack(key, firm);
        shorts[8 * firm + STATUS] = PUSHED;
      }
      const level = fround(floats[at + LEVEL] + push[link]);
      const monthly = singleHazard(level);
      const slack = fround(floats[at + SLACK] - fround(monthsLeft * fround(monthly - floats[at + HAZARD])));
      floats[at + LEVEL] = level;
      floats[at + HAZARD] = monthly;
      floats[at + SLACK] = slack;
      if (slack < 0 && status !== WATCHED) {
        watched[counts[WATCHED_COUNT]++] = firm;
        shorts[8 * firm + STATUS] = WATCHED;
      }
    }
  }
}
