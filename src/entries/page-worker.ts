import { answer, type Request } from "../threads/thread";
import { allTasks } from "./tasks";

self.onmessage = (event: MessageEvent<Request>): void => {
  // A reply that can't be sent must reach the page as the worker's failure, or the call would never end.
  answer(allTasks, event.data)
    .then((reply) => self.postMessage(reply))
    .catch((error: unknown) =>
      setTimeout(() => {
        throw error;
      }),
    );
};
