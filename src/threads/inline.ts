import { answer, connectThread, type Tasks, type Thread } from "./thread";

/** Runs tasks on the caller's own thread, where blocking it does no harm. Values are shared, not cloned. */
export function inlineThread<T extends Tasks>(tasks: T): Thread<T> {
  return connectThread(({ onReply }) => {
    let closed = false;
    return {
      post: (request) =>
        setImmediate(async () => {
          if (!closed) onReply(await answer(tasks, request));
        }),
      close: () => (closed = true),
    };
  });
}
