// Whole commands, as users run them: `npm run bench -- commands [--ccruncher PATH] [--quick]`. Prints Markdown.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { Estimate } from "../src/math/estimate";
import { LGD, writeBankBook, type BankBook } from "./commands/bank-book";
import { ASSET_CORRELATION, graded, runCCruncher } from "./commands/ccruncher";
import { printDealCosts } from "./commands/deals";
import { trueGaps } from "./commands/gaps";
import { BASELINE, buildBaseline, COMMAND, costOf, medianCosts, type Cost } from "./commands/measure";
import { figure, printHeader, printRow, times } from "./markdown";

const { values: options } = parseArgs({ options: { ccruncher: { type: "string" }, quick: { type: "boolean" } } });
const REPEATS = options.quick ? 1 : 3;
const folder = mkdtempSync(join(tmpdir(), "credit-contagion-"));
const REPORT = ["--out", join(folder, "report.xlsx")];

/** The fields of the command's JSON that both releases have, and that are shown here. */
interface Results {
  readonly contagion: { readonly var: Estimate };
  readonly obligors: readonly { readonly theta: number }[];
}

const seconds = (cost: Pick<Cost, "seconds">): string => `${figure(cost.seconds)} s`;
const percent = (fraction: number): string => `${Number((100 * fraction).toPrecision(2))}%`;
const errorOf = ({ value, se }: Estimate): string => `± ${percent(se / value)}`;
const runOn = ({ portfolio, links }: BankBook): string[] => ["run", portfolio, "--links", links, ...REPORT];

/** The JSON is asked for in a run of its own, as printing it takes time. */
function resultsOf(args: readonly string[]): Results {
  return JSON.parse(costOf([...args, "--json"]).stdout);
}

function printAgainstBaseline(commands: readonly string[], book: BankBook): void {
  printHeader("Command", `Release 1.0.0 (${BASELINE})`, "This release", "As fast");
  const compare = (name: string, args: string[], repeats: number, detail?: (results: Results) => string): void => {
    const costs = medianCosts(
      commands.map((command) => [command, ...args]),
      repeats,
    );
    const cells = costs.map(
      (cost, k) => seconds(cost) + (detail ? `, ${detail(resultsOf([commands[k], ...args]))}` : ""),
    );
    printRow(name, ...cells, times(costs[0].seconds / costs[1].seconds));
  };
  const precision = ({ contagion }: Results): string => `VaR ${errorOf(contagion.var)}`;
  const gaps = ({ obligors }: Results): string => {
    const { totalGap, worstGap } = trueGaps(
      book,
      Float64Array.from(obligors, ({ theta }) => theta),
    );
    return `PDs off by ${percent(Math.abs(totalGap))} in all, ${percent(Math.abs(worstGap))} at worst`;
  };
  compare("`--version`", ["--version"], 7 * REPEATS);
  compare("The sample", ["run", ...REPORT], 2 * REPEATS + 1, precision);
  compare("10,000 obligors", runOn(book), REPEATS + 2, precision);
  compare("The same, `--scenarios 100000`", [...runOn(book), "--scenarios", "100000"], REPEATS);
  compare("The same, `--basis observed`", [...runOn(book), "--basis", "observed"], REPEATS, gaps);
  console.log(`\nNode alone starts in ${seconds(medianCosts([["--eval", ""]], 7 * REPEATS)[0])}.`);
}

/** Time grows with the square of the precision, so that each program's can be restated at the other's. */
function printAgainstCCruncher(binary: string, book: BankBook): void {
  const loans = graded(book.obligors);
  const portfolio = join(folder, "graded.csv");
  writeFileSync(portfolio, ["id,pd,ead,lgd", ...loans.map(({ pd, ead }, i) => `F${i},${pd},${ead},${LGD}`)].join("\n"));
  const args = [COMMAND, "run", portfolio, "--asset-correlation", String(ASSET_CORRELATION), ...REPORT];
  const ours = { ...medianCosts([args], REPEATS)[0], var: resultsOf(args).contagion.var };
  const theirs = runCCruncher(binary, loans, join(folder, "ccruncher"));
  const toOurPrecision = theirs.seconds * (theirs.var.se / theirs.var.value / (ours.var.se / ours.var.value)) ** 2;
  printHeader("10,000 obligors, no links", "Time", "VaR", "Time to our precision");
  printRow("This release", seconds(ours), `${figure(ours.var.value / 1e6)}m ${errorOf(ours.var)}`, seconds(ours));
  printRow(
    "CCruncher",
    seconds(theirs),
    `${figure(theirs.var.value / 1e6)}m ${errorOf(theirs.var)}`,
    `${seconds({ seconds: toOurPrecision })}, ${times(toOurPrecision / ours.seconds)}`,
  );
}

function printGrowth(book: BankBook): void {
  printHeader("Run", "Time", "Against the first", "Peak memory", "Against the first");
  const printAll = (runs: Record<string, string[]>, repeats: number): void => {
    const costs = medianCosts(
      Object.values(runs).map((args) => [COMMAND, ...args]),
      repeats,
    );
    Object.keys(runs).forEach((name, k) => {
      const [{ seconds: time, megabytes }, [first]] = [costs[k], costs];
      printRow(
        name,
        seconds(costs[k]),
        times(time / first.seconds),
        `${figure(megabytes)} MB`,
        times(megabytes / first.megabytes),
      );
    });
  };
  const million = (): string[] => [...runOn(writeBankBook(1_000_000, join(folder, "million"))), "--scenarios", "1000"];
  printAll(
    {
      "10,000 obligors": runOn(book),
      "100,000 obligors": runOn(writeBankBook(100_000, join(folder, "large"))),
      ...(!options.quick && { "1,000,000 obligors, 1,000 scenarios": million() }),
    },
    1,
  );
  printHeader("10,000 obligors, 100,000 scenarios", "Time", "Against the first", "Peak memory", "Against the first");
  const oneYear = [...runOn(book), "--scenarios", "100000"];
  printAll(
    { "One year": oneYear, "Three years, `--persistence 0.5`": [...oneYear, "--months", "36", "--persistence", "0.5"] },
    1,
  );
}

function printMillion(commands: readonly string[]): void {
  printHeader("A million obligors, the simulation alone", "Time", "Peak memory");
  ["Release 1.0.0", "This release"].forEach((name, k) => {
    const cost = costOf([join(__dirname, "commands/simulate-alone.js"), commands[k], "1000000", "1000"]);
    printRow(name, seconds(cost), `${figure(cost.megabytes)} MB`);
  });
}

async function main(): Promise<void> {
  console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.versions.node}.`);
  const book = writeBankBook(10_000, join(folder, "book"));
  const commands = [buildBaseline(join(folder, "baseline")), COMMAND];
  printAgainstBaseline(commands, book);
  if (options.ccruncher) printAgainstCCruncher(options.ccruncher, book);
  else console.log("\nCCruncher was not timed: pass `--ccruncher` and the path of ccruncher-cmd.");
  printGrowth(book);
  if (!options.quick) printMillion(commands);
  await printDealCosts(2 * REPEATS + 1);
}

void main().finally(() => rmSync(folder, { recursive: true }));
