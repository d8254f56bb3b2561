import { InputError } from "../../errors";

const SAMPLE_BYTES = 4096;
/** Control characters that text does not have. Tabs, line ends, escapes and the odd NUL turn up in real exports. */
// eslint-disable-next-line no-control-regex
const BINARY = /[\x01-\x08\x0e-\x19]/g;

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark, and anything else as Windows-1252. */
export function decodeText(bytes: Uint8Array, name: string): string {
  const text = decodeUtf16(bytes) ?? decodeUtf8(bytes, name) ?? decodeWindows1252(bytes);
  const start = text.slice(0, SAMPLE_BYTES);
  const isBinary =
    (start.match(BINARY)?.length ?? 0) > start.length / 100 || start.split("\0").length > start.length / 4 + 1;
  if (isBinary || start.startsWith("%PDF")) {
    throw new InputError(
      `${name} is not a workbook or a CSV file that can be read. Save it as .xlsx, or as CSV in UTF-8.`,
    );
  }
  return text;
}

function decodeUtf16(bytes: Uint8Array): string | null {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  // Digits and separators have a zero for one of their two bytes.
  const hasZerosAt = (parity: number): boolean =>
    sample.filter((byte, i) => byte === 0 && i % 2 === parity).length > sample.length / 4;
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || hasZerosAt(1)) return new TextDecoder("utf-16le").decode(bytes);
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || hasZerosAt(0)) return new TextDecoder("utf-16be").decode(bytes);
  return null;
}

function decodeUtf8(bytes: Uint8Array, name: string): string | null {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    if (bytes[0] !== 0xef || bytes[1] !== 0xbb || bytes[2] !== 0xbf) return null;
    throw new InputError(`${name} is marked as UTF-8, but part of it is not. Save it again as CSV in UTF-8.`);
  }
}

function decodeWindows1252(bytes: Uint8Array): string {
  // Unless it is streaming, Node 20 decodes this as Latin-1, which has no €.
  return new TextDecoder("windows-1252").decode(bytes, { stream: true });
}
