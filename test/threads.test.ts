import { CancelledError, InputError, NoAnswerError } from "../src/errors";
import { buffersToMove, handOver } from "../src/threads/hand-over";
import { nodeThread } from "../src/threads/node";
import { threadPool } from "../src/threads/pool";
import { callOnce } from "../src/threads/thread";
import { inlineThread } from "../src/threads/inline";
import { TaskQueue } from "../src/threads/queue";

const tasks = {
  double: (x: number) => 2 * x,
  fail: (error: Error) => Promise.reject(error),
};

test("a call gives the task's output", async () => {
  expect(await callOnce(() => inlineThread(tasks), "double", 21)).toBe(42);
});

test.each([InputError, NoAnswerError])("%p keeps its kind across the thread", async (Kind) => {
  const call = inlineThread(tasks).call("fail", new Kind("Mend row 3."));
  await expect(call).rejects.toStrictEqual(new Kind("Mend row 3."));
});

test("a signal ends a worker that is in an endless loop", async () => {
  const controller = new AbortController();
  const call = callOnce(() => nodeThread("for (;;);", { eval: true }), "spin", null as never, controller.signal);
  controller.abort();
  await expect(call).rejects.toBeInstanceOf(CancelledError);
});

test.each([
  ["exits", "process.exit(3)", /worker stopped \(exit code 3\)/],
  ["throws", "throw new Error('out of memory')", /worker stopped \(out of memory\)/],
])("a worker that %s fails open and later calls", async (_, script, message) => {
  const thread = nodeThread(script, { eval: true });
  await expect(thread.call("any", null as never)).rejects.toThrow(message);
  await expect(thread.call("any", null as never)).rejects.toThrow(message);
});

test("only the large arrays of an output that is handed over move, each once", () => {
  const large = new Float64Array(300_000);
  const output = { nested: [{ large, part: large.subarray(5) }], small: new Float64Array(10), name: "x", none: null };
  expect(buffersToMove({ id: 1, output })).toHaveLength(0);
  const moved = buffersToMove({ id: 1, output: handOver(output) });
  expect(moved.map((buffer) => buffer === large.buffer)).toEqual([true]);
  expect(buffersToMove({ id: 1, output: 7 })).toHaveLength(0);
});

describe("a task queue", () => {
  const script = `const { parentPort, threadId } = require("node:worker_threads");
    parentPort.on("message", ({ id, task }) => {
      while (task === "spin");
      if (task === "die") process.exit(1);
      parentPort.postMessage({ id, output: threadId });
    });`;
  let thread;
  const newQueue = () => new TaskQueue(() => (thread = nodeThread(script, { eval: true })));
  afterEach(() => thread.stop());

  test("keeps its worker, also when a waiting call is cancelled", async () => {
    const queue = newQueue();
    const controller = new AbortController();
    const calls = [queue.call("id", null), queue.call("spin", null, controller.signal), queue.call("id", null)];
    controller.abort();
    await expect(calls[1]).rejects.toBeInstanceOf(CancelledError);
    expect(await calls[2]).toBe(await calls[0]);
  });

  test("ends a cancelled call that runs on, and serves the next on a new worker", async () => {
    const queue = newQueue();
    const first = await queue.call("id", null);
    const controller = new AbortController();
    const [spinning, next] = [queue.call("spin", null, controller.signal), queue.call("id", null)];
    await new Promise(setImmediate);
    controller.abort();
    await expect(spinning).rejects.toBeInstanceOf(CancelledError);
    expect(await next).toBeGreaterThan(first);
  });

  test("a worker that dies fails its own call alone", async () => {
    const queue = newQueue();
    const [dying, next] = [queue.call("die", null), queue.call("id", null)];
    await expect(dying).rejects.toThrow("worker stopped");
    expect(await next).toBeGreaterThan(0);
  });
});

describe("a pool", () => {
  function poolOfOne() {
    const workers: { stopped: boolean }[] = [];
    const pool = threadPool(() => {
      const worker = { stopped: false };
      const id = workers.push(worker);
      return { call: async () => id, stop: () => (worker.stopped = true) } as never;
    }, 1);
    return { pool, stopped: () => workers.map(({ stopped }) => stopped) };
  }

  test("lends the same worker again, and ends it when it closes", async () => {
    const { pool, stopped } = poolOfOne();
    for (let job = 0; job < 2; job++) expect(await callOnce(pool.startThread, "any", null as never)).toBe(1);
    expect(stopped()).toEqual([false]);
    pool.close();
    expect(stopped()).toEqual([true]);
  });

  test("ends a worker that is stopped at work, and refuses calls on a loan that is over", async () => {
    const { pool, stopped } = poolOfOne();
    const loan = pool.startThread();
    void loan.call("any", null as never);
    loan.stop();
    expect(stopped()).toEqual([true]);
    await expect(loan.call("any", null as never)).rejects.toThrow("Cancelled");
    expect(await callOnce(pool.startThread, "any", null as never)).toBe(2);
  });
});
