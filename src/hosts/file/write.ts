import { once } from "node:events";
import zlib from "node:zlib";
import type { Sheet } from "../../report/sheet";
import { checkNewSheets } from "../new-sheets";
import { mergedRows } from "../style-bands";
import type { StoredBook } from "./xlsx/book";
import { packBook, startBook } from "./xlsx/package";
import type { Packed } from "./xlsx/zip";

/** A sheet's XML repeats itself row by row, so a short memory packs it as well as a long one, in half the time. */
const QUICKEST = { level: 1, windowBits: 12 };
/** zlib's thread waits for this one whenever it has filled so much. */
const CHUNK_BYTES = 1 << 18;

/** The sheets as an .xlsx file, with their styles and charts. */
export async function xlsxBytes(sheets: readonly Sheet[]): Promise<Uint8Array> {
  checkNewSheets(sheets, []);
  const book = { sheets: sheets.map((sheet) => ({ ...sheet, merges: mergedRows(sheet.styles) })) };
  // Node has had the checksum since 20.15.
  return "crc32" in zlib ? packNatively(book) : packBook(book);
}

async function packNatively(book: StoredBook): Promise<Uint8Array> {
  const { sheetXml, finish } = startBook(book);
  const packed: Packed[] = [];
  for (const pieces of sheetXml) packed.push(await packMeanwhile(pieces));
  return finish(packed).bytes(packAtOnce);
}

/** Packs each piece on one of Node's own threads, while this one writes the next. */
async function packMeanwhile(pieces: Iterable<Uint8Array>): Promise<Packed> {
  const chunks: Buffer[] = [];
  const stream = zlib.createDeflateRaw({ ...QUICKEST, chunkSize: CHUNK_BYTES });
  const ended = once(
    stream.on("data", (chunk: Buffer) => chunks.push(chunk)),
    "end",
  );
  let [size, checksum] = [0, 0];
  let written: Promise<unknown> = Promise.resolve();
  for (const piece of pieces) {
    await written;
    written = new Promise((resolve) => stream.write(piece, resolve));
    size += piece.length;
    checksum = zlib.crc32(piece, checksum);
  }
  stream.end();
  await ended;
  return { isDeflated: true, packed: Buffer.concat(chunks), size, checksum };
}

function packAtOnce(bytes: Uint8Array): Packed {
  const packed = zlib.deflateRawSync(bytes, QUICKEST);
  return { isDeflated: true, packed, size: bytes.length, checksum: zlib.crc32(bytes) };
}
