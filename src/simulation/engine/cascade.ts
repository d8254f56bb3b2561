import { keyedUniform } from "../../math/random";
import type { Firms } from "../prepare/firms";
import type { Graph } from "../prepare/graph";
import { Calendar } from "./calendar";
import { Defaults } from "./defaults";
import type { FirstDefaults } from "./first-defaults";
import { hazard } from "./hazard";
import type { World } from "./world";

const { log, max } = Math;

/** A firm's status is the month in which it is due to default, or one of these. */
const UNREAD = 0;
const IN_DEFAULT = -1;
const SAFE = 0x7fff;

/** Copying all firms' state back is quicker than retracing the links, once there is a push for every few firms. */
const FIRMS_PER_RETRACED_PUSH = 6;

/**
 * Follows the first defaults through the network, month by month, visiting only the partners of firms that default.
 *
 * A push changes a firm's hazard for the months that are left, never its threshold. So runs with and without a link,
 * or a forced default, share all their randomness, and differ only by its effect.
 */
export class Cascade {
  /** In order of month. Firms in default from the start are not listed. */
  readonly defaults: Defaults;
  private readonly graph: Graph;
  private readonly factorOf: Uint16Array;
  private readonly months: number;
  private readonly calendar: Calendar;
  /** Resting level plus pushes. */
  private readonly level: Float64Array;
  /**
   * The threshold less the hazard that the firm will have run up by the horizon if nothing more happens.
   * While the threshold is UNREAD: only the change that pushes have made to this.
   */
  private readonly slack: Float64Array;
  private readonly status: Int16Array;
  private key = 0;

  /** `first` is drawn at `firstLevel`, which is nowhere below the world's. `shift` is rewritten for each scenario. */
  constructor(
    { graph, factors }: Firms,
    private readonly world: World,
    private readonly first: FirstDefaults,
    private readonly firstLevel: Float64Array,
    private readonly shift: Float64Array,
  ) {
    this.graph = graph;
    this.factorOf = factors.factorOf;
    this.months = world.months;
    this.calendar = new Calendar(world.months);
    this.level = world.contagionLevel.slice();
    this.slack = new Float64Array(this.level.length);
    this.status = new Int16Array(this.level.length);
    this.defaults = new Defaults(this.level.length);
  }

  /** `key` fixes the thresholds of the firms that are no first defaults. `forced` are in default from the start. */
  run(key: number, forced: Uint32Array): void {
    const { defaults, calendar, status, months } = this;
    this.key = key;
    this.enterFirstDefaults();
    let pushes = 0;
    for (let k = 0; k < forced.length; k++) status[forced[k]] = IN_DEFAULT;
    for (let k = 0; k < forced.length; k++) pushes += this.spread(forced[k], months);

    defaults.count = 0;
    for (let month = 1; month <= months; month++) {
      // All of a month's defaults are settled before any of them is felt.
      const earlier = defaults.count;
      for (let firm = calendar.take(month); firm >= 0; firm = calendar.take(month)) {
        if (status[firm] !== month) continue;
        status[firm] = IN_DEFAULT;
        defaults.add(firm, month);
      }
      if (month === months) break;
      for (let k = earlier; k < defaults.count; k++) pushes += this.spread(defaults.firm[k], months - month);
    }
    this.restore(forced, pushes);
  }

  /** The threshold of a firm that is no first default: the hazard that it is known to survive, and an exponential. */
  survivorThreshold(key: number, firm: number): number {
    const survived = this.months * hazard(this.firstLevel[firm] + this.shift[this.factorOf[firm]]);
    return survived - log(1 - keyedUniform(key, firm));
  }

  private enterFirstDefaults(): void {
    const { level, slack, shift, factorOf, months } = this;
    const { defaults, threshold } = this.first;
    for (let k = 0; k < defaults.count; k++) {
      const firm = defaults.firm[k];
      const monthly = hazard(level[firm] + shift[factorOf[firm]]);
      slack[firm] = threshold[k] - months * monthly;
      this.schedule(firm, monthly, months);
    }
  }

  /** Pushes the partners of `defaulter` for the last `monthsLeft` months. Returns their number. */
  private spread(defaulter: number, monthsLeft: number): number {
    const { level, slack, status, shift, factorOf, key } = this;
    const { start, target, push } = this.graph;
    const end = start[defaulter + 1];
    for (let link = start[defaulter]; link < end; link++) {
      const firm = target[link];
      if (status[firm] === IN_DEFAULT) continue;
      const z = level[firm] + shift[factorOf[firm]];
      const monthly = hazard(z + push[link]);
      level[firm] += push[link];
      slack[firm] -= monthsLeft * (monthly - hazard(z));
      if (status[firm] === UNREAD) {
        // −log(1 − u) > u, so nearly every firm is seen to be safe without a logarithm.
        if (slack[firm] + keyedUniform(key, firm) > 0) continue;
        const resting = hazard(this.world.contagionLevel[firm] + shift[factorOf[firm]]);
        slack[firm] += this.survivorThreshold(key, firm) - this.months * resting;
      }
      this.schedule(firm, monthly, monthsLeft);
    }
    return end - start[defaulter];
  }

  private schedule(firm: number, monthlyHazard: number, monthsLeft: number): void {
    const slack = this.slack[firm];
    if (slack >= 0) {
      this.status[firm] = SAFE;
      return;
    }
    const monthsEarly = -slack / monthlyHazard;
    const month = this.months - (monthsEarly < monthsLeft ? monthsEarly | 0 : monthsLeft - 1);
    if (this.status[firm] === month) return;
    this.status[firm] = month;
    this.calendar.add(firm, month);
  }

  private restore(forced: Uint32Array, pushes: number): void {
    const { defaults, first } = this;
    this.calendar.recycle();
    if (max(pushes, first.defaults.count) * FIRMS_PER_RETRACED_PUSH > this.level.length) {
      this.level.set(this.world.contagionLevel);
      this.slack.fill(0);
      this.status.fill(UNREAD);
      return;
    }
    for (let k = 0; k < first.defaults.count; k++) this.restoreFirm(first.defaults.firm[k]);
    for (let k = 0; k < forced.length; k++) this.restoreWithPartners(forced[k]);
    for (let k = 0; k < defaults.count; k++) this.restoreWithPartners(defaults.firm[k]);
  }

  private restoreWithPartners(firm: number): void {
    const { start, target } = this.graph;
    this.restoreFirm(firm);
    for (let link = start[firm]; link < start[firm + 1]; link++) this.restoreFirm(target[link]);
  }

  private restoreFirm(firm: number): void {
    this.level[firm] = this.world.contagionLevel[firm];
    this.slack[firm] = 0;
    this.status[firm] = UNREAD;
  }
}
