import type { Cell } from "./grid";

/** Printable ASCII words with single spaces between them: nearly all text, and it needs no cleaning. */
const ALREADY_CLEAN = /^[!-~]+(?: [!-~]+)*$/;
const DASHES = /[\u2010-\u2015\u2212]/g;

/** Text as it looks: no outer, doubled or invisible spaces, and accents joined to their letters. */
function cleanText(text: string): string {
  if (text === "" || ALREADY_CLEAN.test(text)) return text;
  return text
    .normalize("NFC")
    .replace(/[\u00ad\u200b\u200e\u200f\u2060\ufeff]/g, "")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
}

/** Clean text in which full-width characters, typographic dashes and curly apostrophes are their ASCII twins. */
export function plainText(text: string): string {
  if (text === "" || ALREADY_CLEAN.test(text)) return text;
  return cleanText(text.replace(/[\u2018\u2019\u00b4]/g, "'").normalize("NFKC")).replace(DASHES, "-");
}

/** What a cell says, so that the number 1001 and the text "1001" are one label. "" for a blank. */
export function cellText(cell: Cell | undefined): string {
  if (cell === null || cell === undefined) return "";
  if (typeof cell === "string") return cleanText(cell);
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  if (typeof cell === "number") return String(cell);
  return "error" in cell ? cell.error : `${roundOff(cell.fraction * 100)}%`;
}

export function isBlank(cell: Cell | undefined): boolean {
  if (typeof cell !== "string") return cell === null || cell === undefined;
  const first = cell.charCodeAt(0);
  return !(first > 32 && first < 127) && cleanText(cell) === "";
}

const ERROR_TEXT = /^#(?:N\/A|NV|DIV\/0!|(?:VALUE|WERT|REF|BEZUG|NUM|NULL|SPILL|CALC)!|NAME\?)$/;

/** An error value, also as a text file spells it. */
export function isError(cell: Cell | undefined): boolean {
  if (typeof cell === "string") return cell.startsWith("#") && ERROR_TEXT.test(cell);
  return typeof cell === "object" && cell !== null && "error" in cell;
}

/** Equal for labels that differ only in case, typography, leading zeros or a trailing ".0". */
export function looseKey(label: string): string {
  const key = plainText(label).toUpperCase();
  return /^\d+(?:\.0+)?$/.test(key) ? key.replace(/^0+(?=\d)|\.0+$/g, "") : key;
}

/** Drops the binary noise of a step such as 0.18 / 100, so that 0.18% is the very number that 0.0018 is. */
export function roundOff(value: number): number {
  return Number(value.toPrecision(15));
}
