import { partCount } from "./engine/experiment";
import { openJob, type Job } from "./jobs/job";
import type { Firms } from "./prepare/firms";
import type { Progress, SimulationResult } from "./result";
import type { Stage, Steps } from "./stages/stage";

/** What the conductor is to do next: hand out so many parts, or finish. */
export type Next = { readonly parts: number } | { readonly result: SimulationResult };

/** What another worker needs for the current stage. `firms` is null if they are those of the stage before. */
export interface Briefing {
  readonly firms: Firms | null;
  readonly job: Job;
}

/** The worker that holds a run's plan. It does parts like any other, and adds up everyone's in a fixed order. */
export class Lead {
  private stage!: Stage;
  private work!: (part: number) => unknown;
  private briefedFirms: Firms | null = null;
  private readonly waiting = new Map<number, unknown>();
  private absorbed = 0;
  private interim: Progress["interim"] = null;

  constructor(
    private readonly steps: Steps<SimulationResult>,
    private readonly wantsInterim: boolean,
  ) {}

  advance(): Next {
    if (this.stage && this.absorbed < this.parts) throw new Error("A part of the simulation is missing.");
    const step = this.steps.next();
    if (step.done) return { result: step.value };
    this.stage = step.value;
    this.work = openJob(this.stage.firms, this.stage.job);
    this.absorbed = 0;
    return { parts: this.parts };
  }

  brief(): Briefing {
    const { firms, job } = this.stage;
    const known = firms === this.briefedFirms;
    this.briefedFirms = firms;
    return { firms: known ? null : firms, job };
  }

  doPart(part: number): Progress {
    return this.deliver(part, this.work(part));
  }

  deliver(part: number, output: unknown): Progress {
    const { stage, waiting } = this;
    waiting.set(part, output);
    while (waiting.has(this.absorbed)) {
      stage.absorb(waiting.get(this.absorbed));
      waiting.delete(this.absorbed++);
    }
    if (this.wantsInterim) this.interim = stage.interim?.() ?? this.interim;
    const { from, to } = stage.span;
    const done = (this.absorbed + waiting.size) / this.parts;
    return { stage: stage.span.stage, fraction: Math.min(to, from + done * (to - from)), interim: this.interim };
  }

  private get parts(): number {
    return partCount(this.stage.job.experiment.pairs);
  }
}
