import { recordRows } from "../run/record";
import type { Run } from "../run/run";
import { calibrationSheet, linkSheet } from "./calibration";
import { distributionSheet } from "./distribution";
import { monthlySheet } from "./monthly";
import { freeNames } from "./names";
import { obligorSheet } from "./obligors";
import { Page } from "./page";
import type { Sheet } from "./sheet";
import { spreaderSheet } from "./spreaders";
import { summarySheet } from "./summary";

/** The report of a run, as values. Its sheets' names avoid `taken`, with one suffix for all. */
export function reportSheets(run: Run, taken: readonly string[]): Sheet[] {
  const { links } = run.reading.book;
  const [summary, distribution, monthly, obligors, spreaders, calibration, strengths, record] = freeNames(
    [
      "Summary",
      "Loss distribution",
      "Monthly path",
      "Obligors",
      "Spreaders",
      "Calibration",
      "Link strengths",
      "Run record",
    ],
    taken,
  );
  return [
    summarySheet(summary, run),
    distributionSheet(distribution, run),
    monthlySheet(monthly, run),
    obligorSheet(obligors, run),
    spreaderSheet(spreaders, run),
    calibrationSheet(calibration, run),
    ...(links?.defaulter.length ? [linkSheet(strengths, run, links)] : []),
    recordSheet(record, run),
  ];
}

function recordSheet(name: string, run: Run): Sheet {
  const page = Page.generated(name, [48, 72], "run record");
  page.paragraph(
    "With the same tables, these entries repeat the run, in the task pane or with " +
      "credit-contagion run --repeat. The fingerprint shows whether the tables have changed since.",
  );
  page.table([{ header: "Entry" }, { header: "Value" }], recordRows(run), { freeze: true });
  return page.toSheet();
}
