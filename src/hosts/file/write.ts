import { promisify } from "node:util";
import zlib from "node:zlib";
import type { Sheet } from "../../report/sheet";
import { checkNewSheets } from "../new-sheets";
import { mergedRows } from "../style-bands";
import type { StoredBook } from "./xlsx/book";
import { bookEntries } from "./xlsx/package";
import { archiveOf, type Entry } from "./xlsx/zip";

/** A sheet's XML repeats itself row by row, so a short memory packs it as well as a long one, in half the time. */
const QUICKEST = { level: 1, windowBits: 12, finishFlush: zlib.constants.Z_SYNC_FLUSH };
/** An empty block that is marked as the last. */
const END_OF_STREAM = Uint8Array.of(3, 0);
/** A shorter piece takes longer to hand to another thread than to pack. */
const LONG_PIECE = 1 << 17;

/** The sheets as an .xlsx file, with their styles and charts. */
export async function xlsxBytes(sheets: readonly Sheet[]): Promise<Uint8Array> {
  checkNewSheets(sheets, []);
  const book = { sheets: sheets.map((sheet) => ({ ...sheet, merges: mergedRows(sheet.styles) })) };
  // Node has had the checksum since 20.15.
  return archiveOf("crc32" in zlib ? await packedNatively(book) : bookEntries(book));
}

/** Each piece is deflated alone and flushed to a whole byte, so that they join into one stream. */
async function packedNatively(book: StoredBook): Promise<Entry[]> {
  const streams = new Map<string, Promise<Uint8Array[]>>();
  const entries = bookEntries(book, (path, pieces) => {
    const deflating: (Uint8Array | Promise<Uint8Array>)[] = [];
    let [size, checksum] = [0, 0];
    for (const piece of pieces) {
      deflating.push(deflate(piece));
      size += piece.length;
      if (piece.length > 0) checksum = zlib.crc32(piece, checksum);
    }
    streams.set(path, Promise.all([...deflating, END_OF_STREAM]));
    return { path, isDeflated: true, packed: END_OF_STREAM, size, checksum };
  });
  return Promise.all(
    entries.map(async (entry) => ({ ...entry, packed: Buffer.concat(await streams.get(entry.path)!) })),
  );
}

/** A long piece is packed on one of Node's own threads, while this one writes the next. */
function deflate(piece: Uint8Array): Uint8Array | Promise<Uint8Array> {
  if (piece.length < LONG_PIECE) return zlib.deflateRawSync(piece, QUICKEST);
  // That thread stops for this one whenever it has filled a chunk.
  return promisify(zlib.deflateRaw)(piece, { ...QUICKEST, chunkSize: piece.length >> 1 });
}
