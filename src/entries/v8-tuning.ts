import { setFlagsFromString } from "node:v8";

/**
 * V8 optimises for programs that run for long. In a command of a few seconds that takes a third of all processor time,
 * on cores that the scenarios need. These make it optimise later and less, and leave a long run as fast as it was.
 */
const FOR_SHORT_RUNS = [
  "--interrupt-budget=300000",
  "--max-inlined-bytecode-size=160",
  "--max-inlined-bytecode-size-cumulative=300",
  "--no-turbo-loop-peeling",
];

/** Only Node 20 is tuned: later releases have a quicker compiler for this, and other flags. */
export function tuneForShortRuns(): void {
  if (process.versions.v8.startsWith("11.3.")) FOR_SHORT_RUNS.forEach((flag) => setFlagsFromString(flag));
}
