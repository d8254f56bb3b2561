import { CancelledError, InputError, NoAnswerError } from "../src/errors";
import { nodeThread } from "../src/threads/node";
import { callOnce } from "../src/threads/thread";
import { inlineThread } from "./support/inline-thread";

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
