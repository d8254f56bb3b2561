import type { Defaults } from "../engine/defaults";
import type { Experiment } from "../engine/experiment";
import { Scenarios } from "../engine/scenarios";
import type { Firms } from "../prepare/firms";
import { sections, Tally, type Section, type Sums } from "./tally";

/** Where a scenario's loss lies: below the quantile, at it, a little beyond, or far beyond. */
export const PLACE = { below: 0, at: 1, near: 2, far: 3 } as const;

export interface Tail {
  /** A PLACE for each scenario. */
  readonly place: Uint8Array;
  /** The part of each scenario at the quantile that belongs to the worst 1 − q. */
  readonly atomShare: number;
}

/** Plays the worst scenarios again, to see who lost what in them. Nothing is kept for each scenario and obligor. */
export interface TailJob {
  readonly kind: "tail";
  readonly experiment: Experiment;
  /** Stand-alone, and then, if there are links, with contagion. */
  readonly tails: readonly Tail[];
}

export interface TailSums extends Sums {
  /** The covariance of `sum` with that of the `mass` item. */
  readonly covariance: Float64Array;
  /** `sum` over only the scenarios at or near the quantile. */
  readonly edge: Float64Array;
}

/** `mass` gets 1 from each scenario, `months` 1 from each default, and the others the loss. */
export type TailSections = Record<"mass" | "months" | "ratings" | "sectors" | "obligors", Section> & { items: number };

export function tailSections({ rating, sector, loss }: Firms, months: number): TailSections {
  const [ratings, sectors] = [rating, sector].map((grouping) => grouping?.labels.length ?? 0);
  return sections({ mass: 1, months, ratings, sectors, obligors: loss.length });
}

export function openTailJob(firms: Firms, { experiment, tails }: TailJob): (part: number) => TailSums[] {
  const scenarios = new Scenarios(firms, experiment);
  const tallies = tails.map(() => new TailTally(firms, experiment));
  return (part) => {
    scenarios.forEachPair(part, (pair, weight) => {
      for (let scenario = 2 * pair; scenario < 2 * pair + 2; scenario++) {
        const lastSide = tails[tails.length - 1].place[scenario] === PLACE.below ? 0 : tails.length - 1;
        if (tails[lastSide].place[scenario] === PLACE.below) continue;
        scenarios.start(scenario);
        for (let side = 0; side <= lastSide; side++) {
          const defaults = side === 0 ? scenarios.standaloneDefaults() : scenarios.contagionDefaults();
          scenarios.lossOn(defaults);
          const place = tails[side].place[scenario];
          if (place === PLACE.below) continue;
          const share = place === PLACE.at ? tails[side].atomShare : 1;
          tallies[side].addScenario(scenario, weight * share, place !== PLACE.far, defaults, scenarios.draws.amount);
        }
      }
      for (const tally of tallies) tally.endPair();
    });
    return tallies.map((tally) => tally.take());
  };
}

class TailTally {
  private readonly layout: TailSections;
  private readonly forced: Uint32Array;
  private readonly tally: Tally;
  private covariance: Float64Array;
  private edge: Float64Array;
  private edgeWeight = 0;

  constructor(
    private readonly firms: Firms,
    { world }: Experiment,
  ) {
    this.layout = tailSections(firms, world.months);
    this.forced = world.forced;
    this.tally = new Tally(this.layout.items);
    this.covariance = new Float64Array(this.layout.items);
    this.edge = new Float64Array(this.layout.items);
  }

  addScenario(scenario: number, weight: number, atEdge: boolean, defaults: Defaults, amount: Float64Array): void {
    const { layout, forced } = this;
    this.tally.startScenario(scenario, weight);
    this.edgeWeight = atEdge ? weight : 0;
    this.add(layout.mass.first, 1);
    for (let k = 0; k < forced.length; k++) this.addLoss(forced[k], amount[forced[k]]);
    for (let k = 0; k < defaults.count; k++) {
      this.add(layout.months.first + defaults.month[k] - 1, 1);
      this.addLoss(defaults.firm[k], amount[defaults.firm[k]]);
    }
  }

  endPair(): void {
    const { difference, touched, touchedCount } = this.tally;
    const massDifference = difference[this.layout.mass.first];
    if (massDifference !== 0) {
      for (let k = 0; k < touchedCount; k++) this.covariance[touched[k]] += difference[touched[k]] * massDifference;
    }
    this.tally.endPair();
  }

  take(): TailSums {
    const { covariance, edge } = this;
    this.covariance = new Float64Array(covariance.length);
    this.edge = new Float64Array(edge.length);
    return { ...this.tally.take(), covariance, edge };
  }

  private addLoss(firm: number, loss: number): void {
    const { rating, sector } = this.firms;
    this.add(this.layout.obligors.first + firm, loss);
    if (rating) this.add(this.layout.ratings.first + rating.index[firm], loss);
    if (sector) this.add(this.layout.sectors.first + sector.index[firm], loss);
  }

  private add(item: number, amount: number): void {
    this.tally.add(item, amount);
    if (this.edgeWeight > 0) this.edge[item] += this.edgeWeight * amount;
  }
}
