import { Inflate, strFromU8, zipSync } from "fflate";
import { InputError } from "../../errors";
import { MAX_UNPACKED_BYTES, megabytes } from "../../tables/limits";

interface Entry {
  readonly path: string;
  readonly isDeflated: boolean;
  readonly packed: Uint8Array;
  /** As the archive claims. */
  readonly size: number;
  readonly checksum: number;
}

const END_OF_DIRECTORY = 0x06054b50;
const DIRECTORY_ENTRY = 0x02014b50;
/** In a 32-bit field, this says that the value is in the entry's ZIP64 record. */
const IN_ZIP64 = 0xffffffff;
/** Deflate expands by at most about 1,000, so a step of this size cannot overshoot by much. */
const STEP_BYTES = 32_768;
/** Pictures, macros and caches hold no cells. */
const NOT_NEEDED = /^xl\/(?:media|embeddings|pivotCache|printerSettings|calcChain|vbaProject)|\/$/;

/**
 * The same archive, stored without compression. The sizes that it claims are checked against the limit and then
 * held to. Neither the workbook parser nor fflate's own unzip stops at a size, so both would run through a zip bomb.
 */
export function checkedArchive(bytes: Uint8Array, name: string): Uint8Array {
  const damaged = new InputError(`${name} is damaged or incomplete. Open it in Excel and save it again.`);
  try {
    const entries = listEntries(bytes).filter(({ path }) => !NOT_NEEDED.test(path));
    const total = entries.reduce((sum, { size, packed }) => sum + Math.max(size, packed.length), 0);
    if (total > MAX_UNPACKED_BYTES) {
      const sizes = `${megabytes(total)}, and the limit is ${megabytes(MAX_UNPACKED_BYTES)}`;
      throw new InputError(
        `${name} unpacks to ${sizes}. Delete the sheets that are not needed, or save the tables as CSV.`,
      );
    }
    const stored = zipSync(Object.fromEntries(entries.map((entry) => [entry.path, unpack(entry)])), { level: 0 });
    // Storing has computed the true checksums, which show up a changed byte that would read as another number.
    const checksums = new Map(listEntries(stored).map(({ path, checksum }) => [path, checksum]));
    if (entries.some(({ path, checksum }) => checksums.get(path) !== checksum)) throw damaged;
    return stored;
  } catch (error) {
    throw error instanceof InputError ? error : damaged;
  }
}

/** Walks the central directory (PKWARE's APPNOTE, section 4.3). Throws a RangeError where it leads outside the file. */
function listEntries(bytes: Uint8Array): Entry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  const huge = (at: number): number => Number(view.getBigUint64(at, true));

  let end = bytes.length - 22;
  while (long(end) !== END_OF_DIRECTORY) end--;
  let at = long(end + 16) === IN_ZIP64 ? huge(huge(end - 12) + 48) : long(end + 16);

  const entries: Entry[] = [];
  while (long(at) === DIRECTORY_ENTRY) {
    const extras = at + 46 + short(at + 28);
    let zip64 = extras;
    const [size, packedSize, offset] = [24, 20, 42].map((field) => {
      if (long(at + field) !== IN_ZIP64) return long(at + field);
      if (zip64 === extras) {
        while (short(zip64) !== 1) zip64 += 4 + short(zip64 + 2);
        zip64 += 4;
      }
      zip64 += 8;
      return huge(zip64 - 8);
    });
    const start = offset + 30 + short(offset + 26) + short(offset + 28);
    const path = strFromU8(bytes.subarray(at + 46, extras));
    entries.push({
      path,
      isDeflated: short(at + 10) !== 0,
      packed: bytes.subarray(start, start + packedSize),
      size,
      checksum: long(at + 16),
    });
    at = extras + short(at + 30) + short(at + 32);
  }
  return entries;
}

function unpack({ isDeflated, packed, size }: Entry): Uint8Array {
  if (!isDeflated) return packed;
  const unpacked = new Uint8Array(size);
  let length = 0;
  const inflate = new Inflate((chunk) => {
    // Throws as soon as the entry outgrows the size that it claimed.
    unpacked.set(chunk, length);
    length += chunk.length;
  });
  for (let at = 0; at < packed.length; at += STEP_BYTES) {
    inflate.push(packed.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= packed.length);
  }
  if (length !== size) throw new RangeError("The entry is shorter than it claims.");
  return unpacked;
}
