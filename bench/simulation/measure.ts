import { CancelledError } from "../../src/errors";
import { simulate } from "../../src/simulation/simulate";
import { callOnce, type StartThread } from "../../src/threads/thread";
import { setUp, type Case } from "./cases";
import type { BenchTasks } from "./tasks";

type Start = StartThread<BenchTasks>;

/** A whole run in full detail, from the tables to the result, the start of its workers included. */
export async function timeRun(startThread: Start, subject: Case, threads = 1) {
  const { network, settings } = setUp(subject);
  const start = performance.now();
  let lastTick = start;
  let longestStall = 0;
  const ticker = setInterval(() => {
    longestStall = Math.max(longestStall, performance.now() - lastTick);
    lastTick = performance.now();
  }, 10);
  const result = await simulate(network, settings, { startThread, threads }).finally(() => clearInterval(ticker));
  return {
    seconds: (performance.now() - start) / 1000,
    stallSeconds: Math.max(longestStall, performance.now() - lastTick) / 1000,
    scenarios: result.scenarios,
    quantileError: result.contagion.quantile.se,
  };
}

/** The quantile's reported variance × the run's time, as a mean over seeds. It does not depend on the run's length. */
async function varianceTime(startThread: Start, subject: Case) {
  const seeds = [1, 2, 3];
  const runs = [];
  for (const seed of seeds) runs.push(await timeRun(startThread, { ...subject, seed }));
  return {
    product: runs.reduce((total, run) => total + run.quantileError ** 2 * run.seconds, 0) / seeds.length,
    seconds: Math.min(...runs.map((run) => run.seconds)),
  };
}

/**
 * What a second worker gains, beside the most that the machine allows: two whole runs at once, which share nothing.
 * The three take turns, and the median counts, since a machine's speed drifts.
 */
async function parallelGains(startThread: Start, subject: Case) {
  const gains = { twoWorkers: [] as number[], twoRuns: [] as number[] };
  for (let round = 0; round < 3; round++) {
    const one = await timeRun(startThread, subject);
    const two = await timeRun(startThread, subject, 2);
    const atOnce = await Promise.all([timeRun(startThread, subject), timeRun(startThread, subject)]);
    gains.twoWorkers.push(one.seconds / two.seconds);
    gains.twoRuns.push((2 * one.seconds) / Math.max(...atOnce.map((run) => run.seconds)));
  }
  const median = (values: number[]) => values.sort((a, b) => a - b)[1];
  return { twoWorkers: median(gains.twoWorkers), twoRuns: median(gains.twoRuns) };
}

/** The figures for 10,000 obligors on one platform. Times are seconds a scenario. */
export async function measureBook(startThread: Start, links: number) {
  const subject = { obligors: 10_000, links, scenarios: links > 0 ? 100_000 : 1_000_000 };
  const short = { ...subject, scenarios: 10_000 };
  const literal = await callOnce(startThread, "timeLiteralLoop", subject);
  const kernel = await callOnce(startThread, "timeKernel", { subject: short, simd: true });
  const withoutSimd = links > 0 ? await callOnce(startThread, "timeKernel", { subject: short, simd: false }) : null;
  const plain = await varianceTime(startThread, subject);
  const importance = await varianceTime(startThread, {
    ...subject,
    sampling: "importance",
    scenarios: subject.scenarios / 5,
  });
  return {
    ...subject,
    literal,
    kernel,
    withoutSimd,
    wholeRun: plain.seconds / subject.scenarios,
    ...(await parallelGains(startThread, subject)),
    varianceGain: plain.product / importance.product,
  };
}
export type BookFigures = Awaited<ReturnType<typeof measureBook>>;

/** Seconds from the cancelling of a long run, while both its workers are busy, to its end. */
export async function timeCancel(startThread: Start) {
  const { network, settings } = setUp({ obligors: 10_000, links: 20, scenarios: 10_000_000 });
  const signal = AbortSignal.timeout(2_000);
  const cancelledAt = new Promise<number>((resolve) =>
    signal.addEventListener("abort", () => resolve(performance.now())),
  );
  await simulate(network, settings, { startThread, threads: 2, signal }).catch((error) => {
    if (!(error instanceof CancelledError)) throw error;
  });
  return (performance.now() - (await cancelledAt)) / 1000;
}

export async function measurePlatform(startThread: Start) {
  const books = [await measureBook(startThread, 0), await measureBook(startThread, 20)];
  return { books, cancelSeconds: await timeCancel(startThread) };
}
export type PlatformFigures = Awaited<ReturnType<typeof measurePlatform>>;
