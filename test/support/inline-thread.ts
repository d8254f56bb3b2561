import { answer, connectThread, type Tasks } from "../../src/threads/thread";

/** A thread that runs its tasks in this process, one macrotask each. Values are shared, not cloned. */
export function inlineThread<T extends Tasks>(tasks: T) {
  return connectThread<T>(({ onReply }) => {
    let closed = false;
    return {
      post: (request) =>
        void setImmediate(async () => {
          if (!closed) onReply(await answer(tasks, request));
        }),
      close: () => void (closed = true),
    };
  });
}
