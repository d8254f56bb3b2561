// The Monte Carlo beside the literal loop and CCruncher: `npx tsx bench/simulation.ts [--ccruncher PATH]`.
// Prints Markdown, and takes about five minutes.
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { sum } from "../src/math/vector";
import { setUp } from "./simulation/cases";
import { ccruncherSecondsPerScenario } from "./simulation/ccruncher";
import type { BookFigures, PlatformFigures } from "./simulation/measure";
import { bundle, inChromium, inNode } from "./simulation/platforms";

type Platform = PlatformFigures & { name: string };

const figure = (value: number) => value.toLocaleString("en-US", { maximumSignificantDigits: 3 });
const times = (ratio: number) => `${figure(ratio)} ×`;

function printTable(header: string[], rows: string[][]) {
  for (const row of [header, header.map(() => "---"), ...rows]) console.log(`| ${row.join(" | ")} |`);
  console.log();
}

function timeCCruncher(binary: string) {
  const { network, settings } = setUp({ obligors: 10_000, links: 0 });
  const { pd, loanLoss } = network.obligors;
  const once = () => ccruncherSecondsPerScenario(binary, sum(pd) / pd.length, loanLoss, settings.rho, 12_800);
  return Math.min(once(), once(), once());
}

function printBook(title: string, books: BookFigures[], names: string[], ccruncher: number | null, targets: string[]) {
  const [{ obligors, scenarios, links }] = books;
  const row = (label: string, target: string, of: (book: BookFigures) => string) => [label, target, ...books.map(of)];
  const speed = (seconds: number) => figure(obligors / seconds / 1e6);
  const versus = (peer: string, target: string, secondsOf: (book: BookFigures) => number) => [
    row(`kernel beside ${peer}`, target, (book) => times(secondsOf(book) / book.kernel)),
    row(`whole run beside ${peer}`, target, (book) => times(secondsOf(book) / book.wholeRun)),
  ];
  console.log(`### ${title}\n`);
  printTable(
    [`${figure(obligors)} obligors, ${figure(scenarios)} scenarios`, "target", ...names],
    [
      row("literal loop, million obligor-scenarios a second", "", (book) => speed(book.literal)),
      ...(ccruncher ? [row("CCruncher (native, no links), the same", "", () => speed(ccruncher))] : []),
      row("kernel, the same", "", (book) => speed(book.kernel)),
      row("whole run, the same", "", (book) => speed(book.wholeRun)),
      ...versus("the literal loop", targets[0], (book) => book.literal),
      ...(ccruncher ? versus("CCruncher", targets[1], () => ccruncher) : []),
      ...(links > 0
        ? [row("kernel with SIMD beside without", "", (book) => times(book.withoutSimd! / book.kernel))]
        : []),
      row("importance sampling: less variance in equal time", "100 ×", (book) => times(book.varianceGain)),
      row("two workers beside one", "1.7 ×", (book) => times(book.twoWorkers)),
      row("the machine's limit: two separate runs at once", "", (book) => times(book.twoRuns)),
    ],
  );
}

function printScaling(folder: string) {
  const sizes = [10_000, 100_000, 1_000_000];
  const kernels = sizes.map((obligors) => inNode(folder, "kernel", { obligors, links: 10, scenarios: 200 }) / obligors);
  const runs = [
    [10_000, 2_000],
    [100_000, 2_000],
    [100_000, 20_000],
    [1_000_000, 2_000],
  ].map(([obligors, scenarios]) => {
    const run = inNode(folder, "wholeRun", { obligors, links: 10, scenarios });
    return { obligors, ...run, each: run.seconds / obligors / scenarios };
  });
  console.log("### Large books, 10 links a firm, in Node\n");
  console.log("The targets are 3 × the time for each obligor-scenario at 10,000 obligors, and 1 GB.\n");
  printTable(
    [
      "obligors",
      "scenarios",
      "kernel, ns",
      "beside 10,000",
      "whole run, s",
      "beside 10,000",
      "peak memory, MB",
      "longest main-thread stall, s",
    ],
    runs.map((run) => {
      const kernel = kernels[sizes.indexOf(run.obligors)];
      return [
        figure(run.obligors),
        figure(run.scenarios),
        figure(1e9 * kernel),
        times(kernel / kernels[0]),
        figure(run.seconds),
        times(run.each / runs[0].each),
        figure(run.peakMb),
        figure(run.stallSeconds),
      ];
    }),
  );
}

const METHOD = `The book is made up: distinct annual PDs from 0.8% to 1.25%, ρ = 0.15, one thread and plain sampling unless said.

- The **kernel** draws a scenario's defaults, follows the links and adds up the loss. So does the literal loop, with a
  polar-method normal for each firm and month. Both are warm, and each figure is the quickest of several.
- The **whole run** is \`simulate\` in full detail on fresh workers: calibration, drawing the network, both sides, each
  obligor's PD and contribution, the spreaders and the checks.
- **CCruncher** is timed by its own clock, without reading its input: one period, one rating, no antithetic draws.
- The **variance** is the square of the 99.9% quantile's reported error, times the whole run's time, over three seeds.
`;

async function main() {
  const { values } = parseArgs({ options: { ccruncher: { type: "string" } } });
  const folder = mkdtempSync(join(tmpdir(), "simulation-bench-"));
  try {
    await bundle(folder);
    const ccruncher = values.ccruncher ? timeCCruncher(values.ccruncher) : null;
    const node = { name: `Node ${parseInt(process.versions.node)}`, ...inNode(folder, "platform") };
    const chromium = await inChromium(folder);
    const platforms: Platform[] = chromium ? [node, chromium] : [node];
    const names = platforms.map(({ name }) => name);

    console.log(`## Simulation\n\n${cpus().length} cores of ${cpus()[0].model}. ${METHOD}`);
    if (!ccruncher) console.log("CCruncher was not timed: pass `--ccruncher` and the path of ccruncher-cmd.\n");
    if (!chromium) console.log("No browser was found, so only Node was timed.\n");
    printBook(
      "No links",
      platforms.map(({ books }) => books[0]),
      names,
      ccruncher,
      ["150 ×", "5 ×"],
    );
    printBook(
      "20 links a firm, J0 = J = 1",
      platforms.map(({ books }) => books[1]),
      names,
      ccruncher,
      ["40 ×", "1.5 ×"],
    );
    console.log(
      `A cancelled run ends in ${platforms.map((each) => `${figure(1000 * each.cancelSeconds)} ms in ${each.name}`).join(" and ")}.\n`,
    );
    printScaling(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

void main();
