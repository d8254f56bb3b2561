import type { Defaults } from "../engine/defaults";
import type { Experiment } from "../engine/experiment";
import { hazard } from "../engine/hazard";
import { Scenarios } from "../engine/scenarios";
import type { Firms } from "../prepare/firms";
import { sections, Tally, type Section, type Sums } from "./tally";

const { exp } = Math;

/**
 * What links add to each obligor's PD. Each push on a living firm changes its chance of default by the horizon, and the
 * mean sum of those changes is exactly its PD with links less its PD without. This has far less noise than a count.
 */
export interface ExcessJob {
  readonly kind: "excess";
  readonly experiment: Experiment;
  /** Resting levels at which to value the same pushes: the world's own, and any others. */
  readonly levels: readonly Float64Array[];
}

/** `loss` is the sum over the obligors, each weighted by its loss. */
export type ExcessSections = Record<"loss" | "grades" | "obligors", Section> & { items: number };

export function excessSections(firms: Firms): ExcessSections {
  return sections({ loss: 1, grades: firms.grade.labels.length, obligors: firms.loss.length });
}

export function openExcessJob(firms: Firms, { experiment, levels }: ExcessJob): (part: number) => Sums[] {
  const scenarios = new Scenarios(firms, experiment);
  const { months } = experiment.world;
  const { start, target, push } = firms.graph;
  const { factorOf } = firms.factors;
  const layout = excessSections(firms);
  const tallies = levels.map(() => new Tally(layout.items));
  const pushed = new Float64Array(firms.loss.length);
  /** 0 for a firm that survives. */
  const defaultMonth = new Uint16Array(firms.loss.length);

  function addPushes({ firm, month, count }: Defaults, resting: Float64Array, tally: Tally): void {
    for (let k = 0; k < count; k++) defaultMonth[firm[k]] = month[k];
    for (let k = 0; k < count && month[k] < months; k++) {
      const monthsLeft = months - month[k];
      for (let link = start[firm[k]]; link < start[firm[k] + 1]; link++) {
        const partner = target[link];
        if (defaultMonth[partner] > 0 && defaultMonth[partner] <= month[k]) continue;
        const z = resting[partner] + pushed[partner] + scenarios.shift[factorOf[partner]];
        const change = exp(-monthsLeft * hazard(z)) - exp(-monthsLeft * hazard(z + push[link]));
        pushed[partner] += push[link];
        tally.add(layout.obligors.first + partner, change);
        tally.add(layout.grades.first + firms.grade.index[partner], change);
        tally.add(layout.loss.first, change * firms.loss[partner]);
      }
    }
    for (let k = 0; k < count; k++) {
      defaultMonth[firm[k]] = 0;
      for (let link = start[firm[k]]; link < start[firm[k] + 1]; link++) pushed[target[link]] = 0;
    }
  }

  return (part) => {
    for (const tally of tallies) tally.clear();
    scenarios.forEachPair(part, (pair, weight) => {
      for (let scenario = 2 * pair; scenario < 2 * pair + 2; scenario++) {
        scenarios.start(scenario);
        const defaults = scenarios.contagionDefaults();
        tallies.forEach((tally, k) => {
          tally.startScenario(scenario, weight);
          addPushes(defaults, levels[k], tally);
        });
      }
      for (const tally of tallies) tally.endPair();
    });
    return tallies.map((tally) => tally.sums);
  };
}
