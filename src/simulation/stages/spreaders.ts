import { clamp } from "../../math/vector";
import type { Experiment } from "../engine/experiment";
import type { FactorPlan } from "../engine/factor-plan";
import { defaultChance } from "../engine/hazard";
import { PROPORTIONAL } from "../engine/strata";
import type { World } from "../engine/world";
import { estimateAt, meansOf } from "../estimate/means";
import { spreadSections } from "../jobs/spread";
import { addSums, emptySums } from "../jobs/tally";
import { hasLinks, type Firms } from "../prepare/firms";
import type { Spreader } from "../result";
import { descendingOrder } from "../sort-order";
import { STREAMS } from "../streams";
import { sideExperiment } from "./experiments";
import { stage, type Span, type Steps } from "./stage";

/** More are simulated than reported, so that an error of the screen does not leave a hole in the ranking. */
const MOST_SIMULATED = 50;
const MOST_REPORTED = 30;
/** All the candidates together get a share of the run's scenarios, which is larger where a small book makes them cheap. */
const SHARE = { timesFirms: 250, least: 0.2, most: 2 };
/** For each candidate. */
const FEWEST_SCENARIOS = 64;
const MOST_SCENARIOS = 20_000;

/** The screen's year is half a standard deviation worse than the median, where PDs are near their means. */
const SCREEN_FACTOR = 0.5;
const KNOCK_ON_ROUNDS = 3;
/** A partner that is toppled has about half the horizon left in which to topple others. */
const KNOCK_ON_SHARE = 0.5;

export function* findSpreaders(firms: Firms, main: Experiment, span: Span): Steps<Spreader[]> {
  if (!hasLinks(firms)) return [];
  const candidates = screen(firms, main.world, main.factors);
  if (candidates.length === 0) return [];
  const share = clamp(SHARE.timesFirms / firms.loss.length, SHARE.least, SHARE.most);
  const scenarios = clamp((2 * main.pairs * share) / candidates.length, FEWEST_SCENARIOS, MOST_SCENARIOS);
  const design = { mixture: PROPORTIONAL, seed: main.seed, family: STREAMS.spreaders, scenarios };
  const experiment = sideExperiment(firms, main.world, design);
  const layout = spreadSections(candidates.length);
  const sums = emptySums(layout.items);
  yield stage(firms, { kind: "spread", experiment, candidates }, span, (part) => addSums(sums, part));

  const losses = meansOf(sums, layout.loss, 2 * experiment.pairs);
  const defaults = meansOf(sums, layout.defaults, 2 * experiment.pairs);
  return Array.from(descendingOrder(losses.value).subarray(0, MOST_REPORTED), (rank) => ({
    obligor: candidates[rank],
    lossToOthers: estimateAt(losses, rank),
    extraDefaults: estimateAt(defaults, rank),
  }));
}

/** The firms with links whose default seems to cost others most, by a sum over short chains of links. */
function screen({ graph, loss, factors }: Firms, world: World, plan: FactorPlan): Uint32Array {
  const { start, target, push } = graph;
  const spread = (factor: number): number =>
    Math.hypot(plan.lead[factor], ...plan.others.map((other) => other[factor]));
  const shift = plan.mean.map((mean, factor) => mean + SCREEN_FACTOR * spread(factor));
  const level = world.contagionLevel.map((resting, firm) => resting + shift[factors.factorOf[firm]]);
  const usualPd = level.map((z) => defaultChance(z, world.months));
  const extraPd = push.map(
    (own, link) => defaultChance(level[target[link]] + own, world.months) - usualPd[target[link]],
  );

  let harm = new Float64Array(loss.length);
  for (let round = 0; round < KNOCK_ON_ROUNDS; round++) {
    const stake = harm.map((knockOn, firm) => loss[firm] + KNOCK_ON_SHARE * knockOn);
    harm = harm.map((_, firm) => {
      let sum = 0;
      for (let link = start[firm]; link < start[firm + 1]; link++) sum += extraPd[link] * stake[target[link]];
      return sum;
    });
  }
  const forced = new Set(world.forced);
  return descendingOrder(harm)
    .filter((firm) => start[firm + 1] > start[firm] && !forced.has(firm))
    .slice(0, MOST_SIMULATED);
}
