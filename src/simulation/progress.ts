import type { Progress } from "./result";
import type { Span } from "./stages/stage";

/** How long a worker plays before it reports its progress. */
export const REPORT_MILLISECONDS = 300;

/** A stage's pace is trusted after so many seconds: sooner for the first forecast, or if much of the stage is done. */
const STEADY = { first: 1, later: 3, share: 0.25 };

/** Turns the parts that are done into a run's progress, and their pace into the time that is left. */
export class ProgressMeter {
  private span: Span = { stage: "preparing", from: 0, to: 0 };
  private interim: Progress["interim"] = null;
  /** By part of the current stage: the fraction of it that is done. */
  private done = new Float64Array(0);
  /** The stage's first report. The time before it went on starting up. */
  private first: { time: number; fraction: number } | null = null;
  /** When the run is expected to end, by the clock. */
  private end: number | null = null;

  /** `now` is a clock in seconds. */
  constructor(private readonly now: () => number) {}

  startStage(span: Span, parts: number): void {
    this.span = span;
    this.interim = span.interim ?? this.interim;
    this.done = new Float64Array(parts);
    this.first = null;
  }

  advance(part: number, done: number): Progress {
    const { stage, from, to, mayStopSooner = false } = this.span;
    this.done[part] = done;
    const gained = ((to - from) * this.done.reduce((sum, own) => sum + own)) / this.done.length;
    const fraction = Math.min(to, from + gained);
    // Each stage's span is its share of the work that was left when it began, so its own pace foretells the rest.
    const now = this.now();
    this.first ??= { time: now, fraction };
    const [elapsed, paced] = [now - this.first.time, fraction - this.first.fraction];
    const wait = this.end === null || paced >= STEADY.share * (to - from) ? STEADY.first : STEADY.later;
    if (elapsed >= wait && paced > 0) this.end = now + (elapsed * Math.max(0, 1 - fraction)) / paced;
    const progress = { stage, fraction, interim: this.interim };
    return this.end === null || this.end < now ? progress : { ...progress, secondsLeft: this.end - now, mayStopSooner };
  }
}
