import type { Network } from "../model/network";
import type { Settings } from "../settings/settings";
import { assistantTasks, stateOf, type OfRun } from "./assistant";
import { Coordinator, type Next } from "./coordinator";
import type { Detail } from "./detail";
import type { SentInput } from "./sent-input";
import { planRun, type RunOptions } from "./stages/plan";

const coordinators = new Map<number, Coordinator>();

/** The workers' side of `simulate`. One worker coordinates a run, and any others assist it. */
export const simulationTasks = {
  ...assistantTasks,

  startRun(input: OfRun & { network: Network; settings: Settings; detail: Detail; options: RunOptions }): void {
    coordinators.set(input.run, new Coordinator(planRun(input.network, input.settings, input.detail, input.options)));
  },

  advanceRun: ({ run }: OfRun): Next => stateOf(coordinators, run).advance(),

  /** Frees what the coordinator holds of a run, since its worker may live on. */
  endRun: ({ run }: OfRun): void => void coordinators.delete(run),

  stageInput: ({ run }: OfRun): SentInput => stateOf(coordinators, run).inputToSend(),

  playOwnPart: ({ run, part, milliseconds }: OfRun & { part: number; milliseconds: number }): number =>
    stateOf(coordinators, run).play(part, milliseconds),

  deliverPart: ({ run, part, output }: OfRun & { part: number; output: unknown }): void =>
    stateOf(coordinators, run).deliver(part, output),
};

export type SimulationTasks = typeof simulationTasks;
