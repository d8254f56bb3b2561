import { escapeRegExp } from "es-toolkit/string/escapeRegExp";
import Papa from "papaparse";
import { InputError } from "../../errors";
import type { Grid, TextFile } from "../../tables/grid";
import { meaningsOf } from "../../tables/layout/meaning";
import { MAX_CELLS, MAX_COLUMNS, MAX_LINES } from "../../tables/limits";
import { counted } from "../../tables/wording";
import type { DecodedText } from "./read-text";

/** Rarest first: text is more likely to have commas that are no separators than tabs. */
const SEPARATORS = ["\t", ";", "|", ","];
const SAMPLE_ROWS = 60;
/** A row can take many lines, where a value in quotes does. */
const SAMPLE_LINES = 1_000;
const SAMPLE_CHARACTERS = 200_000;
const JSON_START = /^\s*(?:(?:\[\s*)*\{\s*"[^"\n]*"\s*:|\[\s*\[)/;
const SEPARATOR_LINE = /^"?sep=(.)"?[^\S\n]*[,;]*(?=\n)/i;

/** A CSV file as one sheet. Every cell is the text that the file holds, and row numbers are the file's own. */
export function readDelimited(raw: string, name: string, doubt?: DecodedText["doubt"]): Grid {
  if (JSON_START.test(raw)) {
    throw new InputError(
      `${name} is JSON, which is not read. Give the table as CSV or .xlsx, with a header row and one row for each record.`,
    );
  }
  // DOS-era exports end in Ctrl-Z.
  // eslint-disable-next-line no-control-regex
  const lines = (raw.includes("\r") ? raw.replace(/\r\r?\n|\r/g, "\n") : raw).replace(/\x1a$/, "");
  const stated = SEPARATOR_LINE.exec(lines);
  const text = stated ? lines.slice(stated[0].length) : lines;
  const separator = stated?.[1] ?? findSeparator(text);
  checkSize(text, separator, name);

  const { data, errors } = split(text, separator);
  if (errors.length > 0) {
    const fault = errors[0].code === "MissingQuotes" ? "a quote that is never closed" : "a stray quote";
    const fix = 'Put the whole value in quotes, and write a quote inside it twice ("").';
    throw new InputError(`${name}, row ${(errors[0].row ?? 0) + 1}: there is ${fault}. ${fix}`);
  }
  if (hasRowNames(text, data)) data[0].unshift("");
  const fieldCounts = new Uint32Array(data.length).map((_, row) => data[row].length);
  const wide = fieldCounts.findIndex((count) => count > MAX_COLUMNS);
  if (wide >= 0)
    throw new InputError(
      `${name}, row ${wide + 1}: there are more than ${counted(MAX_COLUMNS, "column")}. Check its line ends.`,
    );
  const remark = doubt && placed(doubt, data);
  return {
    sheet: name,
    row: 0,
    column: 0,
    cells: data,
    textFile: { separator, fieldCounts, ...(remark && { remark }) },
  };
}

function placed(
  { level, message, sign }: NonNullable<DecodedText["doubt"]>,
  rows: readonly string[][],
): TextFile["remark"] {
  const row = rows.findIndex((cells) => cells.some((cell) => sign.test(cell)));
  return row < 0 ? undefined : { level, message, row, column: rows[row].findIndex((cell) => sign.test(cell)) };
}

/**
 * R starts each row with its name, and gives that column no header. A decimal comma also adds a field to every row,
 * so the names must be in quotes, or else count the rows of a table that does not start with its ids.
 */
function hasRowNames(text: string, lines: readonly string[][]): boolean {
  const [header = []] = lines;
  if (lines[1]?.length !== header.length + 1) return false;
  const rows = lines.slice(1).filter((row) => row.length > 1);
  if (!rows.every((row) => row.length === header.length + 1 && row[header.length] !== "")) return false;
  if (/^"[^\n]*\n"\d+"/.test(text) && rows.every(([name]) => /^\d+$/.test(name))) return true;
  const first = meaningsOf(header[0]).portfolio?.role;
  return rows.length > 1 && first !== "id" && rows.every(([name], i) => name === String(i + 1));
}

function split(text: string, delimiter: string, preview = 0): Papa.ParseResult<string[]> {
  // A quote opens a value only straight after the separator, so a space typed between them must go.
  const quotedValue = new RegExp(`(^|${escapeRegExp(delimiter)}) *("[^"]*(?:""[^"]*)*")`, "gm");
  const tight = text.includes(`${delimiter} "`) ? text.replace(quotedValue, "$1$2") : text;
  return Papa.parse<string[]>(tight, { delimiter, newline: "\n", preview });
}

/** The separator that brings out the most known headers, or else the most lines of equal length. */
function findSeparator(text: string): string {
  const sample = text.slice(0, SAMPLE_CHARACTERS).split("\n", SAMPLE_LINES).join("\n");
  const scored = SEPARATORS.map((separator) => {
    const rows = split(sample, separator, SAMPLE_ROWS).data.filter((row) => row.length > 1);
    const known = Math.max(0, ...rows.map((row) => row.slice(0, 100).filter(isKnownHeader).length));
    const alike = Math.max(0, ...rows.map(({ length }) => rows.filter((row) => row.length === length).length));
    return { separator, known: known > 1 ? known : 0, alike };
  });
  const [best] = scored.sort((a, b) => b.known - a.known || b.alike - a.alike);
  return best.alike > 0 ? best.separator : ",";
}

function isKnownHeader(text: string): boolean {
  return Object.keys(meaningsOf(text)).length > 0;
}

function checkSize(text: string, separator: string, name: string): void {
  const count = (character: string, limit: number): number => {
    let found = 0;
    for (let at = text.indexOf(character); at >= 0 && found <= limit; at = text.indexOf(character, at + 1)) found++;
    return found;
  };
  const fix = "Leave out the rows and columns that are not needed.";
  const lines = count("\n", MAX_LINES);
  if (lines > MAX_LINES)
    throw new InputError(`${name} has more than the limit of ${counted(MAX_LINES, "line")}. ${fix}`);
  if (lines + count(separator, MAX_CELLS) > MAX_CELLS) {
    throw new InputError(`${name} has more than the limit of ${counted(MAX_CELLS, "cell")}. ${fix}`);
  }
}
