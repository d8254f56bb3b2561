import { pairsFor, type Experiment } from "../engine/experiment";
import { planFactors } from "../engine/factor-plan";
import type { Mixture } from "../engine/strata";
import type { World } from "../engine/world";
import type { Firms } from "../prepare/firms";
import type { Settings } from "../settings";
import { STREAMS } from "../streams";

/** Means come mostly from years about this bad. */
const LEVEL_FOR_MEANS = 0.9;

/** The scenarios behind the loss measures. */
export function mainExperiment(firms: Firms, world: World, { q, sampling, seed, scenarios }: Settings): Experiment {
  const factors = planFactors(firms, world, q);
  const mixture = sampling === "plain" ? null : factors.tailMixture;
  return { world, factors, mixture, seed, family: STREAMS.scenarios, pairs: pairsFor(scenarios) };
}

/** Scenarios for estimating means. They are stratified whatever the run's `sampling`. */
export function sideExperiment(
  firms: Firms,
  world: World,
  { mixture, seed, family, scenarios }: { mixture: Mixture; seed: number; family: number; scenarios: number },
): Experiment {
  const factors = planFactors(firms, world, LEVEL_FOR_MEANS);
  return { world, factors, mixture, seed, family, pairs: pairsFor(scenarios) };
}
