// One script for both a Node process and its workers. The process does the request in its argument, and prints JSON.
import { parentPort } from "node:worker_threads";
import { nodeThread } from "../../src/threads/node";
import { answer, callOnce } from "../../src/threads/thread";
import type { Case } from "./cases";
import { measurePlatform, timeRun } from "./measure";
import { benchTasks, type BenchTasks } from "./tasks";

const startThread = () => nodeThread<BenchTasks>(process.argv[1]);

const requests = {
  platform: () => measurePlatform(startThread),
  kernel: (subject: Case) => callOnce(startThread, "timeKernel", { subject, simd: true }),
  wholeRun: async (subject: Case) => ({
    ...(await timeRun(startThread, subject)),
    peakMb: process.resourceUsage().maxRSS / 1024,
  }),
};
export type Requests = typeof requests;

if (parentPort) {
  parentPort.on("message", async (request) => parentPort!.postMessage(await answer(benchTasks, request)));
} else {
  const [name, subject]: [keyof Requests, Case] = JSON.parse(process.argv[2]);
  void requests[name](subject).then((figures) => console.log(JSON.stringify(figures)));
}
