import type { Links } from "../model/network";
import { networkStats } from "../model/network-stats";
import type { RunInput } from "../run/run";
import type { Calibration, SimulationResult } from "../simulation/result";
import { a1, type CellAddress } from "../tables/grid";
import { addNetworkSummary } from "./calibration";
import { formatLevel, FORMATS } from "./format";
import { NUMBER_WIDTH } from "./listing";
import { addBuffers } from "./live/buffers";
import { MAX_LIVE_ROWS } from "./live/cells";
import { linkColumns, liveLinkSheet } from "./live/links";
import { floorOf } from "./live/terms";
import { freeNames } from "./names";
import { Page, spilling } from "./page";
import type { Sheet } from "./sheet";

const WIDTHS = [30, ...Array<number>(9).fill(NUMBER_WIDTH - 1)];

/**
 * The ϑ table and the J_ij table as CREDIT formulas that follow the source cells, with the J0, J and c that they imply.
 * `result`, if given, puts the Monte Carlo check beside them.
 */
export function calibrationSheets(
  input: RunInput,
  calibration: Calibration,
  result: SimulationResult | null,
  taken: readonly string[],
): Sheet[] {
  const [bufferName, linkName] = freeNames(["Live calibration", "Live link strengths"], taken);
  const { book } = input.reading;
  const links = book.links?.defaulter.length ? book.links : null;

  const page = Page.generated(bufferName, WIDTHS, "calibration as live formulas");
  page.paragraph(introduction(input, result !== null));
  const rhoCells = addCorrelations(page, input);
  if (links) addNetwork(page, linkName, links, calibration);
  const pdCells = addBuffers(page, input, result, rhoCells);
  if (!links) return [page.toSheet()];

  const checks = result?.linkChecks ?? [];
  return [page.toSheet(), liveLinkSheet(linkName, { input, links, calibration, checks, rhoCells, pdCells })];
}

function introduction({ settings }: RunInput, hasChecks: boolean): string {
  const sentences = [
    'A row marked "linked" follows its number in your table. One marked "value" does not: its source is text, is a ' +
      "PD of 0 or 1, or was worked out from other cells. After you add, sort or re-rate rows, write these formulas again.",
  ];
  if (hasChecks) sentences.push("Simulated figures are values from one run, and follow nothing.");
  if (floorOf(settings) > 0) sentences.push(`Every PD is floored at ${formatLevel(settings.floor)}.`);
  if (settings.basis === "observed") {
    sentences.push("These are the buffers before the simulation adjusts them for the contagion in the PDs.");
  }
  return sentences.join(" ");
}

/** Returns the cell of each factor's ρ. */
function addCorrelations(page: Page, { reading: { book }, settings }: RunInput): CellAddress[] {
  const labels = book.obligors.sector?.labels ?? [];
  const factors = book.sectors
    ? Array.from(book.sectors.rho, (value, index) => ({ label: labels[index], value }))
    : [{ label: "All obligors", value: settings.rho }];
  page.heading("Monthly correlation (ρ)");
  page.paragraph(
    "Not Basel's one-year asset correlation: CREDIT.RHO converts. A change here reaches only these formulas.",
  );
  return factors.map((factor) => ({
    sheet: page.name,
    ...page.fact({ ...factor, format: FORMATS.parameter, input: true }),
  }));
}

function addNetwork(page: Page, linkSheet: string, links: Links, { coupling, theta }: Calibration): void {
  const firms = theta.filter((buffer) => buffer > -Infinity).length;
  page.heading("What the named links imply");
  if (coupling.length > MAX_LIVE_ROWS) {
    page.paragraph("These are values, since there are too many links to list them all as formulas.");
    addNetworkSummary(page, networkStats(links.defaulter, links.affected, coupling, firms));
    return;
  }
  const formula = `=CREDIT.NETWORKSTATS(${linkColumns(linkSheet, coupling.length)},${firms})`;
  const body = page.table([{ header: spilling(formula, 5, 2) }, { header: null, format: FORMATS.parameter }], [], {
    rowCount: 4,
  });
  const [j0, j] = [1, 2].map((offset) => a1({ row: body.row + offset, column: 1 }));
  page.paragraph(
    "c is the number of links for each obligor, J0 the mean contagion, J its spread, and α the symmetry of mutual " +
      `links. On this sheet, VaR with contagion is CREDIT.VAR(pd, loss, ${j0}, ${j}, 99.9%, ρ).`,
  );
}
