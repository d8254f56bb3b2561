import type { RunInput } from "../../run/run";
import type { GradeCheck, SimulationResult } from "../../simulation/result";
import type { CellAddress } from "../../tables/grid";
import { addGradeChecks, gradeCheckFields, gradeCheckSentence } from "../checks";
import { BUFFER_SENTENCE } from "../calibration";
import { FORMATS } from "../format";
import { addCutNotice, addList, NUMBER_WIDTH, numberField, textField, thetaCell, type Field } from "../listing";
import { absolute, reference } from "../names";
import { CENTRED, type Page } from "../page";
import type { SheetValue, Span } from "../sheet";
import { pdHeader } from "../wording";
import {
  addSourceNotice,
  blocksOf,
  cellOf,
  follow,
  MAX_LIVE_ROWS,
  sourceOf,
  sourceStatus,
  spilledColumn,
  statusField,
  type Source,
} from "./cells";
import { factorOf, optionsText } from "./terms";

/** A grade within one sector factor, or an obligor that has a PD of its own. */
interface Entry {
  readonly label: string;
  readonly labelCell: CellAddress | null;
  /** On the run's basis, before the floor. */
  readonly given: number;
  readonly source: Source | null;
  readonly factor: number;
  readonly obligors: number[];
}

const GIVEN_COLUMN = 2;
const RESULT_COLUMN = 3;

/**
 * Adds the ϑ table. `rhoCells` holds each factor's ρ.
 * Returns, by obligor, a reference to the cell with its PD, for those that the table has room for.
 */
export function addBuffers(
  page: Page,
  input: RunInput,
  result: SimulationResult | null,
  rhoCells: readonly CellAddress[],
): Map<number, string> {
  const { settings } = input;
  const all = entriesOf(input);
  const entries = all.slice(0, MAX_LIVE_ROWS);
  const checks = result && checksBeside(entries, result.gradeChecks);
  if (result && !checks) addGradeChecks(page, settings, result);

  page.heading("Buffers (ϑ)");
  page.paragraph(checks ? `${BUFFER_SENTENCE} ${gradeCheckSentence(settings)}` : BUFFER_SENTENCE);
  addCutNotice(page, entries.length, all.length, "first rows");
  const body = { row: page.nextRow + 2, column: 0, rowCount: entries.length, columnCount: 1 };
  const fields = bufferFields(input, entries, body, rhoCells);
  addSourceNotice(page, { ...body, column: fields.length - 1 });
  if (checks) fields.push(...gradeCheckFields<number>(settings, (row) => checks[row]));
  addList(page, fields, [...entries.keys()]);

  const column = settings.basis === "theta" ? RESULT_COLUMN : GIVEN_COLUMN;
  return new Map(
    entries.flatMap(({ obligors }, row) => {
      const cell = reference({ sheet: page.name, row: body.row + row, column });
      return obligors.map((obligor) => [obligor, cell] as const);
    }),
  );
}

function bufferFields(
  input: RunInput,
  entries: readonly Entry[],
  body: Span,
  rhoCells: readonly CellAddress[],
): Field<number>[] {
  const { settings, reading } = input;
  const inThetas = settings.basis === "theta";
  const blocks = blocksOf(
    entries.map((entry) => (certainTheta(entry, input) ? null : absolute(rhoCells[entry.factor]))),
  );
  const results = spilledColumn(inThetas ? "DEFAULTPROB" : "THETA", {
    body,
    inputs: [GIVEN_COLUMN],
    blocks,
    options: optionsText(settings),
  });
  const pdColumn = { header: pdHeader(settings.basis), format: FORMATS.pd };
  const thetaColumn = { header: "Buffer (ϑ)", format: FORMATS.parameter };
  const [given, result] = inThetas ? [thetaColumn, pdColumn] : [pdColumn, thetaColumn];
  const sectors = reading.book.sectors && reading.book.obligors.sector;

  function resultCell(row: number): SheetValue {
    const theta = certainTheta(entries[row], input);
    return theta ? thetaCell(theta) : (results[row] ?? null);
  }

  return [
    { header: "Rating or obligor", width: NUMBER_WIDTH, cell: (row) => entries[row].label },
    numberField("Obligors", FORMATS.count, (row) => entries[row].obligors.length),
    numberField(given.header, given.format, (row) => follow(entries[row].source, thetaCell(entries[row].given))),
    numberField(result.header, result.format, resultCell),
    ...(sectors
      ? [{ ...textField<number>("Sector", sectors.labels, (row) => entries[row].factor), style: CENTRED }]
      : []),
    statusField((row) => sourceStatus(entries[row].source, [entries[row].labelCell], body.row + row)),
  ];
}

/** ±∞ where the entry never defaults or already has, so that there is nothing for a formula to work out; else null. */
function certainTheta({ given }: Entry, { settings: { basis, floor } }: RunInput): number | null {
  if (basis === "theta") return Number.isFinite(given) ? null : given;
  if (given >= 1) return -Infinity;
  return Math.max(given, floor) === 0 ? Infinity : null;
}

/** Sorted so that few calls cover them: by factor, with those that need no formula last. */
function entriesOf(input: RunInput): Entry[] {
  const { book, tables } = input.reading;
  const byGrade = book.grades.map(() => new Map<number, number[]>(book.sectors ? [] : [[0, []]]));
  const own: Entry[] = [];
  book.gradeOf.forEach((grade, obligor) => {
    const factor = factorOf(book, obligor);
    if (grade >= 0) {
      const members = byGrade[grade].get(factor) ?? [];
      members.push(obligor);
      byGrade[grade].set(factor, members);
      return;
    }
    const row = book.obligorRows[obligor];
    own.push({
      label: book.obligors.ids[obligor],
      labelCell: cellOf(tables.portfolio, "id", row),
      given: book.obligors.pd[obligor],
      source: sourceOf(tables.portfolio, "pd", row),
      factor,
      obligors: [obligor],
    });
  });
  const grades = book.grades.flatMap(({ label, pd, source }, grade) => {
    const labelCell = source && cellOf(tables.ratings, "rating", source.cell.row);
    return [...byGrade[grade]].map(([factor, obligors]) => ({ label, labelCell, given: pd, source, factor, obligors }));
  });

  const entries = [...grades, ...own];
  const solved = entries.filter((entry) => !certainTheta(entry, input)).sort((a, b) => a.factor - b.factor);
  // With no formula for ϑ, a PD that followed its source would go out of step with it.
  const certain = entries.filter((entry) => certainTheta(entry, input)).map((entry) => ({ ...entry, source: null }));
  return [...solved, ...certain];
}

/** Each entry's check, if every check is for exactly the obligors of one entry; else null. */
function checksBeside(entries: readonly Entry[], checks: readonly GradeCheck[]): (GradeCheck | undefined)[] | null {
  const byGrade = new Map(checks.map((check) => [check.grade, check]));
  const beside = entries.map(({ label, obligors }) => {
    const check = byGrade.get(label);
    return check?.obligors === obligors.length ? check : undefined;
  });
  return new Set(beside.filter(Boolean)).size === checks.length ? beside : null;
}
