import type { Estimate } from "../../../src/math/estimate";
import { obligorLosses } from "../../../src/model/network";
import type { StressRun } from "../../state/state";

/** A smaller change of PD, in standard errors, would turn up by chance among many obligors. */
const LEAST_CLEAR_CHANGE = 4;

export interface Hit {
  readonly obligor: number;
  readonly pdBefore: number;
  readonly pdAfter: number;
  /** Below 0 for a competitor that gains. */
  readonly extraLoss: number;
}

export interface StressEffect {
  readonly failed: readonly number[];
  /** The rise in expected loss. Its error treats the two runs as independent, which overstates it if anything. */
  readonly cost: Estimate;
  /** The part of it that falls on the failed obligors themselves. */
  readonly ownCost: number;
  /** The others whose PD clearly moves, largest change of expected loss first. */
  readonly hits: readonly Hit[];
}

export function stressEffect({ input, stressed, before }: StressRun): StressEffect {
  const { obligors } = input.reading.book;
  const failed = input.settings.defaulted.map((id) => obligors.ids.indexOf(id));
  const [was, is] = [before.contagion, stressed.contagion];
  const hits: Hit[] = [];
  let ownCost = 0;
  for (const [obligor, loss] of obligorLosses(obligors).entries()) {
    const [pdBefore, pdAfter] = [was.pd.value[obligor], is.pd.value[obligor]];
    const extraLoss = loss * (pdAfter - pdBefore);
    const noise = Math.hypot(was.pd.se[obligor], is.pd.se[obligor]);
    if (failed.includes(obligor)) ownCost += extraLoss;
    else if (Math.abs(pdAfter - pdBefore) > LEAST_CLEAR_CHANGE * noise)
      hits.push({ obligor, pdBefore, pdAfter, extraLoss });
  }
  hits.sort((a, b) => Math.abs(b.extraLoss) - Math.abs(a.extraLoss));
  return { failed, cost: { value: is.el.value - was.el.value, se: Math.hypot(is.el.se, was.el.se) }, ownCost, hits };
}
