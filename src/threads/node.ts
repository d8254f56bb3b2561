import { Worker, type WorkerOptions } from "node:worker_threads";
import { messageOf } from "../errors";
import { connectThread, type Tasks, type Thread } from "./thread";

export function nodeThread<T extends Tasks>(scriptPath: string, options?: WorkerOptions): Thread<T> {
  return connectThread(({ onReply, onDeath }) => {
    const worker = new Worker(scriptPath, options);
    worker.on("message", onReply);
    worker.on("error", (error) => onDeath(messageOf(error)));
    worker.on("exit", (code) => onDeath(`exit code ${code}`));
    return { post: (request) => worker.postMessage(request), close: () => void worker.terminate() };
  });
}
