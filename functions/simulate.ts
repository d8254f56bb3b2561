import type { SimulationResult } from "../src/simulation/result";
import { simulate } from "../src/simulation/simulate";
import type { SimulationTasks } from "../src/simulation/tasks";
import { serialiser } from "../src/threads/queue";
import { callOnce, type StartThread } from "../src/threads/thread";
import type { SimulateArguments, SimulationJob } from "./arguments/simulation";
import type { WorksheetTasks } from "./tasks";
import type { Table } from "./values";

export type SimulateTasks = SimulationTasks & Pick<WorksheetTasks, "readSimulationJob">;

/** What a cell needs of a result: small enough to keep. */
interface Summary {
  readonly measures: Table;
  readonly scenarios: number;
  readonly warnings: readonly string[];
}

const KEPT_SUMMARIES = 64;
const HEADERS = ["Measure", "Without contagion", "s.e.", "With contagion", "s.e.", "Added by contagion", "s.e."];
const MEASURES = { el: "Expected loss", quantile: "Quantile", var: "VaR", es: "Expected shortfall" } as const;

/** CREDIT.SIMULATE. Runs take turns, since each uses every core, and so an equal one finds the first's result. */
export function simulationRunner(
  startThread: StartThread<SimulateTasks>,
  usualThreads: number,
): (args: readonly unknown[], signal?: AbortSignal) => Promise<Table> {
  const inTurn = serialiser();
  const summaries = new Map<string, Summary>();

  return (args, signal) =>
    inTurn(async () => {
      const job = await callOnce(startThread, "readSimulationJob", args as SimulateArguments, signal);
      const host = { startThread, threads: job.threads ?? usualThreads, signal, detail: "summary" } as const;
      const summary = summaries.get(job.key) ?? summarise(await simulate(job.network, job.settings, host));
      summaries.set(job.key, summary);
      if (summaries.size > KEPT_SUMMARIES) summaries.delete(summaries.keys().next().value as string);
      return summaryTable(job, summary);
    }, signal);
}

function summarise({ standalone, contagion, added, scenarios, warnings }: SimulationResult): Summary {
  const measures = (Object.keys(MEASURES) as (keyof typeof MEASURES)[]).map((measure) => [
    MEASURES[measure],
    ...[standalone, contagion, added].flatMap((side) => [side[measure].value, side[measure].se]),
  ]);
  return { measures, scenarios, warnings };
}

function summaryTable(
  { headers, settings, facts, remarks }: SimulationJob,
  { measures, scenarios, warnings }: Summary,
): Table {
  // One row holds every remark, so that the table's size never changes under the formulas that refer to it.
  const notes = [...warnings, ...remarks].join(" ").slice(0, 30_000);
  const rows = [...measures, ["Confidence level", settings.q], ["Scenarios", scenarios], ...facts, ["Notes", notes]];
  return [...(headers ? [HEADERS] : []), ...rows].map((row) => HEADERS.map((_, column) => row[column] ?? ""));
}
