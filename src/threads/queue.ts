import { CancelledError, InputError } from "../errors";
import type { StartThread, Tasks, Thread } from "./thread";

/** A cancelled call may run this long before its worker is ended, since a new worker starts with empty caches. */
const GRACE_MS = 100;

/** Runs jobs one after another. A job whose signal fires before its turn never starts. */
export function serialiser(): <T>(job: () => Promise<T>, signal?: AbortSignal) => Promise<T> {
  let last: Promise<unknown> = Promise.resolve();
  return (job, signal) =>
    new Promise((resolve, reject) => {
      if (signal?.aborted) throw new CancelledError();
      const cancel = (): void => reject(new CancelledError());
      signal?.addEventListener("abort", cancel);
      last = last
        .then(() => (signal?.aborted ? undefined : job().then(resolve)))
        .catch(reject)
        .finally(() => signal?.removeEventListener("abort", cancel));
    });
}

/** One long-lived worker for many small calls. Cancelling or losing one call leaves the others whole. */
export class TaskQueue<T extends Tasks> {
  private thread: Thread<T> | null = null;
  private readonly inTurn = serialiser();

  constructor(private readonly startThread: StartThread<T>) {}

  call<Name extends keyof T & string>(
    task: Name,
    input: Parameters<T[Name]>[0],
    signal?: AbortSignal,
  ): Promise<Awaited<ReturnType<T[Name]>>> {
    return this.inTurn(async (): Promise<Awaited<ReturnType<T[Name]>>> => {
      const thread = (this.thread ??= this.startThread());
      let timer: ReturnType<typeof setTimeout> | undefined;
      const stopSoon = (): void => void (timer = setTimeout(thread.stop, GRACE_MS));
      signal?.addEventListener("abort", stopSoon);
      try {
        return await thread.call(task, input);
      } catch (error) {
        if (!(error instanceof InputError)) {
          thread.stop();
          this.thread = null;
        }
        throw error;
      } finally {
        clearTimeout(timer);
        signal?.removeEventListener("abort", stopSoon);
      }
    }, signal);
  }
}
