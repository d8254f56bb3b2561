import { keyedBits, uniformFrom } from "../../math/random";
import type { Firms } from "../prepare/firms";
import { Defaults } from "./defaults";
import * as State from "./firm-states";
import type { FirstDefaults } from "./first-defaults";
import { hazard } from "./hazard";
import { pushKernel } from "./push-kernel";
import { leastSlack } from "./push-partners";
import type { World } from "./world";

const { log, min } = Math;
const { LEVEL, HAZARD, SLACK, FACTOR, STATUS, AT_REST, WATCHED, IN_DEFAULT, WOKEN_COUNT, WATCHED_COUNT } = State;

/** A kernel holds a copy of the graph, so the stages of a run share one. `world` is whose resting levels it has. */
const kernels = new WeakMap<Firms, State.PushKernel & { world: World | null }>();

/**
 * Follows the first defaults through the network, month by month, visiting only the partners of firms that default.
 *
 * A push changes a firm's hazard for the months that are left, never its threshold. So runs with and without a link,
 * or a forced default, share all their randomness, and differ only by its effect.
 */
export class Cascade {
  /** In order of month. Firms in default from the start are not listed. */
  readonly defaults: Defaults;
  private readonly kernel: State.PushKernel & { world: World | null };
  private readonly states: State.FirmStates;

  /** `first` is drawn at `firstLevel`, which is nowhere below the world's. `shift` is rewritten for each scenario. */
  constructor(
    private readonly firms: Firms,
    private readonly world: World,
    private readonly first: FirstDefaults,
    private readonly firstLevel: Float64Array,
    private readonly shift: Float64Array,
  ) {
    this.defaults = new Defaults(firstLevel.length);
    this.kernel = kernels.get(firms) ?? { ...pushKernel(firms.graph, shift.length), world: null };
    kernels.set(firms, this.kernel);
    this.states = this.kernel.states;
  }

  /** `key` fixes the thresholds of the firms that are no first defaults. `forced` are in default from the start. */
  run(key: number, forced: Uint32Array): void {
    const { defaults, states, shift } = this;
    const { months } = this.world;
    if (this.kernel.world !== this.world) this.loadWorld();
    for (let factor = 0; factor < shift.length; factor++) states.shift[factor] = shift[factor];
    defaults.count = 0;
    for (let k = 0; k < forced.length; k++) this.wake(forced[k], IN_DEFAULT);
    this.watchFirstDefaults();
    this.spread(key, forced, 0, forced.length, months);
    for (let month = 1; month <= months && states.counts[WATCHED_COUNT] > 0; month++) {
      // All of a month's defaults are settled before any of them is felt.
      const earlier = defaults.count;
      this.settle(month);
      if (month < months) this.spread(key, defaults.firm, earlier, defaults.count, months - month);
    }
    this.restore();
  }

  /** The threshold of a firm that is no first default: the hazard that it is known to survive, and an exponential. */
  survivorThreshold(key: number, firm: number): number {
    return this.hazardByHorizon(this.firstLevel, firm) + survivalMargin(key, firm);
  }

  private hazardByHorizon(restingLevel: Float64Array, firm: number): number {
    return this.world.months * hazard(restingLevel[firm] + this.shift[this.states.shorts[8 * firm + FACTOR]]);
  }

  private loadWorld(): void {
    const { floats, shorts } = this.states;
    this.world.contagionLevel.forEach((level, firm) => {
      floats[4 * firm + LEVEL] = level;
      shorts[8 * firm + FACTOR] = this.firms.factors.factorOf[firm];
    });
    this.kernel.world = this.world;
  }

  private wake(firm: number, status: number): void {
    const { floats, shorts, woken, wokenFrom, counts } = this.states;
    const resting = floats[4 * firm + LEVEL];
    const level = resting + this.shift[shorts[8 * firm + FACTOR]];
    woken[counts[WOKEN_COUNT]] = firm;
    wokenFrom[counts[WOKEN_COUNT]++] = resting;
    floats[4 * firm + LEVEL] = level;
    floats[4 * firm + HAZARD] = hazard(level);
    shorts[8 * firm + STATUS] = status;
  }

  private watchFirstDefaults(): void {
    const { floats, shorts, watched, counts } = this.states;
    const { defaults, threshold } = this.first;
    const { months } = this.world;
    let count = 0;
    for (let k = 0; k < defaults.count; k++) {
      const firm = defaults.firm[k];
      if (shorts[8 * firm + STATUS] === IN_DEFAULT) continue;
      this.wake(firm, WATCHED);
      floats[4 * firm + SLACK] = threshold[k] - months * floats[4 * firm + HAZARD];
      watched[count++] = firm;
    }
    counts[WATCHED_COUNT] = count;
  }

  /** Moves the firms that have passed their threshold by the end of `month` from the watch list to the defaults. */
  private settle(month: number): void {
    const { floats, shorts, watched, counts } = this.states;
    const { defaults } = this;
    const { firm: fallen, month: monthOf } = defaults;
    const monthsLeft = this.world.months - month;
    const watchedCount = counts[WATCHED_COUNT];
    let kept = 0;
    let count = defaults.count;
    for (let k = 0; k < watchedCount; k++) {
      // Without a branch, which would often be mispredicted: the firm goes on both lists, and stays on one.
      const firm = watched[k];
      const falls = +(floats[4 * firm + SLACK] + monthsLeft * floats[4 * firm + HAZARD] < 0);
      watched[kept] = fallen[count] = firm;
      kept += 1 - falls;
      count += falls;
    }
    for (let k = defaults.count; k < count; k++) {
      monthOf[k] = month;
      shorts[8 * fallen[k] + STATUS] = IN_DEFAULT;
    }
    counts[WATCHED_COUNT] = kept;
    defaults.count = count;
  }

  /** Pushes the partners of defaulters[from] to defaulters[to − 1] for the last `monthsLeft` months. */
  private spread(key: number, defaulters: Uint32Array, from: number, to: number, monthsLeft: number): void {
    const { batch, watched, counts } = this.states;
    const alreadyWatched = counts[WATCHED_COUNT];
    for (let next = from; next < to; next += batch.length) {
      const size = min(batch.length, to - next);
      for (let k = 0; k < size; k++) batch[k] = defaulters[next + k];
      this.kernel.pushPartners(key, size, monthsLeft);
    }
    for (let k = alreadyWatched; k < counts[WATCHED_COUNT]; k++) this.makeSlackExact(key, watched[k]);
  }

  /** A pushed firm started with only a lower bound on its slack. */
  private makeSlackExact(key: number, firm: number): void {
    const { firstLevel } = this;
    const { contagionLevel } = this.world;
    let correction = survivalMargin(key, firm) - leastSlack(key, firm);
    if (firstLevel !== contagionLevel) {
      correction += this.hazardByHorizon(firstLevel, firm) - this.hazardByHorizon(contagionLevel, firm);
    }
    this.states.floats[4 * firm + SLACK] += correction;
  }

  private restore(): void {
    const { floats, shorts, woken, wokenFrom, counts } = this.states;
    const wokenCount = counts[WOKEN_COUNT];
    for (let k = 0; k < wokenCount; k++) {
      const firm = woken[k];
      floats[4 * firm + LEVEL] = wokenFrom[k];
      shorts[8 * firm + STATUS] = AT_REST;
    }
    counts[WOKEN_COUNT] = 0;
  }
}

/** An exponential with mean 1. */
function survivalMargin(key: number, firm: number): number {
  return -log(1 - uniformFrom(keyedBits(key, firm)));
}
