import { availableParallelism } from "node:os";
import { extname, join } from "node:path";
import { nodeThread } from "../threads/node";
import { defaultThreadCount, type Thread } from "../threads/thread";
import type { AllTasks } from "./tasks";

export const THREADS = defaultThreadCount(availableParallelism());

const extension = extname(__filename);
// Tests and benchmarks run from the TypeScript source.
const execArgv = extension === ".ts" ? ["--require", require.resolve("tsx/cjs")] : [];

export function startThread(): Thread<AllTasks> {
  return nodeThread(join(__dirname, `node-worker${extension}`), { execArgv });
}
