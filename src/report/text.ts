import type { Run } from "../run/run";
import { typicalAmount } from "./amounts";
import { comparisonRows, unavailableSentences } from "./comparison";
import { formatAmount, formatChange, formatCount, formatEstimate, relativeChange, wrapText } from "./format";
import { topContributors, topSpreaders } from "./plots";
import { bookTotals, readingSentence, tablesRead } from "./reconciliation";
import { headlineSentence, measureName, MEASURES, scopeSentence, stressSentence, WITH, WITHOUT } from "./wording";

const LINE_WIDTH = 100;
const TOP_OBLIGORS = 5;

/** The run's summary as plain text, for a terminal. Warnings are not part of it: they go to standard error. */
export function reportText(run: Run): string {
  const stress = stressSentence(run.settings);
  const blocks = [
    [headlineSentence(run), ...(stress ? [stress] : []), scopeSentence(run, run.result)].flatMap(wrapped),
    headlineLines(run),
    comparisonLines(run),
    ...obligorBlocks(run),
    reconciliationLines(run),
  ];
  return `${blocks.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}

function headlineLines(run: Run): string[] {
  const { standalone, contagion } = run.result;
  const typical = typicalAmount(run, run.result);
  const rows = MEASURES.map((measure) => {
    const change = relativeChange(standalone[measure].value, contagion[measure].value);
    return [
      measureName(measure, run.settings.q),
      formatEstimate(standalone[measure], typical),
      formatEstimate(contagion[measure], typical),
      change === null ? "" : formatChange(change),
    ];
  });
  return aligned([["Simulated ± standard error", WITHOUT, WITH, "Change"], ...rows]);
}

function comparisonLines(run: Run): string[] {
  const typical = typicalAmount(run, run.result);
  const rows = comparisonRows(run);
  const available = rows.flatMap(({ label, figures }) => {
    if ("unavailable" in figures) return [];
    const amounts = MEASURES.map((measure) => figures[measure]);
    return [[label, ...amounts.map((amount) => (amount === undefined ? "" : formatAmount(amount, typical)))]];
  });
  return [
    ...aligned([["Method", "Expected loss", "Quantile", "VaR", "Shortfall"], ...available]),
    ...unavailableSentences(rows).flatMap(wrapped),
  ];
}

function obligorBlocks(run: Run): string[][] {
  const { book } = run.reading;
  const typical = typicalAmount(run, run.result);
  const contributors = topContributors(book, run.result, TOP_OBLIGORS);
  const spreaders = topSpreaders(book, run.result, TOP_OBLIGORS);
  const tables = [
    [
      ["Largest contributors", "Part of shortfall"],
      ...contributors.map(({ label, contagion }) => [label, formatAmount(contagion, typical)]),
    ],
    [
      ["Largest spreaders", "Loss caused in others"],
      ...spreaders.map(({ label, lossToOthers }) => [label, formatAmount(lossToOthers, typical)]),
    ],
  ];
  return tables.filter((rows) => rows.length > 1).map(aligned);
}

function reconciliationLines(run: Run): string[] {
  const totals = bookTotals(run).map(({ label, value, amount }) => [
    label,
    amount ? formatAmount(value) : formatCount(value),
  ]);
  return [...aligned(totals), ...tablesRead(run).map(readingSentence).flatMap(wrapped)];
}

/** The first column to the left, and the others to the right. */
function aligned(rows: readonly (readonly string[])[]): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  return cells.map((row) =>
    row
      .map((cell, column) => (column === 0 ? cell.padEnd(widths[column]) : cell.padStart(widths[column])))
      .join("   ")
      .trimEnd(),
  );
}

function wrapped(sentence: string): string[] {
  return wrapText(printable(sentence), LINE_WIDTH);
}

/** A name must not move the cursor or start a new line. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}
