import { parentPort } from "node:worker_threads";
import { answer, type Request, type Tasks } from "./thread";

/** The worker's side of `nodeThread`. */
export function serveParent(tasks: Tasks): void {
  parentPort?.on("message", async (request: Request) => parentPort?.postMessage(await answer(tasks, request)));
}
