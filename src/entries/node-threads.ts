import { availableParallelism } from "node:os";
import { extname, join } from "node:path";
import type { AssistantTasks } from "../simulation/assistant";
import { nodeThread } from "../threads/node";
import { defaultThreadCount, type Tasks, type Thread } from "../threads/thread";
import type { AllTasks } from "./tasks";

export const THREADS = defaultThreadCount(availableParallelism());

const extension = extname(__filename);
// Tests and benchmarks run from the TypeScript source.
const execArgv = extension === ".ts" ? ["--require", require.resolve("tsx/cjs")] : [];

export function startThread(): Thread<AllTasks> {
  return workerOn("node-worker");
}

/** A worker that holds the engine alone, and so starts sooner. */
export function startAssistant(): Thread<AssistantTasks> {
  return workerOn("assistant-worker");
}

function workerOn<T extends Tasks>(script: string): Thread<T> {
  return nodeThread(join(__dirname, script + extension), { execArgv });
}
