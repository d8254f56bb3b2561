import { parentPort } from "node:worker_threads";
import { buffersToMove } from "./hand-over";
import { answer, type Request, type Tasks } from "./thread";

/** The worker's side of `nodeThread`. */
export function serveParent(tasks: Tasks): void {
  parentPort?.on("message", async (request: Request) => {
    const reply = await answer(tasks, request);
    parentPort?.postMessage(reply, buffersToMove(reply));
  });
}
