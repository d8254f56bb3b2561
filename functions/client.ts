import { InputError } from "../src/errors";
import type { StartThread } from "../src/threads/thread";
import { TaskQueue } from "../src/threads/queue";
import { findFunction } from "./catalogue";
import { simulationRunner, type SimulateTasks } from "./simulate";
import type { WorksheetTasks } from "./tasks";
import type { Result } from "./values";

/** Evaluates a worksheet function. Rejects with `InputError`, `NoAnswerError` or `CancelledError`. */
export type FunctionClient = (name: string, args: unknown[], signal?: AbortSignal) => Promise<Result>;

/** Sends every call to a worker, since Excel restarts an add-in whose main thread blocks for five seconds. */
export function functionClient(startThread: StartThread<WorksheetTasks & SimulateTasks>, threads = 1): FunctionClient {
  const queue = new TaskQueue(startThread);
  const simulate = simulationRunner(startThread, threads);
  return async (name, args, signal) => {
    const spec = findFunction(name);
    if (!spec) throw new InputError(`There is no function CREDIT.${name}. Check its spelling.`);
    if (spec.name === "SIMULATE") return simulate(args, signal);
    return queue.call("worksheet", { name: spec.name, args }, signal);
  };
}
