import { connectThread, type Reply, type Tasks, type Thread } from "./thread";

/** Starts a Web Worker on the script at `url`, which must share the page's origin. */
export function browserThread<T extends Tasks>(url: string): Thread<T> {
  return connectThread(({ onReply, onDeath }) => {
    const worker = new Worker(url);
    worker.onmessage = (event: MessageEvent<Reply>): void => onReply(event.data);
    worker.onmessageerror = (): void => onDeath("its reply could not be read");
    worker.onerror = (event: ErrorEvent): void => onDeath(event.message || "its script did not load");
    return { post: (request) => worker.postMessage(request), close: () => worker.terminate() };
  });
}
