import { buffersToMove } from "./hand-over";
import { answer, type Request, type Tasks } from "./thread";

/** The Web Worker's side of `browserThread`. */
export function servePage(tasks: Tasks): void {
  self.onmessage = (event: MessageEvent<Request>): void => {
    // A reply that can't be sent must reach the page as the worker's failure, or the call would never end.
    answer(tasks, event.data)
      .then((reply) => self.postMessage(reply, { transfer: buffersToMove(reply) }))
      .catch((error: unknown) => self.reportError(error));
  };
}
